#include "formats/table/header.hpp"

#include <charconv>
#include <tuple>

#include "formats/labels.hpp"
#include "formats/measures.hpp"
#include "formats/readers.hpp"
#include "formats/table/rows.hpp"
#include "formats/text/spelling.hpp"
#include "formats/text/strings.hpp"
#include "formats/vocabulary.hpp"

namespace satchel::formats {
namespace {

constexpr std::size_t header_records = 50;  // how far down a header is looked for

std::size_t numeric_cells(const Record& record) {
  return std::ranges::count_if(record.cells,
                               [](const Cell& cell) { return spelling_of(cell.text).is_number(); });
}

// Whether the options give all columns by number, and the record has numbers there.
bool is_item_by_options(const Record& record, const ReadOptions& options) {
  const auto holds_number = [&](const std::string& option) {
    std::size_t column = 0;
    const char* const end = option.data() + option.size();
    return std::from_chars(option.data(), end, column).ptr == end && column > 0 &&
           spelling_of(record[column - 1]).is_number();
  };
  const auto& weights = options.weight_columns;
  return holds_number(options.profit_column) && !weights.empty() &&
         std::ranges::all_of(weights, holds_number) && !is_capacity_label(label_of(record));
}

struct Candidate {
  Header header;
  std::size_t profit = 0;
};

Candidate candidate_of(const Record& record, const ReadOptions& options) {
  Candidate candidate{{.at = record.line.data()}};
  Header& header = candidate.header;
  for (const Cell& cell : record.cells) {
    header.headings.push_back(literal_text(cell));
    const Meaning meaning = meaning_of(header.headings.back());
    const bool given = !options.profit_column.empty() &&
                       same_heading(header.headings.back(), options.profit_column) &&
                       !spelling_of(cell.text).is_number();
    if (meaning != Meaning::none || given) ++header.known;
    if (given ||
        (!header.has_profit && (meaning == Meaning::profit || meaning == Meaning::price))) {
      header.has_profit = true;
      candidate.profit = header.headings.size() - 1;
    }
  }
  return candidate;
}

// The last line with a heading for the profits before a number comes below that heading. Failing
// that, the last line of words before a line of numbers; or none, if numbers come first.
std::optional<Header> header_with(std::string_view text, char delimiter,
                                  const ReadOptions& options) {
  Records records(text, delimiter);
  std::vector<Record> seen;
  std::optional<Candidate> best;
  std::optional<Header> unnamed;
  std::optional<Header> wordy;  // the last line with no number at all
  for (Record record; seen.size() < header_records && records.next(record);
       seen.push_back(record)) {
    if (best && spelling_of(record[best->profit]).is_number() &&
        !is_capacity_record(record, best->profit)) {
      best->header.has_data = true;
      break;
    }
    if (record.filled() < 2 || (delimiter == ' ' && record.line.starts_with('#'))) continue;
    Candidate candidate = candidate_of(record, options);
    candidate.header.above = seen;
    candidate.header.body = records.rest();
    const bool is_item = is_item_by_options(record, options);
    if (numeric_cells(record) == 0) wordy = candidate.header;
    if (!is_item && candidate.header.has_profit &&
        (!best || candidate.header.known >= best->header.known)) {
      best = std::move(candidate);
    } else if ((unnamed && unnamed->has_data) || is_capacity_label(label_of(record))) {
      continue;
    } else if (!is_item && numeric_cells(record) < 2) {
      unnamed = std::move(candidate.header);
    } else {
      const bool headed = unnamed && unnamed->headings.size() + 1 >= record.cells.size();
      if (!headed) {
        unnamed = {.at = record.line.data(),
                   .headings = std::vector<std::string>(record.cells.size()),
                   .above = seen,
                   .body = text.substr(record.line.data() - text.data())};
      }
      unnamed->has_data = true;
    }
  }
  if (unnamed && !unnamed->has_data && wordy) unnamed = std::move(wordy);  // items of one number
  // An item called "Value pack" is no header.
  const bool below_data = best && unnamed && unnamed->has_data && unnamed->at < best->header.at &&
                          !best->header.has_data;
  std::optional<Header> header =
      best && !below_data ? std::optional(std::move(best->header)) : std::move(unnamed);
  if (header) header->delimiter = delimiter;
  return header;
}

bool is_units_record(const Record& record) {
  bool any_unit = false;
  for (std::size_t column = 0; column < record.cells.size(); ++column) {
    const std::string_view cell = record[column];
    const bool is_number = spelling_of(cell).is_number();
    const bool is_unit = is_unit_text(cell) || (cell.starts_with('(') && !is_number);
    if (is_number && (!is_unit || cell == "000")) return false;
    if (column == 0 && !is_unit && !is_void(cell) &&
        !is_one_of(lower_case(cell), {"unit", "units"}))
      return false;
    any_unit = any_unit || (is_unit && column > 0);
  }
  return any_unit;
}

void take_units(Header& header) {
  Records records(header.body, header.delimiter);
  if (Record record; records.next(record) && is_units_record(record)) {
    header.units = std::move(record);
    header.body = records.rest();
  }
}

}  // namespace

std::string literal_text(const Cell& cell) {
  const std::string text = cell.unescaped();
  return std::string(text.starts_with('\'') ? std::string_view(text).substr(1) : trim(text));
}

std::optional<std::size_t> column_named(const std::vector<std::string>& headings,
                                        const std::string& name) {
  for (const bool by_number : {false, true}) {
    std::vector<std::size_t> found;
    for (std::size_t column = 0; column < headings.size(); ++column) {
      if (same_heading(by_number ? std::to_string(column + 1) : headings[column], name))
        found.push_back(column);
    }
    if (!found.empty()) return found.size() == 1 ? std::optional(found[0]) : std::nullopt;
  }
  return std::nullopt;
}

std::optional<Header> find_header(std::string_view text, const ReadOptions& options) {
  std::string delimiters = "\t;,| ";  // a tie goes to the one that is rarer inside cells
  std::string_view rest = text;
  if (const std::string first = lower_case(take_line(rest).substr(0, 8));
      first.size() == 5 && first.starts_with("sep=")) {
    delimiters = first.substr(4);  // Excel's declaration
    text = rest;
  }
  const auto merit = [&](const Header& header) {
    const bool delimited = header.delimiter != ' ';
    return std::tuple(header.has_profit && header.known >= 2 && delimited,
                      header.has_profit && header.has_data, delimited, header.has_profit,
                      header.has_data, header.known, text.data() - header.at);
  };
  std::optional<Header> best;
  for (const char delimiter : delimiters) {
    std::optional<Header> header = header_with(text, delimiter, options);
    if (header && (!best || merit(*header) > merit(*best))) best = std::move(header);
  }
  if (best) take_units(*best);
  return best;
}

bool looks_like_table(std::string_view text) {
  text = text.substr(0, sniffed_bytes);
  if (std::ranges::all_of(text, [](char c) { return is_ascii(c) && !is_letter(c); })) return false;
  const auto header = find_header(text, {});
  if (!header || *header->at == '#') return false;
  if (header->known >= 2) return header->has_profit || header->delimiter != ' ';
  // Unknown headings count if the lines below have the same delimiter; a title's comma does not.
  const auto is_word = [](const std::string& heading) {
    return !heading.empty() && !is_digit(heading[0]);
  };
  return header->delimiter != ' ' && header->has_data &&
         std::ranges::count_if(header->headings, is_word) > 2;
}

}  // namespace satchel::formats
