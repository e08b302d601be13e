// Exact numbers, as datasets and as attributes.
#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "results/layout.hpp"

namespace satchel::layout {

void require(bool condition, const std::string& subject) {
  if (!condition) throw std::runtime_error(subject + " does not fit the rest");
}

int checked_places(std::int64_t scale) {
  require(scale >= 0 && scale <= max_digits, "scales");
  return static_cast<int>(scale);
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

void write_decimals(const hdf5::Object& node, const std::string& name, const hdf5::Shape& shape,
                    const std::vector<const DecimalVector*>& vectors) {
  // Nearly always they are narrow, and never pass through 128 bits.
  if (!std::ranges::all_of(vectors, &DecimalVector::is_narrow)) {
    std::vector<Wide> wide;
    for (const auto* one : vectors) {
      for (std::size_t i = 0; i < one->size(); ++i) wide.push_back((*one)[i]);
    }
    return write_scaled(node, name, shape, wide);
  }
  hdf5::Rows rows;
  for (const auto* one : vectors) rows.emplace_back(one->narrow());
  node.write_rows(name, shape, rows);
}

void write_scaled_with_zeros(const hdf5::Object& node, const std::string& name,
                             const hdf5::Shape& shape, const hdf5::Pattern& pattern,
                             const DecimalVector& digits) {
  if (digits.is_narrow()) return node.write_with_zeros(name, shape, pattern, digits.narrow());
  std::vector<double> nearest;
  std::vector<std::string> exact;
  for (std::size_t i = 0; i < digits.size(); ++i) {
    nearest.push_back(static_cast<double>(digits[i]));
    exact.push_back(to_text({digits[i], 0}));
  }
  node.write_with_zeros(name, shape, pattern, nearest);
  node.write_words_with_zeros(name + "_exact", shape, pattern, exact);
}

Record exact_fields(const std::string& name, Wide number, int places) {
  if (number == no_value) return {{name, std::nan("")}, {name + "_exact", ""}};
  return {{name, to_double({number, places})}, {name + "_exact", to_text({number, places})}};
}

// The two stored forms must agree: a damaged bound could pass for a proof.
Wide exact_field(const Record& record, const std::string& name, int places) {
  const auto& text = field_of<std::string>(record, name + "_exact");
  const double nearest = field_of<double>(record, name);
  if (text.empty() && std::isnan(nearest)) return no_value;
  const Wide number = parse_scaled(text, places);
  require(to_double({number, places}) == nearest, name);
  return number;
}

}  // namespace satchel::layout
