#include "methods/exact/tree/priced_hyperplane.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace satchel::exact {
namespace {

constexpr int sorted_items = 4096;  // more than any table or neighbourhood looks at

}  // namespace

PricedHyperplane::PricedHyperplane(const Problem& problem, int count, const Duals& duals,
                                   const StopCheck& check)
    : problem(problem),
      count(count),
      prices(problem, {duals.row, count == any_count ? 0 : duals.count}, check),
      total(prices.total(std::max(count, 0), check)),
      order(problem.n),
      rank(problem.n) {
  std::vector<std::pair<float, int>> keyed;
  keyed.reserve(problem.n);
  reduced.reserve(problem.n);
  check.loop(problem.n, problem.m, [&](int item) {
    reduced.push_back(prices.reduced_cost(item));
    keyed.emplace_back(static_cast<float>(cost(item)), item);
  });
  const int sorted = std::min(problem.n, sorted_items);
  check.nth_element(keyed, sorted - 1);
  std::sort(keyed.begin(), keyed.begin() + sorted);
  check.loop(problem.n, 1, [&](int place) {
    order[place] = keyed[place].second;
    rank[order[place]] = place;
  });
}

Core core_within(const PricedHyperplane& plane, Wide budget, int least, const StopCheck& check) {
  Core core{{}, Packing(plane.problem)};
  check.loop(plane.problem.n, plane.problem.m, [&](int place) {
    const int item = plane.order[place];
    if (place < least || plane.cost(item) <= budget) {
      core.items.push_back(item);
    } else if (plane.favours(item)) {
      core.base.add(item);
    }
  });
  return core;
}

int bit_length(Wide number) {
  const auto high = static_cast<std::uint64_t>(number >> 64);
  return static_cast<int>(high != 0 ? 64 + std::bit_width(high)
                                    : std::bit_width(static_cast<std::uint64_t>(number)));
}

}  // namespace satchel::exact
