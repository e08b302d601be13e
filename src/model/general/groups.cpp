#include "model/general/groups.hpp"

#include <algorithm>
#include <tuple>

#include "model/general/rules.hpp"

namespace satchel {
namespace {

// A negative weight on one option becomes a positive one on each of the others. A group may add so
// many entries for each that it has, and a few more.
constexpr std::size_t most_fill = 8;
constexpr std::size_t free_fill = 256;

constexpr std::ptrdiff_t few_rules_left = 4;

bool allows_one(const Inequality& row, const Tightened& model) {
  return row.capacity == 1 && std::ranges::all_of(row.weights, [](Wide w) { return w == 1; }) &&
         std::ranges::all_of(row.items, [&](int item) { return model.range[item] == 1; });
}

}  // namespace

std::vector<GroupRow> find_groups(const Tightened& model) {
  std::vector<GroupRow> candidates;
  for (int index = 0; index < std::ssize(model.rows); ++index) {
    const Inequality& row = model.rows[index];
    if (allows_one(row, model)) candidates.push_back({index, row.opposite >= 0});
  }
  if (candidates.empty()) return {};
  std::ranges::stable_sort(candidates, std::greater(), [&](const GroupRow& group) {
    return std::tuple(group.exact, model.rows[group.row].items.size());
  });

  std::vector<std::vector<int>> negative_rows(model.range.size());
  for (int index = 0; index < std::ssize(model.rows); ++index) {
    const Inequality& row = model.rows[index];
    for (std::size_t entry = 0; entry < row.items.size(); ++entry) {
      if (row.weights[entry] < 0) negative_rows[row.items[entry]].push_back(index);
    }
  }
  const auto fills_in = [&](const std::vector<int>& items) {
    std::vector<int> rows;
    for (const int item : items)
      rows.insert(rows.end(), negative_rows[item].begin(), negative_rows[item].end());
    const std::size_t entries = rows.size() + items.size();
    std::ranges::sort(rows);
    const std::size_t distinct = std::unique(rows.begin(), rows.end()) - rows.begin();
    return distinct * items.size() > most_fill * entries + free_fill;
  };

  std::vector<std::uint8_t> taken(model.range.size());
  std::vector<GroupRow> groups;
  for (const GroupRow& candidate : candidates) {
    const std::vector<int>& items = model.rows[candidate.row].items;
    if (std::ranges::any_of(items, [&](int item) { return taken[item] != 0; }) || fills_in(items))
      continue;
    for (const int item : items) taken[item] = 1;
    groups.push_back(candidate);
  }
  const auto is_lone_rule = [&](const Inequality& row) {
    return row.opposite < 0 && is_rule(row, model);
  };
  const auto is_optional = [](const GroupRow& group) { return !group.exact; };
  const auto rules_left =
      std::ranges::count_if(model.rows, is_lone_rule) - std::ranges::count_if(groups, is_optional);
  if (rules_left > std::max(few_rules_left, std::ssize(groups) / 2) && !is_assignment(model))
    std::erase_if(groups, is_optional);
  return groups;
}

bool is_assignment(const Tightened& model) {
  constexpr int none = -1;
  std::vector<int> choice_of(model.range.size(), none);
  const auto is_choice = [](const Inequality& row) {
    return std::ranges::all_of(row.weights, [](Wide weight) { return magnitude(weight) == 1; });
  };
  int others = 0;
  for (int index = 0; index < std::ssize(model.rows); ++index) {
    const Inequality& row = model.rows[index];
    if (!is_choice(row) || row.opposite > index) continue;
    for (const int item : row.items) {
      if (std::exchange(choice_of[item], index) != none) return false;
    }
  }
  std::vector<int> last_row_of(model.rows.size(), none);  // that held an item of the choice
  for (int index = 0; index < std::ssize(model.rows); ++index) {
    const Inequality& row = model.rows[index];
    if (is_choice(row)) continue;
    std::size_t chosen = 0;
    for (const int item : row.items) {
      if (choice_of[item] == none) continue;
      if (std::exchange(last_row_of[choice_of[item]], index) == index) return false;
      ++chosen;
    }
    others += chosen > 0 ? 1 : 0;
  }
  return others >= 2;
}

}  // namespace satchel
