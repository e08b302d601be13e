#include <algorithm>
#include <stdexcept>

#include "results/layout.hpp"

namespace satchel::layout {
namespace {

constexpr std::int64_t stored_unlimited = -1;

// The vectors one after another. Nearly always they are narrow, and never pass through 128 bits.
void write_decimals(const hdf5::Object& node, const std::string& name, const hdf5::Shape& shape,
                    const std::vector<const DecimalVector*>& vectors) {
  if (std::ranges::all_of(vectors, [](auto* one) { return one->is_narrow(); })) {
    hdf5::Rows rows;
    for (const auto* one : vectors) rows.emplace_back(one->narrow());
    return node.write_rows(name, shape, rows);
  }
  std::vector<Wide> wide;
  for (const auto* one : vectors) {
    for (std::size_t i = 0; i < one->size(); ++i) wide.push_back((*one)[i]);
  }
  write_scaled(node, name, shape, wide);
}

template <class Numbers>
DecimalVector to_decimals(const Numbers& numbers, std::int64_t places) {
  require(places >= 0 && places <= max_digits, "scales");
  DecimalVector decimals({}, static_cast<int>(places));
  decimals.reserve(numbers.size());
  const auto take = [&](Wide number) { return decimals.push_back({number, decimals.places()}); };
  require(std::ranges::all_of(numbers, take), "a number");
  return decimals;
}

}  // namespace

void require(bool condition, const std::string& subject) {
  if (!condition) throw std::runtime_error(subject + " does not fit the rest");
}

void write_scaled(const hdf5::Object& node, const std::string& name, const hdf5::Shape& shape,
                  const std::vector<Wide>& numbers) {
  const std::vector<std::int64_t> narrow(numbers.begin(), numbers.end());
  if (std::equal(narrow.begin(), narrow.end(), numbers.begin())) {
    return node.write(name, shape, narrow);
  }
  node.write(name, shape, std::vector<double>(numbers.begin(), numbers.end()));
  std::vector<std::string> digits;
  digits.reserve(numbers.size());
  for (const Wide number : numbers) digits.push_back(to_text({number, 0}));
  node.write_words(name + "_exact", shape, digits);
}

std::vector<Wide> read_scaled(const hdf5::Object& node, const std::string& name) {
  if (!node.has(name + "_exact")) {
    const auto narrow = node.integers(name);
    return {narrow.begin(), narrow.end()};
  }
  std::vector<Wide> numbers;
  for (const auto& digits : node.words(name + "_exact")) numbers.push_back(parse_scaled(digits, 0));
  return numbers;
}

Wide parse_scaled(const std::string& text, int places) {
  const bool negative = text.starts_with('-');
  const std::size_t point = std::min(text.find('.'), text.size());
  const std::string fraction = text.substr(std::min(point + 1, text.size()));
  const std::size_t sign = negative ? 1 : 0;
  bool sound = point > sign && std::cmp_less_equal(fraction.size(), places);
  Wide number = 0;
  if (sound) {
    std::string digits = text.substr(sign, point - sign) + fraction;
    digits.append(places - fraction.size(), '0');
    for (const char c : digits) {
      sound = sound && c >= '0' && c <= '9' && !__builtin_mul_overflow(number, 10, &number) &&
              !__builtin_add_overflow(number, c - '0', &number);
    }
  }
  if (!sound) throw std::runtime_error("a stored number cannot be read");
  return negative ? -number : number;
}

void write_instance(const hdf5::Object& node, const Instance& instance, const Source& source) {
  const std::size_t n = instance.profits.size();
  const std::size_t m = instance.rows.size();
  node.set_attributes({{"name", instance.name},
                       {"source", source.file},
                       {"format", source.format},
                       {"index", std::int64_t{source.index}},
                       {"n", std::int64_t{instance.item_count()}},
                       {"m", std::int64_t{instance.row_count()}}});
  std::vector<const DecimalVector*> weights;
  std::vector<Wide> capacities;
  std::vector<std::int64_t> scales{instance.profits.places()};
  std::vector<std::string> row_names;
  for (const Row& row : instance.rows) {
    weights.push_back(&row.weights);
    capacities.push_back(row.capacity);
    scales.push_back(row.weights.places());
    row_names.push_back(row.name);
  }
  write_decimals(node, "profits", {n}, {&instance.profits});
  write_decimals(node, "weights", {m, n}, weights);
  write_scaled(node, "capacities", {m}, capacities);
  node.write("scales", {1 + m}, scales);
  node.write_texts("row_names", row_names);
  if (!instance.item_names.empty()) node.write_texts("names", instance.item_names);
  if (!instance.least.empty()) node.write_rows("least", {n}, {instance.least});
  if (!instance.most.empty()) {
    Counts most = instance.most;
    std::replace(most.begin(), most.end(), unlimited, stored_unlimited);
    node.write_rows("most", {n}, {most});
  }
}

Instance read_instance(const hdf5::Object& node) {
  const auto scales = node.integers("scales");
  const auto capacities = read_scaled(node, "capacities");
  const auto row_names = node.texts("row_names");
  const std::size_t m = capacities.size();
  require(scales.size() == 1 + m && row_names.size() == m, "the number of rows");

  Instance instance;
  instance.name = field_of<std::string>(node.attributes({{"name", ""}}), "name");
  instance.profits = to_decimals(read_scaled(node, "profits"), scales[0]);
  const std::size_t n = instance.profits.size();
  const auto add_rows = [&](const auto& weights) {
    require(weights.size() == m * n, "the number of weights");
    for (std::size_t row = 0; row < m; ++row) {
      instance.rows.push_back({row_names[row],
                               to_decimals(std::span(weights).subspan(row * n, n), scales[1 + row]),
                               capacities[row]});
    }
  };
  if (node.has("weights_exact")) {
    add_rows(read_scaled(node, "weights"));
  } else {
    add_rows(node.integers("weights"));
  }
  if (node.has("names")) instance.item_names = node.texts("names");
  if (node.has("least")) instance.least = node.integers("least");
  if (node.has("most")) instance.most = node.integers("most");
  std::replace(instance.most.begin(), instance.most.end(), stored_unlimited, unlimited);
  for (const auto size :
       {instance.item_names.size(), instance.least.size(), instance.most.size()}) {
    require(size == 0 || size == n, "the number of items");
  }
  return instance;
}

}  // namespace satchel::layout
