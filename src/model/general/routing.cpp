#include "model/general/routing.hpp"

#include <algorithm>
#include <set>

#include "model/general/groups.hpp"
#include "model/general/parts.hpp"
#include "model/general/rules.hpp"

namespace satchel {
namespace {

constexpr std::size_t least_dominant_groups = 8;
constexpr std::size_t least_parts = 3;
constexpr std::size_t swapping_entries = 4;  // of an item, on average
constexpr std::size_t swapping_weights_an_entry = 20;
constexpr double swapping_size_ratio = 7;
constexpr std::size_t least_sparse_rows = 8;
constexpr std::size_t weights_an_entry = 4;         // in rows that count as sparse
constexpr std::size_t items_a_sparse_row = 3;       // at most, if there are several dense rows too
constexpr std::size_t quickly_tightened = 1 << 20;  // weights

// Most of the items that are not fixed lie in groups, and few other rows remain.
bool groups_dominate(const Tightened& model, std::size_t items) {
  const std::vector<GroupRow> groups = find_groups(model);
  std::size_t options = 0;
  for (const GroupRow& group : groups) options += model.rows[group.row].items.size();
  return groups.size() >= least_dominant_groups && 2 * options >= items &&
         model.rows.size() <= 2 * groups.size();
}

// Items of like size that each weigh in several rows, and in a fair share of them, can stand in for
// each other. The swap walk then does better than any search of sparse rows.
bool items_swap_freely(const Tightened& model, std::size_t items) {
  std::vector<double> sizes(model.range.size());
  std::size_t entries = 0;
  for (const Inequality& row : model.rows) {
    if (is_rule(row, model)) return false;
    entries += row.items.size();
    const auto room = static_cast<double>(std::max<Wide>(magnitude(row.capacity), 1));
    for (std::size_t entry = 0; entry < row.items.size(); ++entry)
      sizes[row.items[entry]] += static_cast<double>(magnitude(row.weights[entry])) / room;
  }
  if (entries < swapping_entries * items ||
      swapping_weights_an_entry * entries < items * model.rows.size())
    return false;
  std::erase(sizes, 0);
  std::ranges::sort(sizes);
  const std::size_t tenth = sizes.size() / 10;
  return sizes[sizes.size() - 1 - tenth] <= swapping_size_ratio * sizes[tenth];
}

// A row that allows just one item counts as sparse however long it is.
bool sparse_rows_dominate(const Tightened& model, std::size_t items) {
  const auto dense =
      static_cast<std::size_t>(std::ranges::count_if(model.rows, [&](const Inequality& row) {
        return 2 * row.items.size() > items && row.capacity != 1;
      }));
  std::size_t entries = 0;
  for (const Inequality& row : model.rows) entries += row.capacity == 1 ? 2 : row.items.size();
  const std::size_t sparse = model.rows.size() - dense;
  return sparse >= least_sparse_rows && weights_an_entry * entries <= items * model.rows.size() &&
         (dense <= 1 || items_a_sparse_row * sparse >= items) && !items_swap_freely(model, items);
}

bool falls_apart(const Tightened& model) {
  DisjointSets sets(static_cast<int>(model.range.size()));
  for (const Inequality& row : model.rows) {
    for (const int item : row.items) sets.join(item, row.items.front());
  }
  std::set<int> parts;
  for (const Inequality& row : model.rows) parts.insert(sets.root(row.items.front()));
  return parts.size() >= least_parts;
}

}  // namespace

bool may_have_structure(const Instance& instance) {
  const auto is_narrow = [](const Row& row) { return row.weights.is_narrow(); };
  if (instance.row_count() < 2 || !instance.profits.is_narrow() ||
      !std::ranges::all_of(instance.most, [](std::int64_t most) { return most < 1 << 20; }) ||
      !std::ranges::all_of(instance.rows, is_narrow)) {
    return false;
  }
  const std::size_t weights = instance.profits.size() * instance.rows.size();
  std::size_t entries = 0;
  std::size_t choices = 0;
  for (const Row& row : instance.rows) {
    const std::vector<std::int64_t>& digits = row.weights.narrow();
    entries += digits.size() - std::ranges::count(digits, 0);
    const auto leaves_no_room = [&](Wide weight) {
      return weight == 0 || 2 * weight > row.capacity;
    };
    choices += std::ranges::all_of(digits, leaves_no_room) ? 1 : 0;
  }
  return 2 * entries <= weights ||
         choices >= (weights <= quickly_tightened ? 1 : least_dominant_groups);
}

bool suits_general_search(const Tightened& model) {
  const std::size_t items = model.range.size() - std::ranges::count(model.range, 0);
  return sparse_rows_dominate(model, items) || is_assignment(model) ||
         groups_dominate(model, items) || falls_apart(model);
}

}  // namespace satchel
