#include "app/output/rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <span>
#include <utility>

#include "app/output/grid.hpp"
#include "formats/escape.hpp"
#include "model/bags.hpp"
#include "model/knapsack_rows.hpp"

namespace satchel {
namespace {

std::span<const int> first_rows(const std::vector<int>& rows, std::size_t count) {
  return std::span(rows).first(std::min(rows.size(), count));
}

std::string more_rows(std::size_t count, std::size_t shown, std::string_view remark) {
  return count <= shown ? "" : fmt::format("          and {} more, {}\n", count - shown, remark);
}

}  // namespace

std::string minimum_text(const Row& row, std::string_view absent) {
  return row.has_minimum() ? amount_text(row, row.minimum) : std::string(absent);
}

std::string capacity_text(const Row& row, std::string_view absent) {
  return row.has_capacity() ? amount_text(row, row.capacity) : std::string(absent);
}

std::string amount_text(const Row& row, Wide amount) {
  return to_text({amount, row.weights.places()});
}

Wide slack_of(const Row& row, Wide load) {
  if (!row.has_minimum()) return row.capacity - load;
  if (!row.has_capacity()) return load - row.minimum;
  return std::min(row.capacity - load, load - row.minimum);
}

bool only_counts_items(const Row& row) {
  const Wide one = power_of_ten(row.weights.places());
  for (std::size_t entry = 0; entry < row.weights.size(); ++entry) {
    if (row.weights[entry] != 0 && magnitude(row.weights[entry]) != one) return false;
  }
  return true;
}

bool has_many_rules(const Instance& instance) {
  return std::cmp_greater(shared_row_count(instance), longest_rule_list) &&
         (!is_plain_knapsack(instance) ||
          std::cmp_greater(std::ranges::count_if(instance.rows, only_counts_items),
                           longest_rule_list));
}

std::string load_table(const Instance& instance, const std::vector<Wide>& loads,
                       std::size_t longest) {
  const int count = shared_row_count(instance);
  if (count == 0) return "";
  std::vector<int> rows = consecutive(count);
  const bool many_rules = has_many_rules(instance);
  if (many_rules) {  // the load of an equation says nothing
    std::erase_if(rows,
                  [&](int i) { return instance.rows[i].minimum == instance.rows[i].capacity; });
    // Budgets must not be lost among thousands of conflicts, wherever the file has them.
    const auto weighs = [&](int i) { return !only_counts_items(instance.rows[i]); };
    if (rows.size() > longest_rule_list && std::ranges::any_of(rows, weighs))
      std::erase_if(rows, std::not_fn(weighs));
  }
  const auto shown = first_rows(rows, many_rules ? longest_rule_list : longest);
  if (shown.empty()) return fmt::format("\n  all {} equations hold\n", count);

  Grid grid{{"row", "load", "minimum", "capacity", "slack"}};
  for (const int index : shown) {
    const Row& row = instance.rows[index];
    const bool limited = row.has_minimum() || row.has_capacity();
    grid.push_back({terminal_text(instance.row_label(index)), amount_text(row, loads[index]),
                    minimum_text(row), capacity_text(row),
                    limited ? amount_text(row, slack_of(row, loads[index])) : "-"});
  }
  if (std::ranges::none_of(shown, [&](int i) { return instance.rows[i].has_minimum(); })) {
    for (auto& line : grid) line.erase(line.begin() + 2);
  }
  return "\n" + grid_text(grid) +
         more_rows(count, shown.size(),
                   many_rules ? "all within their limits" : "in the result file");
}

std::vector<int> without_linking_rows(const Instance& instance, std::vector<int> rows) {
  std::erase_if(rows, [&](int row) { return row >= user_row_count(instance); });
  return rows;
}

std::string limit_table(const Instance& instance, const std::vector<int>& rows) {
  if (rows.empty()) return "";
  Grid grid{{"row", "minimum", "capacity"}};
  for (const int index : first_rows(rows, longest_rule_list)) {
    const Row& row = instance.rows[index];
    grid.push_back(
        {terminal_text(instance.row_label(index)), minimum_text(row), capacity_text(row)});
  }
  return "\n" + grid_text(grid) + more_rows(rows.size(), longest_rule_list, "which --json lists");
}

std::string broken_row_table(const Instance& instance, const std::vector<int>& rows,
                             const std::vector<Wide>& loads) {
  if (rows.empty()) return "";
  Grid grid{{"row", "load", "minimum", "capacity", "off by"}};
  for (const int index : first_rows(rows, longest_rule_list)) {
    const Row& row = instance.rows[index];
    grid.push_back({terminal_text(instance.row_label(index)), amount_text(row, loads[index]),
                    minimum_text(row), capacity_text(row),
                    amount_text(row, -slack_of(row, loads[index]))});
  }
  return "\n" + grid_text(grid) + more_rows(rows.size(), longest_rule_list, "which --json lists");
}

}  // namespace satchel
