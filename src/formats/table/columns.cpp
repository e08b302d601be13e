#include "formats/table/columns.hpp"

#include <fmt/format.h>

#include "formats/escape.hpp"
#include "formats/labels.hpp"
#include "formats/table/capacity_lines.hpp"
#include "formats/table/rows.hpp"
#include "formats/table/rules/rule_columns.hpp"
#include "formats/table/survey.hpp"
#include "formats/vocabulary.hpp"
#include "formats/words.hpp"

namespace satchel::formats {
namespace {

class ColumnChooser {
 public:
  ColumnChooser(Source& source, const Header& header, const ReadOptions& options)
      : source_(source), header_(header), options_(options), taken_(header.headings.size()) {
    for (const std::string& heading : header.headings) meanings_.push_back(meaning_of(heading));
  }

  Columns choose() {
    for (const std::string& name : options_.weight_columns)
      columns_.weights.push_back({take_given(name)});
    if (!options_.name_column.empty()) columns_.name = take_given(options_.name_column);
    if (!options_.quantity_column.empty()) columns_.most = take_given(options_.quantity_column);
    columns_.profit =
        options_.profit_column.empty() ? find_profit() : take_given(options_.profit_column);
    survey();
    const CapacityLines lines(source_, header_, columns_.profit, measured_columns());
    for (const Record& record : capacity_records_) {
      if (const auto column = lines.column_meant(record)) contents_[*column].has_capacity = true;
    }
    if (columns_.weights.empty()) find_weights();
    if (!columns_.most)
      columns_.most = take_only(Meaning::most, "quantities", "give --quantity-column");
    columns_.least = take_only(Meaning::least, "least quantities", "rename one of them");
    attach_capacity_records(lines);
    attach_capacity_columns(lines);
    if (!columns_.name) columns_.name = find_name();
    for (std::size_t column = 0; column < taken_.size(); ++column) {
      const bool blank = header_.headings[column].empty() && contents_[column].first.empty();
      if (!taken_[column] && column != columns_.name && !blank) columns_.unused.push_back(column);
    }
    require_sure_columns(source_, header_, columns_, contents_, options_);
    return columns_;
  }

 private:
  std::vector<std::size_t> free_with(Meaning meaning) const {
    std::vector<std::size_t> found;
    for (std::size_t column = 0; column < meanings_.size(); ++column) {
      if (!taken_[column] && meanings_[column] == meaning) found.push_back(column);
    }
    return found;
  }

  std::size_t take(std::size_t column) {
    taken_[column] = true;
    return column;
  }

  std::string among_headings() const {
    const bool headed = header_.at != header_.body.data();
    return headed ? "among " + excerpt_list(header_.headings) : "in a table with no header";
  }

  std::size_t take_given(const std::string& name) {
    const auto column = column_named(header_.headings, name);
    if (column) return take(*column);
    source_.fail(header_.at,
                 fmt::format("{} is not exactly one column {}", excerpt(name), among_headings()),
                 "give a heading, or a column's number from 1");
  }

  std::optional<std::size_t> take_only(Meaning meaning, const char* what, const char* remedy) {
    const auto found = free_with(meaning);
    if (found.empty()) return std::nullopt;
    if (found.size() == 1) return take(found[0]);
    source_.fail(header_.at,
                 fmt::format("both {} and {} could hold the {}", column_label(header_, found[0]),
                             column_label(header_, found[1]), what),
                 remedy);
  }

  std::size_t find_profit() {
    for (const Meaning meaning : {Meaning::profit, Meaning::price}) {
      if (const auto column = take_only(meaning, "profits", "give --profit-column")) return *column;
    }
    source_.fail(
        header_.at, "no column of profits was found " + among_headings(),
        "head one 'profit', or give --profit-column and --weight-columns by heading or number");
  }

  void survey() {
    require_few_capacities(source_, header_.at, free_with(Meaning::capacity).size());
    Survey found = survey_table(source_, header_, columns_.profit);
    contents_ = std::move(found.contents);
    capacity_records_ = std::move(found.capacity_records);
    for (const std::size_t column : free_with(Meaning::capacity)) {  // each item's own budget
      if (contents_[column].varies && has_word(header_.headings[column], "budget"))
        meanings_[column] = Meaning::weight;
    }
  }

  std::vector<Measured> measured_columns() const {
    std::vector<Measured> columns;
    for (std::size_t column = 0; column < contents_.size(); ++column) {
      const Meaning meaning = meanings_[column];
      const bool may_weigh =
          column != columns_.profit && !contents_[column].is_text() &&
          (meaning == Meaning::none || meaning == Meaning::weight || meaning == Meaning::price);
      const std::string_view unit = header_.units[column];
      columns.push_back({header_.headings[column], may_weigh ? contents_[column].first : ""});
      if (!unit.empty())
        columns.back().label += fmt::format(fmt::runtime(unit[0] == '(' ? " {}" : " ({})"), unit);
    }
    return columns;
  }

  void find_weights() {
    const auto limits = free_with(Meaning::capacity);
    for (std::size_t column = 0; column < meanings_.size(); ++column) {
      const std::string& heading = header_.headings[column];
      const auto limits_it = [&](std::size_t limit) {
        return capacity_names(header_.headings[limit], heading);
      };
      const bool unknown =
          meanings_[column] == Meaning::none || meanings_[column] == Meaning::price;
      const bool weighs =
          contents_[column].has_capacity ||
          (meanings_[column] == Meaning::weight && summary_of(heading) == Summary::none) ||
          (unknown && !is_floor_label(heading) && std::ranges::any_of(limits, limits_it));
      if (weighs && !taken_[column]) columns_.weights.push_back({take(column)});
    }
    for (const Meaning meaning : {Meaning::weight, Meaning::price}) {
      if (columns_.weights.empty() && free_with(meaning).size() == 1)
        columns_.weights.push_back({take(free_with(meaning)[0])});
    }
    if (!columns_.weights.empty()) return;
    source_.fail(header_.at, "no column of weights was found " + among_headings(),
                 "head one 'weight', add a row named capacity, or give --weight-columns");
  }

  // "Max per team" beside a column of teams, or "Max foods" beside one of foods.
  bool limits_groups(std::string_view label) const {
    const Words words = subject_of(label);
    for (std::size_t column = 0; column < contents_.size() && !words.empty(); ++column) {
      const std::string& heading = header_.headings[column];
      if (contents_[column].is_text() &&
          (same_heading(heading + 's', words.back()) ||
           (any_listed(words, " per each ") && has_word(heading, words.back()))))
        return true;
    }
    return false;
  }

  // A sum of money beside bags of kilograms is no capacity of theirs.
  bool is_not_for_bags(const Record& record, const CapacityLines& lines) const {
    const auto numbers = numbers_after_label(record);
    if (options_.bags.empty() || numbers.empty()) return false;
    const Measure limited = measure_of({std::string(label_of(record)), numbers[0]});
    return limited == Measure::money &&
           std::ranges::all_of(columns_.weights, [&](const WeightColumn& weight) {
             const Measure weighed = measure_of(lines.column(weight.column));
             return weighed != Measure::unknown && weighed != limited;
           });
  }

  void attach_capacity_records(const CapacityLines& lines) {
    for (const Record& record : capacity_records_) {
      if (!options_.replaces_capacities(columns_.weights.size()) ||
          limits_item_count(label_of(record))) {
        lines.attach(record, columns_.weights);
      } else if (is_not_for_bags(record, lines) ||
                 (!is_capacity_label(label_of(record)) && limits_groups(label_of(record)))) {
        lines.refuse(record);
      } else {
        note_skipped(source_, record.line,
                     fmt::format("which {} replaces", options_.capacity_option()));
      }
    }
  }

  void attach_capacity_columns(const CapacityLines& lines) {
    std::vector<std::size_t> found = free_with(Meaning::capacity);
    std::erase_if(found, [&](std::size_t column) { return contents_[column].first.empty(); });
    if (found.empty() || options_.replaces_capacities(columns_.weights.size())) return;
    std::vector<std::string> weights(columns_.weights.size());
    std::vector<std::string> capacities(found.size());
    for (std::size_t i = 0; i < weights.size(); ++i)
      weights[i] = header_.headings[columns_.weights[i].column];
    for (std::size_t i = 0; i < found.size(); ++i) capacities[i] = header_.headings[found[i]];
    std::vector<std::string> unused;
    for (std::size_t column = 0; column < taken_.size() && options_.weight_columns.empty();
         ++column) {
      const bool price_as_profit = column == columns_.profit && meanings_[column] == Meaning::price;
      if (price_as_profit || (!taken_[column] && !lines.column(column).number.empty()))
        unused.push_back(header_.headings[column]);
    }
    const auto pairs = pair_capacities(weights, capacities);
    for (std::size_t row = 0; row < pairs.size(); ++row) {
      if (!pairs[row]) continue;
      const std::size_t column = take(found[*pairs[row]]);
      columns_.weights[row].capacity_column = column;
      require_same_measure(source_, header_.at,
                           {lines.column(column).label, contents_[column].first},
                           lines.column(columns_.weights[row].column), unused);
    }
    for (const std::size_t column : found) {
      if (taken_[column] || !options_.weight_columns.empty()) continue;
      source_.fail(
          header_.at,
          fmt::format("it is not clear which column {} limits", column_label(header_, column)),
          "name the weight in its heading, as in 'max volume', or give --weight-columns and "
          "--capacity");
    }
  }

  std::optional<std::size_t> find_name() const {
    const auto is_text = [&](std::size_t column) { return contents_[column].is_text(); };
    const auto names = free_with(Meaning::name);
    if (const auto text = std::ranges::find_if(names, is_text); text != names.end()) return *text;
    if (!names.empty()) return names[0];
    const auto others = free_with(Meaning::none);
    if (!others.empty() && others[0] == 0 && is_text(0)) return 0;
    if (const auto ids = free_with(Meaning::identifier); !ids.empty()) return ids[0];

    return std::nullopt;
  }

  Source& source_;
  const Header& header_;
  const ReadOptions& options_;
  std::vector<Meaning> meanings_;
  std::vector<Contents> contents_;
  std::vector<bool> taken_;
  std::vector<Record> capacity_records_;
  Columns columns_;
};

}  // namespace

Columns choose_columns(Source& source, const Header& header, const ReadOptions& options) {
  return ColumnChooser(source, header, options).choose();
}

}  // namespace satchel::formats
