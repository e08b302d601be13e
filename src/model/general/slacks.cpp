#include "model/general/slacks.hpp"

#include <algorithm>
#include <optional>

namespace satchel {
namespace {

// Below this no product of three numbers, nor a sum of such, comes near 128 bits.
constexpr Wide small_number = Wide{1} << 40;
constexpr Wide small_load = Wide{1} << 50;

struct LoadRange {
  Wide least = 0;
  Wide most = 0;
};

LoadRange load_range(const Inequality& row, const Tightened& model) {
  LoadRange loads;
  for (std::size_t entry = 0; entry < row.items.size(); ++entry) {
    const Wide weight = row.weights[entry];
    (weight > 0 ? loads.most : loads.least) += weight * model.range[row.items[entry]];
  }
  return loads;
}

// A row of ones that allows one item is left as it is, since it becomes a group.
std::optional<std::size_t> slack_entry(const Inequality& row, const Tightened& model,
                                       const std::vector<int>& rows_of,
                                       const std::vector<Wide>& values) {
  const LoadRange loads = load_range(row, model);
  const bool all_alike = std::ranges::count(row.weights, row.weights[0]) == std::ssize(row.weights);
  if (loads.most - loads.least > small_load || (all_alike && magnitude(row.capacity) == 1))
    return std::nullopt;
  std::optional<std::size_t> found;
  for (std::size_t entry = 0; entry < row.items.size(); ++entry) {
    const int item = row.items[entry];
    if (rows_of[item] != 2 || magnitude(row.weights[entry]) != 1 ||
        magnitude(values[item]) > small_number) {
      continue;
    }
    if (!found || magnitude(values[item]) > magnitude(values[row.items[*found]])) found = entry;
  }
  return found;
}

Inequality negation(Inequality row) {
  for (Wide& weight : row.weights) weight = -weight;
  row.capacity = -row.capacity;
  return row;
}

}  // namespace

std::int64_t Slack::count_at(const Tightened& model, const Counts& x) const {
  Wide count = others.capacity;
  for (std::size_t entry = 0; entry < others.items.size(); ++entry)
    count -= others.weights[entry] * (x[others.items[entry]] - model.least[others.items[entry]]);
  return model.least[item] + static_cast<std::int64_t>(std::clamp<Wide>(count, 0, range));
}

std::vector<Slack> take_out_slacks(Tightened& model, std::vector<Wide>& values) {
  std::vector<int> rows_of(model.range.size());
  for (const Inequality& row : model.rows) {
    for (const int item : row.items) ++rows_of[item];
  }
  std::vector<Slack> slacks;
  std::vector<std::uint8_t> idle(model.rows.size());
  for (int index = 0; index < std::ssize(model.rows); ++index) {
    Inequality& row = model.rows[index];
    const int opposite = row.opposite;
    if (opposite < index || row.capacity != -model.rows[opposite].capacity) continue;
    const auto entry = slack_entry(row, model, rows_of, values);
    if (!entry) continue;
    const int item = row.items[*entry];
    if (row.weights[*entry] < 0) row = negation(std::move(row));
    row.items.erase(row.items.begin() + static_cast<std::ptrdiff_t>(*entry));
    row.weights.erase(row.weights.begin() + static_cast<std::ptrdiff_t>(*entry));
    const Slack& slack = slacks.emplace_back(Slack{item, std::exchange(model.range[item], 0), row});
    model.fixed_value += values[item] * row.capacity;
    for (std::size_t other = 0; other < row.items.size(); ++other)
      values[row.items[other]] -= values[item] * row.weights[other];

    Inequality& from_below = model.rows[opposite] = negation(row);
    from_below.capacity += slack.range;
    from_below.opposite = index;
    const LoadRange loads = load_range(row, model);
    idle[index] = loads.most <= row.capacity ? 1 : 0;
    idle[opposite] = -loads.least <= from_below.capacity ? 1 : 0;
  }
  if (!slacks.empty()) model.remove_rows(idle);
  return slacks;
}

}  // namespace satchel
