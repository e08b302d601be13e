#include "search/sparse/greedy_start.hpp"

#include <algorithm>
#include <cmath>

namespace satchel {

// An item may have to wait for one that it needs, so the order is gone through several times: first
// for what the LP mostly takes, and then for whatever gains.
void fill_by_shares(const GeneralProblem& problem, const LpSolution& lp, Point& point) {
  constexpr int most_fill_passes = 8;
  std::vector<int> order = consecutive(problem.n);
  const auto yield = [&](int item) {
    return lp.reduced[item] / (1 + std::abs(static_cast<float>(problem.profit[item])));
  };
  std::ranges::stable_sort(order, std::greater(),
                           [&](int item) { return lp.x[item] + yield(item); });
  const auto raise = [&](int item, std::int64_t count) {
    std::int64_t step = count - point[item];
    if (step <= 0) return false;
    for (const auto [row, weight] : problem.columns[item]) {
      if (weight > 0) step = std::min(step, point.slack()[row] / weight);
    }
    if (step > 0) point.set(item, point[item] + step);
    return step > 0;
  };
  for (const bool by_lp : {true, false}) {
    bool raised = true;
    for (int pass = 0; pass < most_fill_passes && std::exchange(raised, false); ++pass) {
      for (const int item : order) {
        const int group = problem.group_of[item];
        const bool gains =
            problem.profit[item] > (group == no_group ? 0 : problem.profit[point.chosen(group)]);
        const std::int64_t share =
            std::llround(lp.x[item] * static_cast<double>(problem.most[item]));
        raised |= raise(item, by_lp   ? std::min(share, problem.most[item])
                              : gains ? problem.most[item]
                                      : 0);
      }
    }
  }
}

}  // namespace satchel
