// What the walks on a core share: a plan, a result, and the price that a walk pays for overload.
#pragma once

#include <cassert>
#include <cmath>

#include "search/role.hpp"

namespace satchel {

struct WalkPlan {
  int steps = 1000;
  int tenure = 3;                  // a moved item is tabu for 0 to this many steps
  double penalty = 1;              // times the usual price of overload
  bool change_count = true;        // allow adds and drops; otherwise stay on the start's hyperplane
  double reduced_cost_weight = 0;  // in a move's score; it keeps the walk to cheap flips
  double budget = 1e18;  // in Work: ends the walk before its steps do, so that threads end together
};

inline constexpr std::size_t kept_finds = 3;  // the most that a walk returns

struct WalkResult {
  std::vector<Solution> found;  // feasible and ever better, best last; may be empty
  Work work = 0;
};

// A unit of overload in a row costs a multiple of the row's dual and a multiple of an even price.
// At the dual alone a walk never returns to feasibility, and a row with slack would be free.
struct OverloadRule {
  double times_dual = 3;
  double times_even = 2;

  // The even price spreads `worth` equally over the rows, and each row's part over its `size`.
  double price(double dual, double worth, int rows, double size) const {
    return times_dual * dual + times_even * (worth / rows) / size;
  }

  // For each of `rows`, times `penalty`. The worth is what the duals charge for the sizes, but at
  // least a share of `profit`, since the duals vanish when the count row carries the profit.
  std::vector<double> prices(const Duals& duals, const std::vector<int>& rows,
                             const std::vector<double>& sizes, double profit, double penalty) const;
};

// Rounds toward zero. Each kernel states the ranges within which its sums cannot wrap.
inline std::int16_t to_lane(double number, [[maybe_unused]] int range) {
  assert(std::abs(number) < range + 1);
  return static_cast<std::int16_t>(number);
}

}  // namespace satchel
