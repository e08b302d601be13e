#include "formats/table/survey.hpp"

#include <fmt/format.h>

#include "formats/limits.hpp"
#include "formats/table/capacity_lines.hpp"
#include "formats/table/rows.hpp"
#include "formats/text/strings.hpp"
#include "formats/vocabulary.hpp"

namespace satchel::formats {
namespace {

// Such a column has a number in the line of capacities too.
bool numbers_the_lines(const Header& header, std::size_t column) {
  const std::string& heading = header.headings[column];
  const Meaning meaning = meaning_of(heading);
  return meaning == Meaning::identifier || meaning == Meaning::name ||
         (column == 0 && heading_words(heading).empty());
}

void observe_item(const Record& record, std::vector<Contents>& columns) {
  for (std::size_t column = 0; column < std::min(columns.size(), record.cells.size()); ++column) {
    Contents& contents = columns[column];
    if (contents.first.empty()) contents.first = record[column];
    contents.varies =
        contents.varies || (!record[column].empty() && record[column] != contents.first);
  }
}

void observe_capacities(const Record& record, const Header& header,
                        std::vector<Contents>& columns) {
  const char* const label = label_of(record).data();
  for (std::size_t column = 0; column < columns.size(); ++column) {
    const std::string_view cell = record[column];
    if (is_void(cell) || cell.data() == label || numbers_the_lines(header, column)) continue;
    if (spelling_of(cell).is_number() || spelling_of(columns[column].first).is_number())
      columns[column].has_capacity = true;
  }
}

}  // namespace

Survey survey_table(Source& source, const Header& header, std::size_t profit_column) {
  Survey survey{std::vector<Contents>(header.headings.size())};
  for_each_record(source, header, [&](const Record& record) {
    if (is_capacity_record(record, profit_column) ||
        (record.filled() == 1 && states_limit(record))) {
      survey.capacity_records.push_back(record);
      require_few_capacities(source, record.line.data(), survey.capacity_records.size());
    } else if (!record[profit_column].empty()) {
      observe_item(record, survey.contents);
    }
  });
  for (const Record& record : survey.capacity_records) {
    if (is_aligned(record, profit_column)) observe_capacities(record, header, survey.contents);
  }
  for (const Record& record : header.above) {
    if (states_limit(record)) {
      survey.capacity_records.push_back(record);
    } else if (std::ranges::any_of(record.line, is_digit)) {
      note_skipped(source, record.line, "above the header");
    }
  }
  return survey;
}

void require_few_capacities(const Source& source, const char* at, std::size_t count) {
  if (count <= max_named_capacities) return;
  source.fail(
      at,
      fmt::format("the lines or columns of capacities pass the limit of {}", max_named_capacities),
      "put all capacities in one row named capacity");
}

}  // namespace satchel::formats
