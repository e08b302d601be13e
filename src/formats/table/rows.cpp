#include "formats/table/rows.hpp"

#include <fmt/format.h>

#include "formats/escape.hpp"
#include "formats/labels.hpp"
#include "formats/text/spelling.hpp"
#include "formats/text/strings.hpp"

namespace satchel::formats {
namespace {

std::string_view first_text(const Record& record) {
  for (std::size_t column = 0; column < record.cells.size(); ++column) {
    const std::string_view cell = record[column];
    if (is_void(cell) || is_digit(cell[0])) continue;
    if (is_letter(cell[0]) || !spelling_of(cell).is_number()) return cell;
  }
  return {};
}

std::string_view rest_of_label_cell(const Record& record) {
  const std::string_view first = first_text(record);
  return trim(first.substr(std::min(label_of(record).size() + 1, first.size())));
}

// Not an item that has another delimiter.
bool is_lone_text(const Record& record) {
  if (record.filled() > 1 || first_text(record).empty()) return false;
  for (const char delimiter : {',', ';', '\t', ' '}) {
    Record other;
    Records(record.line, delimiter).next(other);
    const auto is_number = [](const Cell& cell) { return spelling_of(cell.text).is_number(); };
    if (std::ranges::count_if(other.cells, is_number) >= 2) return false;
  }
  return true;
}

bool is_marked_as_footnote(const Record& record) {
  const std::size_t colon = record[0].find(':');
  return colon != std::string_view::npos &&
         is_one_of(lower_case(record[0].substr(0, colon)),
                   {"note", "notes", "nb", "source", "sources", "footnote"});
}

}  // namespace

bool is_void(std::string_view cell) { return is_one_of(cell, {"", "-", "–", "—"}); }

std::string_view label_of(std::string_view cell) {
  return cell.starts_with('\'') ? std::string_view() : cell.substr(0, cell.find_first_of(":="));
}

std::string_view label_of(const Record& record) { return label_of(first_text(record)); }

std::vector<std::string_view> numbers_after_label(const Record& record) {
  const std::string_view rest = rest_of_label_cell(record);
  if (!rest.empty() && record.filled() > 1) {  // "Budget: 1,500" has been cut at its comma
    return {trim(record.line.substr(rest.data() - record.line.data()))};
  }
  if (!rest.empty()) return {rest};
  std::vector<std::string_view> numbers;
  const char* const label = first_text(record).data();
  for (std::size_t column = 0; column < record.cells.size(); ++column) {
    if (!is_void(record[column]) && record[column].data() != label)
      numbers.push_back(record[column]);
  }
  return numbers;
}

bool is_capacity_record(const Record& record, std::size_t profit_column) {
  const std::string_view label = label_of(record);
  const std::string_view profit = record[profit_column];
  const bool profitless = is_void(profit) || profit == "0" || profit.data() == label.data();
  return (profitless || record.filled() <= 2) && is_capacity_label(label);
}

bool is_aligned(const Record& record, std::size_t profit_column) {
  const std::string_view profit = record[profit_column];
  return rest_of_label_cell(record).empty() &&
         (is_void(profit) || profit.data() == label_of(record).data() ||
          (profit == "0" && record.filled() > 2));
}

bool is_remark(const Record& record, const Header& header, const Columns& columns) {
  const auto has_number = [&](std::size_t column) {
    return spelling_of(record[column]).is_number();
  };
  const auto weighs = [&](const WeightColumn& weight) { return has_number(weight.column); };
  const auto& weights = columns.weights;
  if (is_marked_as_footnote(record))
    return !has_number(columns.profit) || std::ranges::none_of(weights, weighs);
  const std::string_view profit = record[columns.profit];
  const bool plain = !profit.empty() && is_digit(profit[0]) &&
                     profit.find_first_not_of("0123456789.") == profit.npos;
  if (plain || has_number(columns.profit)) return false;
  if (is_lone_text(record) || (header.delimiter == ' ' && record[0] == "#")) return true;
  if (std::ranges::any_of(weights, weighs)) return false;
  const std::string_view line = record.line;
  if (line.starts_with('#')) return line.size() == 1 || !is_digit(line[1]);  // "#2" numbers an item
  if (record.cells.size() > header.headings.size()) {  // commas in a name have moved its numbers
    const std::size_t shift = record.cells.size() - header.headings.size();
    const auto weighs_there = [&](const WeightColumn& weight) {
      return has_number(weight.column + shift);
    };
    if (has_number(columns.profit + shift) && std::ranges::all_of(weights, weighs_there))
      return false;
  }
  constexpr std::size_t sentence = 4;  // words before the first comma
  return record.cells.size() != header.headings.size() && line.find(", ") != line.npos &&
         (line.starts_with('*') || words_of(record[0], sentence).size() >= sentence);
}

void note_skipped(Source& source, std::string_view line, std::string_view what) {
  if (!source.takes_notes()) return;
  source.note(
      fmt::format("skipped line {}, {}: {}", source.line_of(line.data()), what, excerpt(line)));
}

}  // namespace satchel::formats
