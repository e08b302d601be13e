// The tabu walk on a core: each step scores every swap (and, if allowed, every add and drop) by
// profit less a penalty for overload, with the vector swap scan, and takes the best. It may cross
// infeasible points, and notes every feasible neighbour that beats its best.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "search/role.hpp"

namespace satchel {

struct WalkPlan {
  int steps = 1000;
  int tenure = 3;            // a moved item rests for 0 to this many steps
  double penalty = 1;        // times the usual price of overload
  bool change_count = true;  // allow adds and drops; otherwise stay on the start's hyperplane
  double reduced_cost_weight =
      0;                 // the extra weight on reduced costs, which keeps the walk to cheap flips
  double budget = 1e18;  // in Work: ends the walk before its steps do, so that threads end together
};

inline constexpr std::size_t kept_finds = 3;  // the most that a walk returns

struct WalkResult {
  std::vector<Solution> found;  // feasible and ever better, best last; may be empty
  Work work = 0;
};

// Any thread may call this. `start` may be overloaded; only the items of `core` move.
WalkResult swap_walk(const Problem& problem, const Duals& duals, const Packing& start,
                     std::span<const int> core, const WalkPlan& plan, Random& random);

// `size`, or less if there are so many rows that laying out the core would take too long.
int affordable_core(const Problem& problem, int size);

std::uint64_t walk_bytes(ProblemSize problem, int core_size);  // with an affordable core

// The steps that take about `work` on a core of this size.
int steps_for(const Problem& problem, int core_size, Work work);

}  // namespace satchel
