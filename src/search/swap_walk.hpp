// The swap walk, a tabu search on a core: each step scores every swap (and, if allowed, every add
// and drop) by profit less a penalty for overload, with the vector swap scan, and takes the best.
// It may cross infeasible points, and notes every feasible neighbour that beats its best.
#pragma once

#include <algorithm>
#include <span>

#include "search/core.hpp"
#include "search/walk.hpp"

namespace satchel {

// Any thread may call this. `start` may be overloaded; only the items of `core` move.
WalkResult swap_walk(const Problem& problem, const Duals& duals, const Packing& start,
                     std::span<const int> core, const WalkPlan& plan, Random& random);

// `size`, or less if there are so many rows that laying out the core would take too long.
int affordable_core(int rows, int size);

std::uint64_t walk_bytes(ProblemSize problem, int core_size);  // with an affordable core

// The steps that take about `work` on a core of this size.
int steps_for(const Problem& problem, int core_size, Work work);

// The local search of the tuned genetic and map/reduce methods. Any thread may use one.
struct ShortWalk {
  ShortWalk(const Problem& problem, Relaxation& relaxation, int size, int steps,
            const StopCheck& check = {})
      : problem(problem),
        lp(relaxation.whole()),
        greedy_order(relaxation.greedy_order()),
        check(check),
        core_size(affordable_core(problem.m, size)),
        steps(std::min(steps, steps_for(problem, core_size, episode_work))) {}

  std::vector<int> core_of(const Solution& start, const LpSolution& costs, Random& random) const {
    constexpr double noise = 0.3;  // so that walks from one start search different cores
    return choose_core(costs, start, core_size, noise, random, check);
  }

  // Leaves the packing feasible and full, and returns the walk's work.
  Work improve(Packing& packing, std::span<const int> core, Random& random) const {
    const WalkResult result = swap_walk(problem, lp.duals, packing, core, {.steps = steps}, random);
    if (!result.found.empty()) packing.become(result.found.back().packed);
    repair(packing, greedy_order, check);
    return result.work;
  }

  const Problem& problem;
  const LpSolution& lp;
  const std::vector<int>& greedy_order;
  StopCheck check;
  int core_size;
  int steps;
};

}  // namespace satchel
