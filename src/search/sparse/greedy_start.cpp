#include "search/sparse/greedy_start.hpp"

#include <algorithm>
#include <cmath>

namespace satchel {
namespace {

constexpr int most_fill_passes = 8;

std::vector<int> by_falling(const std::vector<float>& keys) {
  std::vector<int> order = consecutive(static_cast<int>(keys.size()));
  std::ranges::stable_sort(order, std::greater(), [&](int item) { return keys[item]; });
  return order;
}

// An item may have to wait for one that it needs, so the order is gone through several times.
template <class Wanted>
void fill(const GeneralProblem& problem, const std::vector<int>& order, Wanted wanted,
          Point& point) {
  bool raised = true;
  for (int pass = 0; pass < most_fill_passes && std::exchange(raised, false); ++pass) {
    for (const int item : order) {
      std::int64_t step = wanted(item) - point[item];
      for (const auto [row, weight] : problem.columns[item]) {
        if (step <= 0) break;
        if (weight > 0) step = std::min(step, point.slack()[row] / weight);
      }
      if (step <= 0) continue;
      point.set(item, point[item] + step);
      raised = true;
    }
  }
}

void fill_with_gains(const GeneralProblem& problem, const std::vector<int>& order, Point& point) {
  const auto all_if_it_gains = [&](int item) {
    const int group = problem.group_of[item];
    return problem.profit[item] > (group == no_group ? 0 : problem.profit[point.chosen(group)])
               ? problem.most[item]
               : 0;
  };
  fill(problem, order, all_if_it_gains, point);
}

}  // namespace

void fill_by_shares(const GeneralProblem& problem, const LpSolution& lp, Point& point) {
  std::vector<float> keys(problem.n);
  for (int item = 0; item < problem.n; ++item)
    keys[item] =
        lp.x[item] + lp.reduced[item] / (1 + std::abs(static_cast<float>(problem.profit[item])));
  const std::vector<int> order = by_falling(keys);
  const auto share = [&](int item) {
    return std::min<std::int64_t>(
        std::llround(lp.x[item] * static_cast<double>(problem.most[item])), problem.most[item]);
  };
  fill(problem, order, share, point);
  fill_with_gains(problem, order, point);
}

void fill_by_profits(const GeneralProblem& problem, Point& point) {
  std::vector<float> keys(problem.n);
  for (int item = 0; item < problem.n; ++item) {
    float size = 1e-9F;
    for (const auto [row, weight] : problem.columns[item])
      size += static_cast<float>(std::max<Weight>(weight, 0)) /
              static_cast<float>(std::max<Weight>(problem.capacity[row], 1));
    keys[item] = static_cast<float>(problem.profit[item]) / std::sqrt(size);
  }
  fill_with_gains(problem, by_falling(keys), point);
}

}  // namespace satchel
