// Prices near the LP's, in time proportional to the non-zeros. Searches can start from these long
// before a simplex method would end. It is the proximal point method: each item is drawn towards
// its last count, which makes the dual smooth, and each row's price in turn takes a Newton step.
#pragma once

#include <functional>
#include <vector>

#include "model/general/problem.hpp"

namespace satchel {

struct ProximalPoint {
  std::vector<double> prices;  // one for each row
  std::vector<double> counts;  // within the items' limits, and nearly within the rows'
};

ProximalPoint approach_lp(const GeneralProblem& problem, int sweeps,
                          const std::function<bool()>& interrupted);

}  // namespace satchel
