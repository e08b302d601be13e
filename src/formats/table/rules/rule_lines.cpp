#include "formats/table/rules/rule_lines.hpp"

#include <fmt/format.h>

#include "formats/escape.hpp"
#include "formats/labels.hpp"
#include "formats/table/capacity_lines.hpp"
#include "formats/table/rows.hpp"
#include "formats/table/rules/sentences.hpp"
#include "formats/text/spelling.hpp"
#include "formats/text/strings.hpp"
#include "formats/vocabulary.hpp"

namespace satchel::formats {
namespace {

[[noreturn]] void refuse_rule_line(const Source& source, std::string_view line) {
  source.fail(line.data(),
              fmt::format("the line states a rule that satchel cannot apply: {}", excerpt(line)),
              "remove it if it is only a remark; satchel knows capacities, --at-most, --force-in "
              "and --force-out, but no minimums or other rules");
}

bool is_item_number(std::string_view cell) {
  return spelling_of(cell).is_number() && !is_year(cell);
}

bool has_item_numbers(const Record& record, const Columns& columns) {
  const auto weighs = [&](const WeightColumn& weight) {
    return spelling_of(record[weight.column]).is_number();
  };
  return is_item_number(record[columns.profit]) && std::ranges::all_of(columns.weights, weighs);
}

}  // namespace

void require_no_floor(const Source& source, const Record& record, const Header& header,
                      const Columns& columns) {
  const std::string_view profit = record[columns.profit];
  const std::string_view label = label_of(record);
  const bool profitless =
      is_void(profit) || profit.data() == label.data() || record[columns.weights[0].column].empty();
  const bool bare = label.size() == 7 && same_heading(label, "minimum");
  if (!(profitless || profit == "0" || bare) || !is_floor_label(label)) return;
  const auto numbers = numbers_after_label(record);
  if (std::ranges::none_of(numbers, is_item_number)) return;
  // "Min Lee" may be an item with no profit, and "Minimum viable product, 2027" a remark.
  Words subject = without(without(subject_of(label), floor_words), " at required bound ");
  for (const std::string& heading : header.headings) {
    for (const std::string& word : heading_words(heading)) std::erase(subject, word);
  }
  const bool below_columns =
      is_void(profit) && record.filled() > 1 && record.line.data() > header.at;
  if (subject.empty() || below_columns || (profitless && mentions_limit(label)))
    refuse_rule_line(source, record.line);
}

void require_no_item_above(const Source& source, const Header& header, const Columns& columns) {
  for (const Record& record : header.above) {
    const bool is_item = record.cells.size() == header.headings.size() &&
                         has_item_numbers(record, columns) && !states_limit(record) &&
                         summary_of(label_of(record)) == Summary::none;
    if (!is_item) continue;
    source.fail(record.line.data(),
                fmt::format("the line looks like an item, but the table starts on line {}",
                            source.line_of(header.at)),
                "put a header above the first item, or remove the line");
  }
  const auto is_number = [&](const WeightColumn& weight) {
    return is_item_number(header.headings[weight.column]);
  };
  const std::string& profit = header.headings[columns.profit];
  const bool is_gap = is_void(profit) || profit[0] == '#' ||
                      is_one_of(lower_case(profit), {"n/a", "na", "tbd", "?", "null", "nan"});
  const bool weighs = std::ranges::any_of(columns.weights, is_number);
  if (header.at == header.body.data() || !(is_item_number(profit) || (is_gap && weighs))) return;
  source.fail(header.at, "the line is neither a header nor a complete item",
              "give it a profit and its weights, or put a header above it");
}

void require_no_rules(const Source& source, const std::vector<std::string_view>& lines,
                      const Header& header, const Columns& columns, const Instance& instance,
                      const std::vector<Decimal>& capacities) {
  if (lines.empty()) return;
  RuleSubjects subjects{.items = {instance.item_names.begin(), instance.item_names.end()},
                        .capacities = capacities};
  for (std::size_t column = 0; column < header.headings.size(); ++column) {
    if (column == columns.profit) continue;
    for (std::string& word : heading_words(header.headings[column]))
      subjects.headings.push_back(std::move(word));
  }
  for (const std::string_view line : lines) {
    if (states_rule(line, subjects)) refuse_rule_line(source, line);
  }
}

}  // namespace satchel::formats
