#include "methods/exact/sparse/tighter_rows.hpp"

#include <algorithm>

namespace satchel::exact {
namespace {

using RowEntries = std::span<const SparseLists::Entry>;

// The most by which the first row's load can exceed the second's.
Weight greatest_excess(const GeneralProblem& problem, RowEntries first, RowEntries second) {
  Weight excess = 0;
  for (auto a = first.begin(), b = second.begin(); a != first.end() || b != second.end();) {
    const int item =
        std::min(a != first.end() ? a->index : problem.n, b != second.end() ? b->index : problem.n);
    Weight difference = a != first.end() && a->index == item ? (a++)->weight : 0;
    difference -= b != second.end() && b->index == item ? (b++)->weight : 0;
    excess += std::max<Weight>(difference, 0) * problem.most[item];
  }
  return excess;
}

// Each row is compared with the others of its last item. Rules are left alone, being cheap.
std::vector<std::uint8_t> implied_rows(const GeneralProblem& problem) {
  constexpr std::size_t most_rows_compared = 40;
  constexpr std::size_t most_length_ratio = 8;
  std::vector<std::uint8_t> implied(problem.m);
  for (int row = 0; row < problem.m; ++row) {
    if (problem.rows[row].empty() || problem.is_rule[row] != 0) continue;
    const auto column = problem.columns[problem.rows[row].back().index];
    for (const auto [other, weight] : column.first(std::min(column.size(), most_rows_compared))) {
      const Weight margin = problem.capacity[row] - problem.capacity[other];
      if (other == row || implied[other] != 0 || margin < 0 ||
          problem.rows[other].size() > most_length_ratio * problem.rows[row].size() ||
          greatest_excess(problem, problem.rows[row], problem.rows[other]) > margin) {
        continue;
      }
      implied[row] = 1;
      break;
    }
  }
  return implied;
}

}  // namespace

GeneralProblem with_tighter_rows(const GeneralProblem& problem) {
  GeneralProblem draft{problem.profit, problem.offset, problem.most, problem.group_start};
  const std::vector<std::uint8_t> implied = implied_rows(problem);
  SparseLists rows;
  for (int row = 0; row < problem.m; ++row) {
    if (implied[row] != 0) continue;
    Weight& capacity = draft.capacity.emplace_back(problem.capacity[row]);
    Weight overload = -capacity;
    for (const auto [item, weight] : problem.rows[row])
      overload += std::max<Weight>(weight, 0) * problem.most[item];
    for (const auto [item, weight] : problem.rows[row]) {
      const Weight tight =
          problem.most[item] > 1 ? weight : std::clamp(weight, -overload, overload);
      if (weight > 0) capacity -= weight - tight;
      rows.add(item, tight);
    }
    rows.end_list();
  }
  draft.columns = rows.transposed(problem.n);
  return normalised(std::move(draft));
}

}  // namespace satchel::exact
