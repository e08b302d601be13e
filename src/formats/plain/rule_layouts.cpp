#include "formats/plain/rule_layouts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "formats/builder.hpp"
#include "formats/limits.hpp"
#include "formats/text/strings.hpp"
#include "model/bags.hpp"
#include "model/error.hpp"
#include "model/relatives.hpp"

namespace satchel::formats {
namespace {

// Whether none of `count` numbers, `step` apart, passes the limit. If one does in a file without
// telling lines, weights may have been taken for capacities.
bool all_within(const Numbers& numbers, std::size_t first, std::size_t count, std::size_t step,
                double limit) {
  for (std::size_t i = 0; i < count; ++i) {
    if (approximately(numbers[first + i * step]) > limit) return false;
  }
  return true;
}

void require_promised_end(Cursor& cursor, const Numbers& numbers, const std::string& promise) {
  if (cursor.left() == 0) return;
  cursor.fault(numbers.size() - cursor.left(),
               fmt::format("the file goes on for {}{}", counted(cursor.left(), "number"), promise),
               cursor.left());
}

bool names_an_item(Decimal number, std::size_t items) {
  return number.places == 0 && number.digits >= 1 && number.digits <= items;
}

void check_hifi_pairs(Cursor& cursor, const Numbers& numbers, std::size_t first, std::size_t n) {
  for (std::size_t index = first; cursor.sound() && index < numbers.size(); ++index) {
    const Decimal item = numbers[index];
    if (!names_an_item(item, n)) {
      cursor.fault(index, fmt::format("a conflict names item {}, and the items are 1 to {}",
                                      to_text(item), n));
    } else if ((index - first) % 2 == 1 && item.digits == numbers[index - 1].digits) {
      cursor.fault(index, fmt::format("item {} is in conflict with itself", to_text(item)));
    }
  }
}

// At the place where the pairs should start or, if numbers are lacking or extra, halfway from
// there.
bool has_pair_lines(const Numbers& numbers, std::size_t pairs, std::size_t n) {
  if (pairs >= numbers.size()) return false;
  const std::size_t halfway = (pairs + numbers.size()) / 2;
  for (const std::size_t index : {pairs, pairs + 1, halfway, halfway + 1}) {
    if (numbers.lines_of_width_from(index, 2) > 1) return true;
  }
  return numbers.lines_of_width_from(pairs, 2) == 1 && names_an_item(numbers[pairs], n);
}

constexpr std::size_t hifi_header = 3;

RuleFit judge_hifi(const Numbers& numbers) {
  Cursor cursor(numbers);
  const std::size_t n = cursor.count("the number of items", 1, max_items);
  const std::size_t conflicts = cursor.count("the number of conflicts", 0, max_sparse_rows - 1);
  const std::size_t capacity = cursor.skip(1, "the header");
  RuleFit fit{.has_header = numbers.line_width(0) == hifi_header};
  if (!cursor.sound()) return {cursor.finish(), fit.has_header};

  const std::string promise = fmt::format(", where the header promises {} and {}",
                                          counted(n, "item"), counted(conflicts, "conflict"));
  const std::size_t weights = hifi_header + n;
  const std::size_t pairs = weights + n;
  cursor.promise(promise);
  cursor.skip(n, "the profits");
  cursor.skip(n, "the weights");
  cursor.skip(2 * conflicts, "the pairs");
  require_promised_end(cursor, numbers, promise);
  check_hifi_pairs(cursor, numbers, pairs, n);
  fit.misfit = cursor.finish();

  // A profit and a weight on each line would be another order of the same count of numbers.
  const bool has_item_lines = n > 2 && numbers.line_width(1) == 2;
  if (has_item_lines || numbers[capacity].digits <= 0) return fit;
  const bool has_parts = fit.has_header && numbers.starts_line(weights);
  // The other layouts with this header count rows second, and seldom have more of them than items.
  const bool ends_before_many_pairs = numbers.size() <= pairs + 1 && conflicts > n;
  fit.has_own_lines = n > 2 && (fit.fits() ? has_parts : fit.has_header) &&
                      (has_pair_lines(numbers, pairs, n) || ends_before_many_pairs);
  if (!fit.fits()) return fit;
  fit.is_plausible =
      fit.has_own_lines ||
      ((has_parts || ((fit.has_header || numbers.is_shapeless()) && conflicts > 0)) &&
       all_within(numbers, weights, n, 1, approximately(numbers[capacity])));
  return fit;
}

Parsed build_hifi(const Source& source, const Numbers& numbers) {
  const auto n = static_cast<std::size_t>(numbers[0].digits);
  Row weights{.weights = numbers.slice(hifi_header + n, n, 1)};
  if (!weights.set_capacity(numbers[2])) refuse_digits(source, numbers.place_of(2), numbers[2]);
  std::vector<ItemPair> conflicts;
  conflicts.reserve(static_cast<std::size_t>(numbers[1].digits));
  for (std::size_t index = hifi_header + 2 * n; index < numbers.size(); index += 2)
    conflicts.emplace_back(numbers[index].digits - 1, numbers[index + 1].digits - 1);
  Parsed parsed{.capacity_rows = 1};
  parsed.instances.push_back(conflict_instance(numbers.slice(hifi_header, n, 1), std::move(weights),
                                               std::move(conflicts), 1));
  return parsed;
}

constexpr std::size_t fk_header = 2;

void check_fk_signs(Cursor& cursor, const Numbers& numbers, std::size_t items) {
  for (std::size_t index = fk_header; cursor.sound() && index < numbers.size();
       index += index < items ? 1 : 2) {
    if (numbers[index].digits >= 0) continue;
    cursor.fault(index,
                 index < items
                     ? fmt::format("bag {} has a negative capacity", index - fk_header + 1)
                     : fmt::format("item {} has a negative weight", (index - items) / 2 + 1));
  }
}

RuleFit judge_fk(const Numbers& numbers) {
  Cursor cursor(numbers);
  const std::size_t bags = cursor.count("the number of bags", 1, max_items);
  const std::size_t n = cursor.count("the number of items", 1, max_items);
  const bool has_split_header = numbers.lines_have_width(0, 2, 1) && !numbers.is_shapeless();
  RuleFit fit{.has_header = has_split_header || numbers.line_width(0) == fk_header};
  if (!cursor.sound()) return {cursor.finish(), fit.has_header};

  const std::string promise = fmt::format(", where the header promises {} and {}",
                                          counted(bags, "bag"), counted(n, "item"));
  const std::size_t items = fk_header + bags;
  cursor.promise(promise);
  cursor.skip(bags, "the capacities");
  cursor.skip(2 * n, "the items");
  require_promised_end(cursor, numbers, promise);
  check_fk_signs(cursor, numbers, items);
  fit.misfit = cursor.finish();

  // Only a line for each item shows that a weight and a profit alternate. If the capacities are
  // two on a line as well, nothing shows where they stand but their size.
  const std::size_t item_lines = numbers.lines_of_width_from(items, 2);
  const std::size_t header_lines = has_split_header ? 2 : 1;
  const std::size_t first_width = numbers.line_width(header_lines);
  const bool has_capacity_lines = numbers.lines_have_width(header_lines, bags, 1) ||
                                  (first_width != 2 && (first_width == bags || first_width > 3));
  if (!fit.fits()) {
    fit.has_own_lines = (has_split_header && first_width == 1) ||
                        (fit.has_header && has_capacity_lines && item_lines > 2);
    return fit;
  }
  if (!fit.has_header || item_lines < n) return fit;
  fit.has_own_lines = has_capacity_lines;
  fit.is_plausible =
      fit.has_own_lines ||
      (bags == 2 && all_within(numbers, items, n, 2,
                               std::max(approximately(numbers[2]), approximately(numbers[3]))));
  return fit;
}

Parsed build_fk(const Source& source, const Numbers& numbers) {
  const auto count = static_cast<std::size_t>(numbers[0].digits);
  const auto n = static_cast<std::size_t>(numbers[1].digits);
  const std::size_t items = fk_header + count;
  Instance knapsack{.profits = numbers.slice(items + 1, n, 2),
                    .rows = {{.weights = numbers.slice(items, n, 2)}}};
  Parsed parsed;
  try {
    require_bags_within_limit(knapsack.item_count(), static_cast<std::int64_t>(count), 1);
    std::vector<BagCapacities> bags(count);
    for (std::size_t bag = 0; bag < count; ++bag) bags[bag] = {numbers[fk_header + bag]};
    parsed.instances.push_back(with_bags(std::move(knapsack), bags));
  } catch (const InputError& error) {
    source.fail(numbers.place_of(0), error.cause, error.remedy);
  }
  return parsed;
}

constexpr std::array all_rule_layouts{
    RuleLayout{"hifi", "n conflicts capacity, profits, weights, then the pairs, counted from 1",
               judge_hifi, build_hifi},
    RuleLayout{"fk", "bags n, capacities, then a weight and a profit for each item", judge_fk,
               build_fk}};

}  // namespace

std::span<const RuleLayout> rule_layouts() { return all_rule_layouts; }

const RuleLayout* rule_layout_named(std::string_view name) {
  const auto* const found = std::ranges::find(all_rule_layouts, name, &RuleLayout::name);
  return found == all_rule_layouts.end() ? nullptr : found;
}

RuleFit judge_rule_layout(const RuleLayout& layout, const Numbers& numbers) {
  RuleFit fit = layout.judge(numbers);
  fit.layout = &layout;
  return fit;
}

Parsed read_rule_fit(const Source& source, const Numbers& numbers, const RuleFit& fit) {
  const RuleLayout& layout = *fit.layout;
  if (!fit.fits()) refuse_misfit(source, numbers, fit.misfit, layout.name, layout.description);
  Parsed parsed = layout.build(source, numbers);
  parsed.format = layout.name;
  parsed.description = layout.description;
  return parsed;
}

}  // namespace satchel::formats
