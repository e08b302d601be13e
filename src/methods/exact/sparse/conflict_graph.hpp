// A problem of conflicts and a few capacities as bit sets, for the conflict tree. The capacities
// are summed into one surrogate row, with its weights rounded down and the profits rounded up.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bounds/relaxation.hpp"
#include "model/general/problem.hpp"

namespace satchel::exact {

// Any thread may read it.
struct ConflictGraph {
  // Conflicts are so many that the LP says little, and a solution has few items.
  static bool suits(const GeneralProblem& problem, const LpSolution& lp);
  static bool is_conflicts_and_capacities(const GeneralProblem& problem);

  ConflictGraph(const GeneralProblem& problem, const LpSolution& lp);

  std::span<const std::uint64_t> conflicts_of(int vertex) const {
    return {conflicts.data() + std::size_t{1} * vertex * words, static_cast<std::size_t>(words)};
  }
  std::span<const Weight> weights_of(int vertex) const {
    return {weights.data() + vertex * capacities.size(), capacities.size()};
  }
  Value unscaled(std::int64_t scaled) const {  // rounded down
    return shift >= 0 ? scaled >> shift
                      : static_cast<Value>(std::min<Wide>(Wide{scaled} << -shift, max_total));
  }

  int words;                   // in a set of vertices
  std::vector<int> item_of;    // each vertex; the most promising come last
  std::vector<int> vertex_of;  // each item
  std::vector<std::uint64_t> conflicts;
  std::vector<Weight> weights, capacities;  // in the rows that are no rules

  int shift = 0;                     // profits are scaled by 2^shift
  std::vector<std::int64_t> profit;  // of each vertex, scaled; not negative
  std::vector<std::int64_t> size;    // in the surrogate row
  std::int64_t room = 0;             // its capacity
  std::int64_t price = 0;            // of a unit of it, by the LP
  std::int64_t greatest_price = 0;   // that cannot overflow
};

}  // namespace satchel::exact
