// Cores: the few items near the LP's break on which good solutions differ.
#pragma once

#include <span>
#include <vector>

#include "bounds/relaxation.hpp"
#include "model/random.hpp"

namespace satchel {

// The LP's point rounded to the hyperplane's count (or to the nearest count, for the whole
// relaxation). It may be overloaded.
Packing rounded_point(const Problem& problem, const LpSolution& lp, const StopCheck& check = {});

// The `count` items that the LP's point packs most of.
Solution rounded_solution(const Problem& problem, const LpSolution& lp, int count,
                          const StopCheck& check = {});

// About `size` items, half of them packed in `start` and half not, that are cheapest to flip by the
// LP's reduced costs, each cost first multiplied by a random factor within 1 ± noise. Items on
// which `start` goes against the reduced costs come first.
std::vector<int> choose_core(const LpSolution& lp, const Solution& start, int size, double noise,
                             Random& random, const StopCheck& check = {});

// The rows that would be overloaded if all of the core were added to `start`.
std::vector<int> rows_at_risk(const Problem& problem, const Packing& start,
                              std::span<const int> core);

// The root mean square of what a swap of two of the core's items changes in the row.
double row_spread(const Problem& problem, std::span<const int> core, int row);

// Drops items from the end of `order` until nothing is overloaded, then fills from its front.
void repair(Packing& packing, const std::vector<int>& order, const StopCheck& check = {});

}  // namespace satchel
