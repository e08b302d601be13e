// Simulated annealing on sparse rows. A move changes one item, or one and another that makes room
// for it, and costs only their entries. Rows may be overloaded, each at a price that rises while it
// is, so large items settle first and small ones then fill in around them.
#pragma once

#include "bounds/relaxation.hpp"
#include "model/general/problem.hpp"
#include "model/random.hpp"

namespace satchel {

struct AnnealPlan {
  std::int64_t nanos = 0;        // the walk's length
  double first_temperature = 0;  // like the next, in mean profits
  double last_temperature = 0;
  double thrift = 0;  // the share of the LP's prices that an item's merit is charged
};

// Any one thread may use it.
class AnnealWalk {
 public:
  AnnealWalk(const GeneralProblem& problem, const LpSolution& lp, Point start,
             const AnnealPlan& plan, Random random);

  std::int64_t walk(std::int64_t nanos);  // goes on for about so long, and returns what it took
  bool done() const { return spent_ >= plan_.nanos; }

  Value best_value() const { return best_value_; }  // -1 if it has met no solution
  const Counts& best() const { return best_; }
  Point& position() { return point_; }

 private:
  struct Move {
    int item;
    std::int64_t count;
  };

  Move draw_move(int item);
  double gain_of_shift(int item, std::int64_t change);
  double gain_of(Move move);
  Move make(Move move);  // returns the move that undoes it
  void try_move(double least_gain);
  void adjust_prices(double progress);

  const GeneralProblem& problem_;
  const LpSolution& lp_;
  AnnealPlan plan_;
  Random random_;
  Point point_;
  std::vector<double> merit_, price_;
  std::vector<float> thresholds_;  // exponentially distributed
  double mean_profit_ = 0;
  std::int64_t spent_ = 0;

  Value best_value_ = -1;
  Counts best_;
  std::vector<int> changed_;  // since the best, each once
  std::vector<std::uint8_t> has_changed_;
};

}  // namespace satchel
