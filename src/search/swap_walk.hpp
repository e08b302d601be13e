// The swap walk, a tabu search on a core: each step scores every swap (and, if allowed, every add
// and drop) by profit less a penalty for overload, with the vector swap scan, and takes the best.
// It may cross infeasible points, and notes every feasible neighbour that beats its best.
#pragma once

#include <span>

#include "search/walk.hpp"

namespace satchel {

// Any thread may call this. `start` may be overloaded; only the items of `core` move.
WalkResult swap_walk(const Problem& problem, const Duals& duals, const Packing& start,
                     std::span<const int> core, const WalkPlan& plan, Random& random);

// `size`, or less if there are so many rows that laying out the core would take too long.
int affordable_core(const Problem& problem, int size);

std::uint64_t walk_bytes(ProblemSize problem, int core_size);  // with an affordable core

// The steps that take about `work` on a core of this size.
int steps_for(const Problem& problem, int core_size, Work work);

}  // namespace satchel
