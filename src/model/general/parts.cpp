#include "model/general/parts.hpp"

#include <algorithm>

namespace satchel {
namespace {

// For each item, and their number. A part's number is that of the parts with an earlier row.
std::pair<std::vector<int>, int> number_parts(const GeneralProblem& problem) {
  DisjointSets sets(problem.n);
  for (int item = 0; item < problem.first_single(); ++item)
    sets.join(item, problem.group_start[problem.group_of[item]]);
  for (int row = 0; row < problem.m; ++row) {
    for (const auto [item, weight] : problem.rows[row])
      sets.join(item, problem.rows[row].front().index);
  }
  std::vector<int> number_of_root(problem.n, -1);
  int count = 0;
  for (int row = 0; row < problem.m; ++row) {
    if (problem.rows[row].empty()) return {{}, 0};  // it cannot be met, whatever the items do
    int& number = number_of_root[sets.root(problem.rows[row].front().index)];
    if (number < 0) number = count++;
  }
  std::vector<int> numbers(problem.n);
  for (int item = 0; item < problem.n; ++item) numbers[item] = number_of_root[sets.root(item)];
  return {std::move(numbers), count};
}

GeneralProblem problem_of(const GeneralProblem& whole, const Part& part,
                          const std::vector<int>& row_place) {
  GeneralProblem draft;
  for (const int row : part.rows) draft.capacity.push_back(whole.capacity[row]);
  for (const int item : part.items) {
    draft.profit.push_back(whole.profit[item]);
    draft.most.push_back(whole.most[item]);
    draft.offset -= std::min<Value>(whole.profit[item], 0) * whole.most[item];
    for (const auto [row, weight] : whole.columns[item]) draft.columns.add(row_place[row], weight);
    draft.columns.end_list();
    if (item < whole.first_single() && item + 1 == whole.group_start[whole.group_of[item] + 1])
      draft.group_start.push_back(static_cast<int>(draft.profit.size()));
  }
  return normalised(std::move(draft));
}

}  // namespace

Counts Part::counts_in(const GeneralProblem& whole, const Solution& solution) const {
  Counts counts;
  counts.reserve(items.size());
  for (const int item : items) counts.push_back(whole.count_in(solution, item));
  return counts;
}

int count_parts(const GeneralProblem& problem) { return number_parts(problem).second; }

std::size_t entries_of_largest_part(const GeneralProblem& problem) {
  const auto [numbers, count] = number_parts(problem);
  std::vector<std::size_t> entries(count + 1);
  for (int item = 0; item < std::ssize(numbers); ++item)
    entries[numbers[item] + 1] += problem.columns[item].size();
  return std::ranges::max(entries);
}

std::vector<Part> split_into_parts(const GeneralProblem& problem) {
  const auto [numbers, count] = number_parts(problem);
  std::vector<Part> parts(count);
  std::vector<int> rowless;
  for (int item = 0; item < problem.n; ++item)
    (numbers[item] < 0 ? rowless : parts[numbers[item]].items).push_back(item);
  std::vector<int> row_place(problem.m);
  for (int row = 0; row < problem.m; ++row) {
    std::vector<int>& rows = parts[numbers[problem.rows[row].front().index]].rows;
    row_place[row] = static_cast<int>(rows.size());
    rows.push_back(row);
  }
  std::ranges::stable_sort(parts, {}, [](const Part& part) { return part.items.size(); });
  parts.front().items.insert(parts.front().items.end(), rowless.begin(), rowless.end());
  std::ranges::sort(parts.front().items);
  Value offset = problem.offset;
  for (Part& part : parts) {
    part.problem = problem_of(problem, part, row_place);
    offset -= part.problem.offset;
  }
  assert(offset >= 0);
  parts.front().problem.offset += offset;
  return parts;
}

}  // namespace satchel
