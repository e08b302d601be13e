#include "methods/exact/sparse/conflict_graph.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace satchel::exact {
namespace {

constexpr int most_graph_items = 4096;
constexpr double least_conflict_density = 0.04;
constexpr double most_packed_items = 100;
constexpr double most_mean_share = 0.55;  // of the LP's items, weighted by their shares
constexpr int profit_bits = 38;
constexpr int room_bits = 20;

}  // namespace

bool ConflictGraph::is_conflicts_and_capacities(const GeneralProblem& problem) {
  if (problem.shape() != Shape::rules || problem.n > most_graph_items || problem.admits)
    return false;
  for (int row = 0; row < problem.m; ++row) {
    if (problem.capacity[row] < 0 ||
        std::ranges::any_of(problem.rows[row], [](const auto& entry) { return entry.weight < 0; }))
      return false;
  }
  return true;
}

bool ConflictGraph::suits(const GeneralProblem& problem, const LpSolution& lp) {
  if (!is_conflicts_and_capacities(problem)) return false;
  double pairs = 0;
  for (int row = 0; row < problem.m; ++row) {
    const auto length = static_cast<double>(problem.rows[row].size());
    pairs += problem.is_rule[row] * length * (length - 1);
  }
  double squares = 0;
  for (const float share : lp.x) squares += share * share;
  return pairs >= least_conflict_density * problem.n * problem.n &&
         lp.item_sum <= most_packed_items && squares <= most_mean_share * lp.item_sum;
}

ConflictGraph::ConflictGraph(const GeneralProblem& problem, const LpSolution& lp)
    : words((problem.n + 63) / 64),
      item_of(consecutive(problem.n)),
      vertex_of(problem.n),
      conflicts(std::size_t{1} * problem.n * words) {
  std::vector<int> rows;
  double priced_room = 0;
  std::vector<double> merit(problem.profit.begin(), problem.profit.end());
  for (int row = 0; row < problem.m; ++row) {
    if (problem.is_rule[row] != 0) continue;
    rows.push_back(row);
    capacities.push_back(problem.capacity[row]);
    priced_room += lp.duals.row[row] * static_cast<double>(problem.capacity[row]);
    for (const auto [item, weight] : problem.rows[row])
      merit[item] -= lp.duals.row[row] * static_cast<double>(weight);
  }
  std::ranges::stable_sort(item_of, {}, [&](int item) { return merit[item]; });
  for (int vertex = 0; vertex < problem.n; ++vertex) vertex_of[item_of[vertex]] = vertex;

  std::vector<std::uint64_t> members(words);
  for (int row = 0; row < problem.m; ++row) {
    if (problem.is_rule[row] == 0) continue;
    std::ranges::fill(members, 0);
    for (const auto [item, weight] : problem.rows[row])
      members[vertex_of[item] / 64] |= std::uint64_t{1} << vertex_of[item] % 64;
    for (const auto [item, weight] : problem.rows[row]) {
      std::uint64_t* const own = conflicts.data() + std::size_t{1} * vertex_of[item] * words;
      for (int word = 0; word < words; ++word) own[word] |= members[word];
      own[vertex_of[item] / 64] ^= std::uint64_t{1} << vertex_of[item] % 64;
    }
  }

  const auto largest =
      static_cast<std::uint64_t>(std::max<Value>(std::ranges::max(problem.profit), 1));
  shift = profit_bits - static_cast<int>(std::bit_width(largest));
  for (const int item : item_of) {
    const Wide gain = std::max<Value>(problem.profit[item], 0);
    profit.push_back(static_cast<std::int64_t>(shift >= 0 ? gain << shift
                                                          : ceil_divide(gain, Wide{1} << -shift)));
  }

  // Each row gets a whole share of the room, and an item the same part of it as of the row.
  weights.resize(problem.n * rows.size());
  size.resize(problem.n);
  for (std::size_t place = 0; place < rows.size(); ++place) {
    const Weight capacity = std::max<Weight>(capacities[place], 1);
    const double share =
        priced_room > 0 ? lp.duals.row[rows[place]] * static_cast<double>(capacity) / priced_room
                        : 1.0 / static_cast<double>(rows.size());
    auto own_room = static_cast<std::int64_t>(std::ldexp(std::clamp(share, 0.0, 1.0), room_bits));
    if (own_room > capacity)
      own_room -= own_room % capacity;  // so that nothing is lost to rounding
    room += own_room;
    for (const auto [item, weight] : problem.rows[rows[place]]) {
      weights[vertex_of[item] * rows.size() + place] = weight;
      size[vertex_of[item]] +=
          static_cast<std::int64_t>(Wide{std::min(weight, capacity)} * own_room / capacity);
    }
  }
  greatest_price = std::int64_t{1} << (profit_bits - 2);
  price = static_cast<std::int64_t>(
      std::clamp(std::ldexp(priced_room, shift) / static_cast<double>(room + 1), 1.0,
                 static_cast<double>(greatest_price)));
}

}  // namespace satchel::exact
