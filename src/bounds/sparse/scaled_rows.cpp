#include "bounds/sparse/scaled_rows.hpp"

namespace satchel {

ScaledRows::ScaledRows(const GeneralProblem& problem)
    : groups(problem.group_count()), scale(groups, 1), capacity(groups, 1) {
  const auto add = [](Lists& lists, int index, double weight) {
    lists.index.push_back(index);
    lists.weight.push_back(weight);
  };
  const auto end_list = [](Lists& lists) {
    lists.start.push_back(static_cast<int>(lists.index.size()));
  };
  for (Lists* lists : {&rows, &columns}) {
    lists->index.reserve(problem.columns.entry_count() + problem.first_single());
    lists->weight.reserve(lists->index.capacity());
  }
  for (int group = 0; group < groups; ++group) {
    for (int item = problem.group_start[group]; item < problem.group_start[group + 1]; ++item)
      add(rows, item, 1);
    end_list(rows);
  }
  for (int row = 0; row < problem.m; ++row) {
    scale.push_back(1 / static_cast<double>(problem.largest_weight[row]));
    capacity.push_back(scale.back() * static_cast<double>(problem.capacity[row]));
    for (const auto [item, weight] : problem.rows[row])
      add(rows, item, scale.back() * static_cast<double>(weight));
    end_list(rows);
  }
  for (int item = 0; item < problem.n; ++item) {
    if (item < problem.first_single()) add(columns, problem.group_of[item], 1);
    for (const auto [row, weight] : problem.columns[item])
      add(columns, groups + row, scale[groups + row] * static_cast<double>(weight));
    end_list(columns);
  }
}

}  // namespace satchel
