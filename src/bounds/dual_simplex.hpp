// What the revised simplex of the whole LP and the tableau of a tree's node share. Both stay
// because each is the faster on its own LPs: docs/benchmarks.md has the measurement.
#pragma once

#include <algorithm>
#include <limits>

namespace satchel::dual_simplex {

inline constexpr double unbounded = std::numeric_limits<double>::infinity();
inline constexpr double feasibility_tolerance = 1e-9;  // rows are scaled to a greatest weight of 1
inline constexpr double least_pivot = 1e-10;  // anything smaller is taken for rounding noise

// Where a nonbasic variable's reduced cost changes sign as the duals move.
struct Breakpoint {
  double step;
  double slope;  // the size of its entry in the pivot row
  int column;
};

inline constexpr auto sooner = [](const Breakpoint& a, const Breakpoint& b) {
  return a.step != b.step ? a.step < b.step : a.slope > b.slope;
};

// Dual steepest edge: the row whose violation is greatest for its length; -1 if none is violated.
int steepest_row(int rows, auto violation_of, auto squared_length_of) {
  int chosen = -1;
  double steepest = 0;
  for (int row = 0; row < rows; ++row) {
    const double violation = violation_of(row);
    const double steepness =
        violation > feasibility_tolerance ? violation * violation / squared_length_of(row) : 0;
    chosen = steepness > steepest ? row : chosen;
    steepest = std::max(steepest, steepness);
  }
  return chosen;
}

}  // namespace satchel::dual_simplex
