#include <fmt/format.h>

#include <utility>

#include "formats/escape.hpp"
#include "formats/text/strings.hpp"
#include "formats/writers.hpp"
#include "model/knapsack_rows.hpp"

namespace satchel::formats {
namespace {

constexpr std::size_t json_numbers_a_line = 20;

std::string json_name(const std::string& name) {
  return name.empty() ? "" : fmt::format("\"name\": {}, ", json_string(name));
}

std::string json_numbers(const DecimalVector& numbers) {
  return "[" + joined_numbers(numbers, ", ", ",\n      ", json_numbers_a_line) + "]";
}

// Call it for each item in turn. `entries` has each row's first entry that is still to come.
std::string json_column(const Instance& instance, int item, std::vector<std::size_t>& entries) {
  std::string text = ", \"weights\": [";
  for (std::size_t index = 0; index < entries.size(); ++index) {
    const Row& row = instance.rows[index];
    std::size_t& entry = entries[index];
    if (index > 0) text += ", ";
    const bool is_stated = entry < row.weights.size() && row.item_at(entry) == item;
    text += is_stated ? number_text(row.weights, entry++) : "0";
  }
  return text + ']';
}

std::string json_item(const Instance& instance, int item, const std::string& column) {
  const bool has_label = item >= instance.user_item_count() ||
                         (!instance.item_names.empty() && !instance.item_names[item].empty());
  std::string text = "{" + (has_label ? json_name(instance.item_label(item)) : "");
  text += "\"profit\": " + number_text(instance.profits, item) + column;
  if (instance.least_of(item) == -unlimited) {
    text += R"(, "min": "-unlimited")";
  } else if (instance.least_of(item) != 0) {
    text += fmt::format(", \"min\": {}", instance.least_of(item));
  }
  if (instance.most_of(item) == unlimited) {
    text += R"(, "max": "unlimited")";
  } else if (instance.most_of(item) != 1) {
    text += fmt::format(", \"max\": {}", instance.most_of(item));
  }
  return text + '}';
}

std::string json_limits(const Row& row) {
  std::string capacity =
      "\"capacity\": " + (row.has_capacity() ? capacity_text(row) : "\"unlimited\"");
  if (!row.has_minimum()) return capacity;
  const std::string minimum = to_text({row.minimum, row.weights.places()});
  if (row.minimum == row.capacity) return "\"exactly\": " + minimum;
  return "\"minimum\": " + minimum + (row.has_capacity() ? ", " + capacity : "");
}

std::string json_row(const Row& row, bool with_weights) {
  std::string text = "{" + json_name(row.name) + json_limits(row);
  if (!with_weights) return text + '}';
  if (row.items) {
    Counts numbers(row.items->begin(), row.items->end());
    for (std::int64_t& number : numbers) ++number;
    text += ", \"items\": " + json_numbers(DecimalVector(std::move(numbers)));
  }
  return text + ", \"weights\": " + json_numbers(row.weights) + '}';
}

// A plain knapsack's weights stand with its items, and any other model's with its rows.
std::string json_instance(const Instance& instance) {
  const bool is_knapsack = is_plain_knapsack(instance);
  std::string text = fmt::format("{{\n  \"name\": {},\n", json_string(instance.name));
  if (instance.sense == Sense::min) text += "  \"sense\": \"min\",\n";
  if (instance.constant != 0) {
    text += fmt::format("  \"constant\": {},\n",
                        to_text({instance.constant, instance.profits.places()}));
  }
  text += "  \"rows\": [";
  for (const Row& row : instance.rows) {
    text += &row == instance.rows.data() ? "\n    " : ",\n    ";
    text += json_row(row, !is_knapsack);
  }
  text += "\n  ],\n  \"items\": [";
  std::vector<std::size_t> entries(instance.rows.size());
  for (int item = 0; item < instance.item_count(); ++item) {
    text += item == 0 ? "\n    " : ",\n    ";
    text += json_item(instance, item, is_knapsack ? json_column(instance, item, entries) : "");
  }
  return text + "\n  ]\n}";
}

}  // namespace

std::string write_json(std::span<const Instance> instances) {
  if (instances.size() == 1) return json_instance(instances[0]) + '\n';
  std::vector<std::string> parts;
  for (const Instance& instance : instances) parts.push_back(json_instance(instance));
  return "[" + join(parts, ",\n") + "]\n";
}

}  // namespace satchel::formats
