// An instance's rows: dense, sparse, or dense with a copy of the non-zeros.
#include <algorithm>
#include <span>

#include "model/knapsack_rows.hpp"
#include "results/layout.hpp"

namespace satchel::layout {
namespace {

struct SparseEntries {
  hdf5::Pattern pattern;
  DecimalVector digits;  // each in the scale of its row
};

SparseEntries sparse_entries(std::span<const Row> rows, bool with_zeros) {
  std::size_t count = 0;
  for (const Row& row : rows) count += row.weights.size();
  SparseEntries entries;
  auto& [starts, items] = entries.pattern;
  starts.reserve(rows.size() + 1);
  items.reserve(count);
  entries.digits.reserve(count);
  for (const Row& row : rows) {
    for (std::size_t entry = 0; entry < row.weights.size(); ++entry) {
      if (row.weights[entry] == 0 && !with_zeros) continue;
      items.push_back(row.item_at(entry));
      require(entries.digits.push_back({row.weights[entry]}), "a weight");
    }
    starts.push_back(std::ssize(items));
  }
  return entries;
}

void write_entries(const hdf5::Object& node, const SparseEntries& entries) {
  const auto& [starts, items] = entries.pattern;
  node.write_rows("row_starts", {starts.size()}, {starts});
  node.write_rows("row_items", {items.size()}, {items});
  write_decimals(node, "row_weights", {items.size()}, {&entries.digits});
}

void write_minimums(const hdf5::Object& node, std::span<const Row> rows) {
  std::vector<Wide> minimums;
  std::vector<std::uint8_t> has_minimum;
  std::vector<std::uint8_t> has_capacity;
  minimums.reserve(rows.size());
  for (const Row& row : rows) {
    minimums.push_back(row.has_minimum() ? row.minimum : 0);
    has_minimum.push_back(row.has_minimum() ? 1 : 0);
    has_capacity.push_back(row.has_capacity() ? 1 : 0);
  }
  write_scaled(node, "minimums", {rows.size()}, minimums);
  node.write("has_minimum", {rows.size()}, has_minimum);
  node.write("has_capacity", {rows.size()}, has_capacity);
}

void read_minimums(const hdf5::Object& node, std::span<Row> rows) {
  const auto minimums = read_scaled(node, "minimums");
  const auto has_minimum = node.integers("has_minimum");
  const auto has_capacity = node.integers("has_capacity");
  const std::size_t m = rows.size();
  require(minimums.size() == m && has_minimum.size() == m && has_capacity.size() == m,
          "the number of rows");
  for (std::size_t index = 0; index < m; ++index) {
    if (has_minimum[index] != 0) rows[index].minimum = minimums[index];
    if (has_capacity[index] == 0) rows[index].capacity = no_capacity;
  }
}

// Each of these three keeps the places that the rows' weights have.

// A row that lists every item comes back dense.
void read_entries(const hdf5::Object& node, std::size_t n, std::span<Row> rows) {
  const auto starts = node.integers("row_starts");
  const auto items = node.integers("row_items");
  require(starts.size() == rows.size() + 1, "the number of rows");
  require(starts[0] == 0 && std::ranges::is_sorted(starts) && starts.back() == std::ssize(items),
          "row_starts");
  const auto deal = [&](const auto& weights) {
    require(weights.size() == items.size(), "the number of weights");
    for (std::size_t index = 0; index < rows.size(); ++index) {
      const auto own = std::span(items).subspan(starts[index], starts[index + 1] - starts[index]);
      require(std::ranges::adjacent_find(own, std::greater_equal()) == own.end() &&
                  (own.empty() || (own.front() >= 0 && std::cmp_less(own.back(), n))),
              "row_items");
      Row& row = rows[index];
      if (own.size() < n) row.items.emplace(own.begin(), own.end());
      row.weights =
          to_decimals(std::span(weights).subspan(starts[index], own.size()), row.weights.places());
    }
  };
  if (node.has("row_weights_exact")) return deal(read_scaled(node, "row_weights"));
  deal(node.integers("row_weights"));
}

void read_wide_matrix(const hdf5::Object& node, std::size_t n, std::span<Row> rows) {
  const std::vector<Wide> weights = read_scaled(node, "weights");
  require(weights.size() == rows.size() * n, "the number of weights");
  for (std::size_t index = 0; index < rows.size(); ++index) {
    rows[index].weights =
        to_decimals(std::span(weights).subspan(index * n, n), rows[index].weights.places());
  }
}

// A row comes back sparse unless it has most of the items.
void read_matrix(const hdf5::Object& node, std::size_t n, std::span<Row> rows) {
  auto row = rows.begin();
  node.for_each_row("weights", [&](std::span<const std::int64_t> weights) {
    std::vector<std::int64_t> digits;
    if (2 * (n - std::ranges::count(weights, 0)) > n) {
      digits.assign(weights.begin(), weights.end());
    } else {
      std::vector<int>& items = row->items.emplace();
      for (std::size_t item = 0; item < n; ++item) {
        if (weights[item] == 0) continue;
        items.push_back(static_cast<int>(item));
        digits.push_back(weights[item]);
      }
    }
    row->weights = DecimalVector(std::move(digits), row->weights.places());
    ++row;
  });
}

}  // namespace

bool is_sparse(const hdf5::Object& node) { return node.has("row_starts"); }

void write_dense_rows(const hdf5::Object& node, const Instance& instance) {
  const hdf5::Shape shape{instance.rows.size(), instance.profits.size()};
  if (instance.omits_zeros) {
    const SparseEntries entries = sparse_entries(instance.rows, false);
    write_scaled_with_zeros(node, "weights", shape, entries.pattern, entries.digits);
    return write_entries(node.add_group("nonzeros"), entries);
  }
  std::vector<const DecimalVector*> weights;
  weights.reserve(instance.rows.size());
  for (const Row& row : instance.rows) weights.push_back(&row.weights);
  write_decimals(node, "weights", shape, weights);
}

void write_sparse_rows(const hdf5::Object& node, std::span<const Row> rows) {
  write_entries(node, sparse_entries(rows, true));
  write_minimums(node, rows);
}

void write_row_heads(const hdf5::Object& node, std::span<const Row> rows, int profit_places) {
  std::vector<Wide> capacities;
  std::vector<std::int64_t> scales{profit_places};
  std::vector<std::string> names;
  capacities.reserve(rows.size());
  scales.reserve(1 + rows.size());
  names.reserve(rows.size());
  for (const Row& row : rows) {
    capacities.push_back(row.has_capacity() ? row.capacity : 0);
    scales.push_back(row.weights.places());
    names.push_back(row.name);
  }
  write_scaled(node, "capacities", {rows.size()}, capacities);
  node.write("scales", {scales.size()}, scales);
  node.write_texts("row_names", names);
}

void read_rows(const hdf5::Object& node, Instance& instance) {
  const std::size_t n = instance.profits.size();
  const std::size_t first = instance.rows.size();
  {
    const auto scales = node.integers("scales");
    const auto capacities = read_scaled(node, "capacities");
    auto names = node.texts("row_names");
    const std::size_t m = capacities.size();
    require(scales.size() == 1 + m && names.size() == m, "the number of rows");
    instance.rows.reserve(first + m);
    for (std::size_t row = 0; row < m; ++row) {
      instance.rows.push_back({std::move(names[row]),
                               DecimalVector({}, checked_places(scales[1 + row])),
                               capacities[row]});
    }
  }
  const std::span<Row> rows = std::span(instance.rows).subspan(first);
  if (is_sparse(node)) {
    read_minimums(node, rows);
    return read_entries(node, n, rows);
  }
  require(node.shape("weights") == hdf5::Shape{rows.size(), n}, "the number of weights");
  if (node.has("nonzeros")) {
    read_entries(node.group("nonzeros"), n, rows);
  } else if (node.has("weights_exact")) {
    read_wide_matrix(node, n, rows);
  } else {
    read_matrix(node, n, rows);
  }
  store_as_plain_knapsack(instance);
}

}  // namespace satchel::layout
