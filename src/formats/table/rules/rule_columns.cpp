#include "formats/table/rules/rule_columns.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "formats/labels.hpp"
#include "formats/table/rows.hpp"
#include "formats/text/strings.hpp"
#include "formats/vocabulary.hpp"
#include "formats/words.hpp"

namespace satchel::formats {
namespace {

constexpr std::size_t shortest_ticker = 4;  // digits
constexpr std::string_view order_words =
    " order orders lot batch purchase buy take picks units amount per item each ";

enum class RuleColumn {
  none,
  quantity,  // "Max order"
  varying,   // "Limit": quantities, unless it has one value and so is a capacity
  any_cell,  // "Requires", "Min order": whatever a cell holds is a rule
  constant,  // "Min protein": a rule if it has one value, or else each item's own figure
  names,     // "Needs approval from", or no heading: a rule if its cells name items
};

RuleColumn rule_column_of(const Header& header, std::size_t column) {
  const std::string& heading = header.headings[column];
  const Words words = heading_words(heading);
  if (words.empty()) return RuleColumn::names;
  const auto is_only = [&](std::string_view list, std::string_view company) {
    return any_listed(words, list) && without(without(words, list), company).empty();
  };
  constexpr std::string_view company =
      " on with of to id ids item items project projects mutually group ";
  if (is_only(relation_words, company) ||
      is_only(" exclude excluded forbidden banned locked lock moq ", " is in out "))
    return RuleColumn::any_cell;
  const Words subject = without(without(words, copy_words), " size at ");
  const auto limits_orders = [&](std::string_view list) {
    return any_listed(subject, list) && without(without(subject, list), order_words).empty();
  };
  if (limits_orders(" min minimum least ") && words.size() > 1) return RuleColumn::any_cell;
  if (limits_orders(" max maximum most limit ") && (subject.size() > 1 || words.size() == 1))
    return subject.size() > 1 ? RuleColumn::quantity : RuleColumn::varying;
  if (any_listed(words, relation_words) || any_listed(words, " needs after "))
    return RuleColumn::names;
  if (!is_floor_label(heading) && !any_listed(words, " required target ")) return RuleColumn::none;
  const Words limited = without(without(subject_of(heading), floor_words), " at required target ");
  const auto is_limited = [&](const std::string& other) {
    return &other != &heading && capacity_names(join(limited, " "), other);
  };
  return std::ranges::any_of(header.headings, is_limited) ||
                 (limited.empty() && mentions_limit(heading)) ||
                 any_listed(limited, " items projects  products picks  ")
             ? RuleColumn::constant
             : RuleColumn::none;
}

bool says_nothing(std::string_view cell) {
  return is_void(cell) || truth_of(cell) == false ||
         is_one_of(lower_case(cell), {"0", "none", "n/a", "na", "[]"});
}

// What the items' cells in one column hold.
struct RuleCells {
  std::size_t column;
  RuleColumn kind;
  std::string_view first;
  bool varies = false;
  bool only_names = true;  // of other items

  bool is_rule() const {
    if (first.empty()) return false;
    if (kind == RuleColumn::constant) return !varies && spelling_of(first).is_number();
    if (kind == RuleColumn::varying) return varies;
    if (kind == RuleColumn::quantity) return spelling_of(first).is_number();
    return kind == RuleColumn::any_cell || only_names;
  }
};

}  // namespace

void require_sure_columns(const Source& source, const Header& header, const Columns& columns,
                          const std::vector<Contents>& contents, const ReadOptions& options) {
  const std::string& heading = header.headings[columns.profit];
  const Words words = heading_words(heading);
  const std::string profits = column_label(header, columns.profit);
  if (options.profit_column.empty() && any_listed(words, " risk penalty ") &&
      !any_listed(words, " adjusted adj weighted reduction reduced avoided ")) {
    source.fail(header.at, profits + " may be no profit, since less of it seems better",
                "name the column to maximise with --profit-column");
  }
  const bool in_percent = contents[columns.profit].first.ends_with('%') ||
                          heading.find('%') != heading.npos || header.units[columns.profit] == "%";
  if (options.profit_column.empty() && in_percent && any_listed(words, " return returns ")) {
    source.fail(header.at, profits + " is in percent, and rates of return do not add up",
                "add a column with each return as an amount, or pass --profit-column to add them "
                "as they are");
  }
  if (options.quantity_column.empty() && columns.most == 0 && !columns.name &&
      same_heading(header.headings[0], "stock") && contents[0].first.size() >= shortest_ticker &&
      is_digit(contents[0].first[0])) {
    source.fail(header.at, column_label(header, 0) + " could hold names or quantities",
                "pass --name-column 1 or --quantity-column 1");
  }
}

void require_no_rule_columns(const Source& source, const Header& header, const Columns& columns,
                             const Instance& instance) {
  std::vector<RuleCells> suspects;
  for (const std::size_t column : columns.unused) {
    const RuleColumn kind = rule_column_of(header, column);
    if (kind != RuleColumn::none) suspects.push_back({column, kind});
  }
  if (suspects.empty()) return;
  const std::unordered_set<std::string_view> names(instance.item_names.begin(),
                                                   instance.item_names.end());
  for_each_record(source, header, [&](const Record& record) {
    if (is_capacity_record(record, columns.profit) || is_remark(record, header, columns)) return;
    for (RuleCells& cells : suspects) {
      const std::string_view cell = record[cells.column];
      if (says_nothing(cell)) continue;
      if (cells.first.empty()) cells.first = cell;
      cells.varies = cells.varies || cell != cells.first;
      const std::string_view name = trim(cell.substr(0, cell.find_first_of(",;|")));
      cells.only_names =
          cells.only_names && columns.name && !is_digit(name.empty() ? ' ' : name[0]) &&
          (names.contains(cell) || names.contains(name)) && cell != record[*columns.name];
    }
  });
  for (const RuleCells& cells : suspects) {
    if (!cells.is_rule()) continue;
    source.fail(cells.first.data(),
                fmt::format("{} states a rule that satchel would not apply",
                            column_label(header, cells.column)),
                cells.kind == RuleColumn::quantity || cells.kind == RuleColumn::varying
                    ? "pass it as --quantity-column, or head it 'note' if it is only a remark"
                    : "head it 'note' if it is only a remark; minimums, conflicts and dependencies "
                      "need a general MIP solver");
  }
}

}  // namespace satchel::formats
