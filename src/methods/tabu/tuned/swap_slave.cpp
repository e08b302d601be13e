#include "methods/tabu/tuned/swap_slave.hpp"

#include <algorithm>

#include "search/core.hpp"
#include "search/swap_walk.hpp"

namespace satchel::tabu {
namespace {

constexpr int opening_swaps = 3;  // so that two walks on one core part at once
// A large core gets a longer walk, of up to this many episodes, or it would never settle.
constexpr int least_steps_an_item = 10;
constexpr double longest_walk = 4;
constexpr double spare_steps = 1.3;  // so that the budget ends a walk, and not its steps
constexpr int spare_lanes = 4;  // for a walk that may add items, or it spills into another vector
constexpr double band_ratio = 30;
constexpr int items_a_work_unit = 40;  // in choosing the core

void swap_at_random(Packing& packing, const std::vector<int>& core, Random& random) {
  for (int swaps = 0, tries = 0; swaps < opening_swaps && tries < 8 * opening_swaps; ++tries) {
    const int out = core[random.below(core.size())];
    const int in = core[random.below(core.size())];
    if (!packing.has(out) || packing.has(in)) continue;
    packing.remove(out);
    packing.add(in);
    ++swaps;
  }
}

// Lanes resolve about one part in a thousand of the core's largest item, so a core whose sizes vary
// more keeps one band of them, around an item drawn at random.
void keep_one_band(const Problem& problem, std::vector<int>& core, Random& random) {
  const auto size = [&](int item) { return static_cast<double>(problem.profit[item]); };
  const auto [least, most] =
      std::ranges::minmax_element(core, [&](int a, int b) { return size(a) < size(b); });
  if (size(*most) <= band_ratio * band_ratio * size(*least)) return;
  const double middle = size(core[random.below(core.size())]);
  std::erase_if(core, [&](int item) {
    return size(item) > middle * band_ratio || size(item) * band_ratio < middle;
  });
}

}  // namespace

Outcome SwapSlave::search(const LpSolution& lp, const Order& order, double effort, Random random) {
  const Strategy& strategy = order.strategy;
  const bool fresh = order.start.packed.empty();
  if (fresh && !lp_points_.contains(order.count)) {
    lp_points_[order.count] = rounded_point(problem_, lp, check_).solution();
    check_();
  }
  start_.become(fresh ? lp_points_[order.count].packed : order.start.packed);
  const int spare = order.count == any_count ? std::min(spare_lanes, strategy.core_size / 8) : 0;
  std::vector<int> core =
      choose_core(lp, start_.solution(), affordable_core(problem_.m, strategy.core_size - spare),
                  strategy.noise, random, check_);
  if (fresh) {
    swap_at_random(start_, core, random);
  } else {
    keep_one_band(problem_, core, random);
  }

  const int size = static_cast<int>(core.size());
  const double usual_steps = steps_for(problem_, size, episode_work);
  const double episodes =
      effort * std::clamp(least_steps_an_item * size / usual_steps, 1.0, longest_walk);
  const WalkPlan plan{.steps = 1 + static_cast<int>(spare_steps * episodes * usual_steps),
                      .tenure = strategy.tenure,
                      .penalty = strategy.penalty,
                      .change_count = order.count == any_count,
                      .reduced_cost_weight = strategy.reduced_cost_weight,
                      .budget = episodes * episode_work};
  WalkResult result = swap_walk(problem_, lp.duals, start_, core, plan, random);
  return {
      {order.slave, strategy, order.count, fresh ? -1 : order.start.value, std::move(result.found)},
      result.work + problem_.n / items_a_work_unit};
}

}  // namespace satchel::tabu
