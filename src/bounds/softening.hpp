// Prices for a search, in place of the LP's. The LP fills m rows exactly and ties m items, which no
// 0-1 solution does: a good one leaves some slack in every row and flips some cheap items. So the
// LP is solved again with the entropy of the items and of the slacks added at a temperature. An
// item's x is then about the chance that a good solution packs it, and every row has a price.
// Nothing here is used for a bound.
#pragma once

#include <functional>
#include <optional>

#include "bounds/relaxation.hpp"

namespace satchel {

// The reduced cost at which about m / 2 items are cheaper to flip; zero if all are free.
double temperature_of(const Problem& problem, const LpSolution& whole, const StopCheck& check = {});

// Softens `from` on the hyperplane of `count`, or on none. It keeps the prices of `from` if
// Newton's method fails, or would take too long on so many rows.
LpSolution soften(const Problem& problem, const LpSolution& from, std::optional<int> count,
                  double temperature, const std::function<bool()>& interrupted,
                  const StopCheck& check = {});

}  // namespace satchel
