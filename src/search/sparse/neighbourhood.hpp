// A *neighbourhood* is the small problem that is left when most items are held as a point has them.
// It is grown from a *seed* item along the rows, favouring items that are cheap to change. Making
// one costs in proportion to its own size, not the problem's.
#pragma once

#include <span>
#include <vector>

#include "model/general/problem.hpp"
#include "model/random.hpp"

namespace satchel {

// Any thread may read it.
struct CostOrder {
  CostOrder(const GeneralProblem& problem, std::span<const float> reduced);

  int draw_item(double greed, Random& random) const;

  std::span<const float> reduced;
  std::vector<int> items;  // by rising size of reduced cost
  SparseLists rows;        // each in that order
};

// What turns one point into another.
struct Change {
  struct Step {
    std::int64_t item;
    std::int64_t from;
    std::int64_t to;
  };

  // False, with nothing done, unless the point has every `from`, and every row then holds.
  bool apply_to(const GeneralProblem& problem, Point& point) const;

  int seed = 0;
  Value gain = 0;
  std::vector<Step> steps;

  void fields(auto& io) { io(seed, gain, steps); }
};

struct Subproblem {
  Change change_to(const Counts& x) const;

  int seed = 0;
  std::vector<int> items;  // of the whole problem, rising
  std::vector<int> rows;   // of the whole problem: those that can still be overloaded
  Counts least;            // of those items; the small problem counts from there
  Counts own;              // the point's counts in the small problem
  Value own_value = 0;
  GeneralProblem problem;
};

struct NeighbourhoodPlan {
  int items = 40;
  double greed = 3;   // draws take a row's cheapest share u^greed, for a uniform u
  double riders = 1;  // times `items`: more that are freed only if they fit in the room made
  const Point* guide = nullptr;  // items on which it differs from the point go first
};

// One thread uses it at a time.
class NeighbourhoodMaker {
 public:
  NeighbourhoodMaker(const GeneralProblem& problem, const CostOrder& order);

  Subproblem around(const Point& point, int seed, const NeighbourhoodPlan& plan, Random& random);
  Subproblem of_items(const Point& point, std::span<const int> items);  // none is an option

  std::int64_t effort = 0;  // counted, about nanoseconds

 private:
  struct Range {
    std::int64_t least = 0;
    std::int64_t most = -1;  // below the least while the item is held
  };

  bool is_free(int item) const { return ranges_[item].most >= 0; }
  int direction_of(int item) const;
  double cost_of(int item) const;
  Weight room(int row) const { return point_->slack()[row] + released_[row]; }
  Weight release_of(int item, Weight weight) const;
  bool fits(int item);
  void free(int item, std::int64_t reach);
  void enlist(int item, Random& random);
  void make_room(std::size_t most_items, Random& random);
  int draw_releaser(int row, Random& random);
  int draw_rival(int group, Random& random);
  void follow_guide(const Point& guide, std::size_t most_items, Random& random);
  void add_riders(std::size_t count, Random& random);
  void hold_misfits();
  Subproblem take();

  const GeneralProblem& problem_;
  const CostOrder& order_;
  const Point* point_ = nullptr;
  std::vector<Range> ranges_;
  std::vector<int> freed_;
  std::size_t given_room_ = 0;    // so many of those
  std::vector<Weight> released_;  // the most that the freed items can add to each row's slack
  std::vector<int> row_place_;    // among the touched rows, or -1
  std::vector<int> touched_;
};

}  // namespace satchel
