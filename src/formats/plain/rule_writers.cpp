// Writes the published layouts of conflicts, bags and auctions, for instances whose rows have the
// structure that each needs, in whatever order they come.
#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <optional>

#include "formats/escape.hpp"
#include "formats/plain/restate.hpp"
#include "formats/writers.hpp"
#include "model/relatives.hpp"

namespace satchel::formats {
namespace {

// The items with a weight, if all that the row says is that at most one of them is taken.
std::optional<std::vector<int>> rivals_in(const Row& row) {
  if (row.minimum > 0 || row.capacity < 0) return std::nullopt;
  std::vector<int> items;
  for (std::size_t entry = 0; entry < row.weights.size(); ++entry) {
    const Wide weight = row.weights[entry];
    if (weight == 0) continue;
    if (weight > row.capacity || 2 * weight <= row.capacity) return std::nullopt;
    items.push_back(row.item_at(entry));
  }
  return items;
}

struct ConflictParts {
  DecimalVector profits;
  DecimalVector weights;
  std::string capacity;
  std::vector<ItemPair> pairs;
};

ConflictParts required_conflicts(const Instance& instance, std::string_view format) {
  require_zero_one(instance, format, any_model_remedy);
  if (instance.rows.empty() || instance.item_count() == 0)
    refuse_to_write(format, "a problem with no item or no capacity");
  const auto is_conflict = [](const Row& row) {
    const auto rivals = rivals_in(row);
    return rivals && rivals->size() == 2;
  };
  auto weights = std::ranges::find_if_not(instance.rows, is_conflict);
  if (weights == instance.rows.end()) weights = instance.rows.begin();
  ConflictParts parts{formats::values_of(instance), dense_weights(instance, *weights)};
  for (int index = 0; index < instance.row_count(); ++index) {
    const Row& row = instance.rows[index];
    if (&row == &*weights && row.has_capacity() && !row.has_minimum()) {
      parts.capacity = capacity_text(row);
      continue;
    }
    const std::vector<int> rivals = rivals_in(row).value_or(std::vector<int>());
    if (&row == &*weights || rivals.size() != 2) {
      refuse_to_write(format, fmt::format("row {}, which is neither the one capacity nor a "
                                          "conflict of two items",
                                          excerpt(instance.row_label(index))));
    }
    parts.pairs.emplace_back(rivals[0], rivals[1]);
  }
  return parts;
}

void append_pairs(std::string& text, const std::vector<ItemPair>& pairs, int first_number) {
  for (const auto& [first, second] : pairs)
    fmt::format_to(std::back_inserter(text), "{} {}\n", first + first_number,
                   second + first_number);
}

}  // namespace

std::string write_hifi(const Instance& instance) {
  const ConflictParts parts = required_conflicts(instance, "hifi");
  std::string text =
      fmt::format("{} {} {}\n{}{}", instance.item_count(), parts.pairs.size(), parts.capacity,
                  lines_of_numbers(parts.profits), lines_of_numbers(parts.weights));
  append_pairs(text, parts.pairs, 1);
  return text;
}

std::string write_bettinelli(const Instance& instance) {
  const ConflictParts parts = required_conflicts(instance, "bettinelli");
  std::string text = fmt::format("param n := {};\nparam c := {};\nparam : V : p w :=\n",
                                 instance.item_count(), parts.capacity);
  for (int item = 0; item < instance.item_count(); ++item) {
    text += fmt::format("{} {} {}\n", item, number_text(parts.profits, item),
                        number_text(parts.weights, item));
  }
  text += ";\n\nset E :=\n";
  append_pairs(text, parts.pairs, 0);
  return text + ";\n";
}

std::string write_fk(const Instance& instance) {
  constexpr std::string_view format = "fk";
  const Bags& bags = instance.bags;
  const int items = instance.user_item_count();
  if (!instance.has_bags() || items == 0)
    refuse_to_write(format, "a problem with no bag or no item");
  if (bags.resources != 1 || instance.row_count() != bags.count + items)
    refuse_to_write(format, "any limit but one capacity for each bag");
  require_zero_one(instance, format, any_model_remedy);
  std::string text = fmt::format("{}\n{}\n", bags.count, items);
  for (int bag = 0; bag < bags.count; ++bag)
    (text += capacity_text(instance.rows[bags.row(bag, 0)])) += '\n';
  const DecimalVector profits = formats::values_of(instance);
  const DecimalVector weights = dense_weights(instance, instance.rows[bags.row(0, 0)]);
  for (int item = 0; item < items; ++item) {
    text += fmt::format("{}\t{}\n", number_text(weights, bags.helper(item, 0)),
                        number_text(profits, item));
  }
  return text;
}

// Each row is a good. Those at the end that are named as the reader names dummy goods stay so.
std::string write_cats(const Instance& instance) {
  constexpr std::string_view format = "cats";
  require_zero_one(instance, format, any_model_remedy);
  std::vector<std::string> bundles(instance.item_count());
  int goods = 0;
  int dummies = 0;
  for (; goods < instance.row_count(); ++goods) {
    const Row& row = instance.rows[goods];
    const auto bids = rivals_in(row);
    if (!bids) {
      refuse_to_write(format, fmt::format("row {}, which is no choice of at most one",
                                          excerpt(instance.row_label(goods))));
    }
    for (const int bid : *bids) (bundles[bid] += std::to_string(goods)) += '\t';
    dummies = row.name.starts_with("dummy") ? dummies + 1 : 0;
  }
  const DecimalVector prices = formats::values_of(instance);
  std::string lines;
  for (int bid = 0; bid < instance.item_count(); ++bid) {
    if (bundles[bid].empty()) {  // a bid must name a good
      bundles[bid] = fmt::format("{}\t", goods++);
      ++dummies;
    }
    lines += fmt::format("{}\t{}\t{}#\n", bid, number_text(prices, bid), bundles[bid]);
  }
  return fmt::format("goods {}\nbids {}\ndummy {}\n\n{}", goods - dummies, instance.item_count(),
                     dummies, lines);
}

}  // namespace satchel::formats
