// Reads the items of a table. Whatever is skipped is noted, and whatever is in doubt is refused.
#include <fmt/format.h>

#include "formats/builder.hpp"
#include "formats/escape.hpp"
#include "formats/labels.hpp"
#include "formats/readers.hpp"
#include "formats/table/capacity_lines.hpp"
#include "formats/table/cells.hpp"
#include "formats/table/rows.hpp"
#include "formats/table/rules/rule_columns.hpp"
#include "formats/table/rules/rule_lines.hpp"
#include "formats/table/summaries.hpp"
#include "formats/table/totals.hpp"
#include "formats/text/strings.hpp"

namespace satchel::formats {
namespace {

class TableReader {
 public:
  TableReader(Source& source, const Header& header, const Columns& columns,
              const ReadOptions& options)
      : source_(source),
        header_(header),
        columns_(columns),
        options_(options),
        cells_(source, header, columns, options),
        numbers_(columns.weights.size() + 1),
        capacities_(columns.weights.size()),
        watch_(source, columns.name.has_value()) {}

  Instance read() {
    for (const WeightColumn& weight : columns_.weights) {
      instance_.rows.push_back(
          {checked_name(source_, header_.at, header_.headings[weight.column])});
    }

    for (const Record& record : header_.above) {
      require_no_floor(source_, record, header_, columns_);
      if (!states_limit(record)) passed_over_.push_back(record.line);
    }
    require_no_item_above(source_, header_, columns_);
    if (!header_.units.cells.empty()) note_skipped(source_, header_.units.line, "the units");
    for_each_record(source_, header_, [&](const Record& record) { read_record(record); });
    watch_.finish();
    require_no_rule_columns(source_, header_, columns_, instance_);
    std::vector<Decimal> capacities = options_.capacities;
    if (options_.capacities.empty()) {
      set_capacities();
      for (const Row& row : instance_.rows) {
        if (row.has_capacity()) capacities.push_back({row.capacity, row.weights.places()});
      }
    }
    for (const auto& bag : options_.bags)
      capacities.insert(capacities.end(), bag.begin(), bag.end());
    require_no_rules(source_, passed_over_, header_, columns_, instance_, capacities);
    return std::move(instance_);
  }

 private:
  struct Capacity {
    Decimal number;
    std::string_view text;
  };

  std::size_t column_of(std::size_t number) const {
    return number == 0 ? columns_.profit : columns_.weights[number - 1].column;
  }

  void read_record(const Record& record) {
    if (is_capacity_record(record, columns_.profit)) return require_cells_in_place(record, false);
    if (is_remark(record, header_, columns_)) {
      if (record.filled() == 1 && states_limit(record)) return;
      require_no_floor(source_, record, header_, columns_);
      passed_over_.push_back(record.line);
      return note_skipped(source_, record.line, "a remark");
    }
    require_size(source_, record.line.data(), ++lines_, instance_.row_count());
    if (is_void(record[columns_.profit])) require_no_floor(source_, record, header_, columns_);
    const bool summary = is_summary(record);
    require_cells_in_place(record, !summary);
    if (summary) return;
    require_no_floor(source_, record, header_, columns_);
    for (std::size_t i = 0; i < numbers_.size(); ++i) {
      const std::string_view cell = record[column_of(i)];
      if (cell.empty()) refuse_empty(record, column_of(i));
      numbers_[i] = cells_.number(cell, column_of(i));
    }
    add_item(record);
  }

  bool is_summary(const Record& record) {
    if (!may_be_summary(record, columns_)) return false;
    if (!summaries_) summaries_ = find_summaries(source_, header_, columns_, cells_);
    return std::binary_search(summaries_->begin(), summaries_->end(), record.line.data());
  }

  [[noreturn]] void refuse_empty(const Record& record, std::size_t column) const {
    const char* remedy = "write a number there, 0 if there is none";
    if (column == columns_.profit)
      remedy = "name the line 'capacity' if it is a limit, or write the item's profit there";
    if (limits_item_count(label_of(record)))
      remedy = "to limit the number of items, remove the line and pass --at-most";
    source_.fail(record.line.data(),
                 fmt::format("the cell in {} is empty", column_label(header_, column)), remedy);
  }

  // A stray delimiter shifts the cells after it, even if the last one is empty.
  void require_cells_in_place(const Record& record, bool is_item) {
    const std::size_t expected = header_.headings.size();
    const std::size_t width = std::max(record.cells.size(), expected);
    if (is_item && item_width_ == 0) item_width_ = width;
    bool shifted = is_item && width != item_width_;
    for (std::size_t column = expected; column < width; ++column)
      shifted = shifted || !record[column].empty();
    if (!shifted) return;
    source_.fail(
        record.line.data(),
        fmt::format("the line has {} where {} has {}", counted(record.cells.size(), "cell"),
                    width > expected ? "the header" : "the first item",
                    width > expected ? expected : item_width_),
        "put quotes around a name or a number that holds the delimiter");
  }

  void add_item(const Record& record) {
    const char* const at = record.line.data();
    const bool has_name = columns_.name && *columns_.name < record.cells.size();
    if (columns_.name)
      instance_.item_names.push_back(
          has_name ? checked_name(source_, at, literal_text(record.cells[*columns_.name])) : "");
    add_profit(source_, at, instance_, *numbers_[0]);
    for (int row = 0; row < instance_.row_count(); ++row) {
      add_weight(source_, at, instance_, row, *numbers_[row + 1]);
      const auto& column = columns_.weights[row].capacity_column;
      if (column && !record[*column].empty()) agree_on_capacity(row, record[*column]);
    }
    if (columns_.least)
      instance_.least.push_back(cells_.copies(record[*columns_.least], *columns_.least));
    if (columns_.most)
      instance_.most.push_back(cells_.copies(record[*columns_.most], *columns_.most));
    watch_.add(at, numbers_, has_name && record[*columns_.name].starts_with('\''));
  }

  void agree_on_capacity(int row, std::string_view text) {
    std::optional<Capacity>& known = capacities_[row];
    if (known && known->text == text) return;
    const Decimal number = cells_.number(text, columns_.weights[row].column);
    if (!known) known = {number, text};
    if (to_text(known->number) == to_text(number)) return;
    source_.fail(text.data(),
                 fmt::format("the capacity for {} is {} here and {} on line {}",
                             column_label(header_, columns_.weights[row].column), excerpt(text),
                             excerpt(known->text), source_.line_of(known->text.data())),
                 "keep one of them, or pass --capacity");
  }

  void set_capacities() {
    for (int row = 0; row < instance_.row_count(); ++row) {
      for (const std::string_view text : columns_.weights[row].capacities)
        agree_on_capacity(row, text);
      if (!capacities_[row] && !options_.bags.empty()) {
        instance_.rows[row].capacity = no_capacity;
        continue;
      }
      if (!capacities_[row]) {
        source_.fail(
            header_.at,
            "the table has no capacity for " + column_label(header_, columns_.weights[row].column),
            instance_.row_count() == 1 ? "pass --capacity, or add a row named capacity"
                                       : "pass --capacity, add it in a row named capacity, or "
                                         "leave the column out with --weight-columns");
      }
      set_capacity(source_, capacities_[row]->text.data(), instance_, row,
                   capacities_[row]->number);
    }
  }

  Source& source_;
  const Header& header_;
  const Columns& columns_;
  const ReadOptions& options_;
  CellReader cells_;
  LineNumbers numbers_;
  std::vector<std::optional<Capacity>> capacities_;
  std::optional<std::vector<const char*>> summaries_;  // looked for once a line may be one
  std::vector<std::string_view> passed_over_;          // titles and remarks
  SumWatch watch_;
  std::size_t item_width_ = 0;
  std::size_t lines_ = 0;
  Instance instance_;
};

}  // namespace

Parsed read_table(Source& source, const ReadOptions& options) {
  const auto header = find_header(source.text(), options);
  if (!header) {
    source.fail(
        source.text().data(), "no header was found",
        "start the table with a line such as name,profit,weight, or name its layout with --format");
  }
  const Columns columns = choose_columns(source, *header, options);
  Parsed parsed{header->delimiter == '\t' ? "tsv" : "csv", describe_columns(*header, columns)};
  parsed.instances.push_back(TableReader(source, *header, columns, options).read());
  return parsed;
}

}  // namespace satchel::formats
