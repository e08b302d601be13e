#include "search/core.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

namespace satchel {
namespace {

constexpr std::size_t candidates_held = 8192;  // beyond a core's size, before the costly ones go

}  // namespace

Packing rounded_point(const Problem& problem, const LpSolution& lp, const StopCheck& check) {
  const int count = lp.count.value_or(static_cast<int>(std::lround(lp.item_sum)));
  return {problem, rounded_solution(problem, lp, count, check).packed};
}

Solution rounded_solution(const Problem& problem, const LpSolution& lp, int count,
                          const StopCheck& check) {
  std::vector<int> items = consecutive(problem.n);
  check.nth_element(items, count, [&](int a, int b) {
    return std::tie(lp.x[a], lp.reduced[a], a) > std::tie(lp.x[b], lp.reduced[b], b);
  });
  Solution solution{std::vector<std::uint8_t>(problem.n)};
  check.loop(count, 1, [&](int index) {
    solution.packed[items[index]] = 1;
    solution.value += problem.profit[items[index]];
  });
  return solution;
}

std::vector<int> choose_core(const LpSolution& lp, const Solution& start, int size, double noise,
                             Random& random, const StopCheck& check) {
  using Candidate = std::tuple<float, std::uint32_t, int>;  // cost, tie-break, item
  std::array<std::vector<Candidate>, 2> sides;
  check.loop(static_cast<int>(start.packed.size()), 1, [&](int item) {
    const float cost = start.packed[item] != 0 ? lp.reduced[item] : -lp.reduced[item];
    const auto draw = static_cast<std::uint32_t>(random.next());
    const auto factor = static_cast<float>(1 + noise * (draw * 0x1p-31 - 1));
    auto& side = sides[start.packed[item]];
    side.emplace_back(cost * factor, draw, item);
    if (side.size() < size + candidates_held) return;
    std::nth_element(side.begin(), side.begin() + size, side.end());
    side.resize(size);
  });
  // A side with too few items leaves its places to the other.
  const auto packed = std::min(std::ssize(sides[1]),
                               std::max<std::ptrdiff_t>(size / 2, size - std::ssize(sides[0])));
  const std::array<std::ptrdiff_t, 2> wanted{std::min(std::ssize(sides[0]), size - packed), packed};
  std::vector<Candidate> chosen;
  for (const int side : {0, 1}) {
    const auto end = sides[side].begin() + wanted[side];
    std::partial_sort(sides[side].begin(), end, sides[side].end());
    chosen.insert(chosen.end(), sides[side].begin(), end);
  }
  std::sort(chosen.begin(), chosen.end());
  std::vector<int> core;
  core.reserve(chosen.size());
  for (const Candidate& candidate : chosen) core.push_back(std::get<2>(candidate));
  return core;
}

std::vector<int> rows_at_risk(const Problem& problem, const Packing& start,
                              std::span<const int> core) {
  std::vector<Weight> least_slack = start.slack();
  for (const int item : core) {
    if (start.has(item)) continue;
    for (int row = 0; row < problem.m; ++row) least_slack[row] -= problem.weight(row, item);
  }
  std::vector<int> rows;
  for (int row = 0; row < problem.m; ++row) {
    if (least_slack[row] < 0) rows.push_back(row);
  }
  return rows;
}

double row_spread(const Problem& problem, std::span<const int> core, int row) {
  double sum = 0;
  double squares = 0;
  for (const int item : core) {
    const auto weight =
        static_cast<double>(problem.weight(row, item) - problem.weight(row, core.front()));
    sum += weight;
    squares += weight * weight;
  }
  const auto count = static_cast<double>(core.size());
  return std::sqrt(std::max(2 * (squares - sum * sum / count) / count, 0.0));
}

void repair(Packing& packing, const std::vector<int>& order, const StopCheck& check) {
  if (!packing.feasible()) {
    bool feasible = false;
    check.loop(order.size(), packing.slack().size(), [&](std::size_t place) {
      const int item = order[order.size() - 1 - place];
      if (feasible || !packing.has(item)) return;
      packing.remove(item);
      feasible = packing.feasible();
    });
  }
  packing.fill(order, check);
}

}  // namespace satchel
