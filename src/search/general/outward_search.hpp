// Searches quantities outward from the LP's point. A solution falls short of the LP by the reduced
// costs of its steps away from that point, and by its priced slack. So this goes through the sets
// of single steps, the cheapest first. For each it lets the basic items fill the tight rows, which
// is to round to the nearest point of the lattice that their columns span. It proves nothing.
#pragma once

#include <functional>
#include <optional>

#include "model/general/problem.hpp"
#include "search/general/lattice.hpp"

namespace satchel {

class OutwardSearch {
 public:
  // It is done at once unless a few rows are tight, and the basic items have wide ranges.
  OutwardSearch(const GeneralProblem& problem, const std::function<bool()>& interrupted);

  static bool may_suit(const GeneralProblem& problem);  // a quick test

  // Goes on for about so long. Returns the best solution that it met above the incumbent, if any.
  std::optional<Counts> search(Value incumbent, std::int64_t nanos);
  bool done() const { return !lattice_; }

  std::int64_t effort = 0;  // counted, about nanoseconds

 private:
  struct Step {
    int item;
    int direction;
    double cost;
    std::vector<double> shift;  // of the coordinates
  };
  struct Level {
    int step;  // the last of the set; a set's steps never fall
    int next;  // to try below it
    std::int64_t repeats;
    double cost;
  };

  std::vector<double> priced_column(int item) const;
  std::vector<double> coordinates_of(const std::vector<double>& point) const;
  void begin_pass();
  bool may_gain(const double* coordinates, double cost) const;
  void try_set(const double* coordinates, std::optional<Counts>& best);

  const GeneralProblem& problem_;
  std::vector<int> basic_, tight_;
  std::vector<double> prices_;  // of the tight rows
  Counts base_;
  double lp_value_ = 0;
  std::optional<ReducedLattice> lattice_;
  std::vector<double> by_row_;  // the reduced basis, row after row
  std::vector<Step> steps_;     // cheapest first

  Value incumbent_ = -1;
  double gap_ = 0;    // the most that a better solution can fall short of the LP
  double depth_ = 0;  // the most that the steps of this pass may cost
  double aim_ = 0;    // the priced slack that rounding aims to leave in each row
  std::vector<Level> levels_;
  std::vector<double> coordinates_;  // of each level's slack, less the aim
};

}  // namespace satchel
