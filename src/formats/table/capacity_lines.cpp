#include "formats/table/capacity_lines.hpp"

#include <fmt/format.h>

#include "formats/escape.hpp"
#include "formats/labels.hpp"
#include "formats/table/rows.hpp"
#include "formats/table/rules/sentences.hpp"
#include "formats/text/spelling.hpp"
#include "formats/text/strings.hpp"
#include "formats/vocabulary.hpp"

namespace satchel::formats {
namespace {

bool starts_as_number(std::string_view text) {
  const std::size_t digit = text.find_first_of("0123456789");
  return digit != text.npos && spelling_of(text.substr(0, digit + 1)).is_number();
}

bool is_numbered(std::string_view label) {
  const auto words = heading_words(label);
  return std::ranges::any_of(words, [](auto& word) { return is_digit(word[0]); });
}

// "Budget 2025" is not for "Cost 2026".
bool years_differ(std::string_view label, std::string_view heading) {
  return is_numbered(label) && is_numbered(heading) && !capacity_names(label, heading);
}

bool may_be_a_cost(const Measured& column) {
  return !column.number.empty() && measure_of(column) == Measure::money;
}

}  // namespace

bool states_limit(const Record& record) {
  const std::string_view label = label_of(record);
  if (!mentions_limit(label) || is_floor_label(label) || summary_of(label) == Summary::balance)
    return false;
  const auto numbers = numbers_after_label(record);
  if (std::ranges::none_of(numbers, starts_as_number)) return false;
  const std::string_view first = numbers[0];  // of "Capital budget, 2027", a year
  const bool dated = numbers.size() == 1 && is_year(first);
  if (!is_capacity_label(label)) return !dated && spelling_of(first).is_number();
  return !(dated && is_budget(label) && heading_words(label).size() > 1);
}

bool CapacityLines::is_below_columns(const Record& record) const {
  return record.line.data() > header_.at && is_capacity_record(record, profit_) &&
         is_aligned(record, profit_);
}

std::optional<std::size_t> CapacityLines::column_meant(const Record& record) const {
  const auto numbers = numbers_after_label(record);
  if (numbers.size() != 1 || is_below_columns(record)) return std::nullopt;
  const std::string label(label_of(record));
  Measure measure = measure_of({label, numbers[0]});
  if (measure == Measure::unknown && is_budget(label)) measure = Measure::money;
  const bool by_measure = measure != Measure::unknown && is_capacity_label(label);
  // From the surest sign to the least sure. The first that fits any column decides.
  enum Fit { same_words, named, weight_of_measure, same_measure, unfit };
  const auto subject = subject_of(label);
  const auto fit_of = [&](const Measured& column) {
    if (column.number.empty()) return unfit;
    if (capacity_names(label, column.label))
      return heading_words(column.label) == subject ? same_words : named;
    if (!by_measure || measure_of(column) != measure || years_differ(label, column.label))
      return unfit;
    return meaning_of(column.label) == Meaning::weight ? weight_of_measure : same_measure;
  };
  std::vector<Fit> fits(columns_.size());
  std::ranges::transform(columns_, fits.begin(), fit_of);
  const auto best = std::min_element(fits.begin(), fits.end());
  if (*best == unfit || std::count(fits.begin(), fits.end(), *best) > 1) return std::nullopt;
  return best - fits.begin();
}

void CapacityLines::attach(const Record& record, std::vector<WeightColumn>& weights) const {
  const auto numbers = numbers_after_label(record);
  const bool several = numbers.size() > 1;
  if (is_below_columns(record)) {
    for (WeightColumn& weight : weights) give(record, record[weight.column], several, weight);
    return;
  }
  const std::string_view label = label_of(record);
  if (const auto meant = column_meant(record)) {
    bool used = false;
    for (WeightColumn& weight : weights) {
      const bool over_it = weight.column > 1 && record[weight.column].data() == numbers[0].data() &&
                           is_aligned(record, profit_);
      if (over_it && weight.column != *meant) refuse(record);
      if (weight.column == *meant) give(record, numbers[0], several, weight);
      used = used || weight.column == *meant;
    }
    if (!used) note_skipped(source_, record.line, "a limit on a column that is left out");
    return;
  }
  if (!is_capacity_label(label)) refuse(record);
  if (numbers.size() != weights.size()) {
    source_.fail(record.line.data(),
                 fmt::format("the line gives {} for {} of weights",
                             counted(numbers.size(), "number"), counted(weights.size(), "column")),
                 "put each capacity below its column, with the profit left empty");
  }
  // A price is taken for the profit for want of another, but may as well be what a budget limits.
  const bool profits_are_prices = meaning_of(columns_[profit_].label) == Meaning::price;
  for (std::size_t row = 0; row < weights.size(); ++row) {
    const Measured& weight = columns_[weights[row].column];
    const bool other_money = is_budget(label) && weights.size() == 1 &&
                             measure_of(weight) != Measure::money &&
                             (profits_are_prices || std::ranges::any_of(columns_, may_be_a_cost));
    if (other_money || years_differ(label, weight.label)) refuse(record);
    give(record, numbers[row], several, weights[row]);
  }
}

void CapacityLines::give(const Record& record, std::string_view number, bool several,
                         WeightColumn& weight) const {
  if (is_void(number)) return;
  const Measured capacity{std::string(label_of(record)), number};
  const Measured& column = columns_[weight.column];
  // The label of a line of several capacities, such as "Budget ($k)", may speak of only some.
  const bool for_another =
      subject_of(capacity.label).empty() && measure_of(capacity) != measure_of(column) && several;
  if (!for_another) require_same_measure(source_, record.line.data(), capacity, column);
  weight.capacities.push_back(number);
  if (is_below_columns(record) || !source_.takes_notes()) return;
  source_.note(fmt::format("line {} gives the capacity for {}", source_.line_of(record.line.data()),
                           column_label(header_, weight.column)));
}

void CapacityLines::refuse(const Record& record) const {
  const std::string_view label = label_of(record);
  source_.fail(record.line.data(),
               fmt::format("it is not clear which column {} limits", excerpt(label)),
               limits_item_count(label)
                   ? "to limit the number of items, remove the line and pass --at-most"
                   : "put the number below its column in a row named capacity, or remove the line");
}

}  // namespace satchel::formats
