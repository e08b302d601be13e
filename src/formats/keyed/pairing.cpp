#include "formats/keyed/pairing.hpp"

#include <fmt/format.h>

#include <iterator>
#include <utility>

#include "formats/escape.hpp"
#include "formats/labels.hpp"
#include "formats/limits.hpp"
#include "formats/measures.hpp"
#include "formats/text/strings.hpp"
#include "formats/vocabulary.hpp"

namespace satchel::formats {
namespace {

bool counts_items(const Words& subject) {
  constexpr std::string_view nouns = " item items projects products players picks count ";
  return any_listed(subject, nouns) && without(without(subject, nouns), " number num ").empty();
}

std::vector<Node> values_of(const Minimum& minimum) {
  return minimum.value.is_scalar() ? std::vector{minimum.value} : minimum.value.children();
}

class RowPairing {
 public:
  RowPairing(const Source& source, const ReadOptions& options, Fields& fields)
      : source_(source), options_(options), fields_(fields) {}

  std::vector<StatedRow> run() {
    take_demand_rows();
    for (WeightSeries& series : fields_.weights)
      rows_.push_back({{series.name, series.at}, std::move(series)});
    take_count_capacity();
    turn_capacities();
    const std::vector<const Limits*> left = pair_capacities_in_place();
    for (const Minimum& minimum : fields_.minimums) pair_minimum(minimum);
    for (const Limits* limits : left) pair_left_over(*limits);
    return all_rows();
  }

 private:
  // "demand_weights" and "demands" are rows of their own, beside "weights" and "capacities".
  void take_demand_rows() {
    auto& weights = fields_.weights;
    const auto demands = std::ranges::find_if(fields_.minimums, [](const Minimum& minimum) {
      return minimum.subject.empty() && is_demand(minimum.value.key());
    });
    if (demands == fields_.minimums.end()) return;
    const auto taken = std::stable_partition(weights.begin(), weights.end(),
                                             [](const auto& series) { return !series.for_demand; });
    const std::vector<Node> values = values_of(*demands);
    if (taken == weights.end()) {
      if (values.size() < 2 || values.size() != fields_.profits.values.size()) return;
      source_.fail(demands->value.at(),
                   excerpt(demands->value.key()) + " has a number for each item",
                   R"(name it "weights" if they are the items', or "minimums" if the rows')");
    }
    require_one_a_row(demands->value, values.size(), weights.end() - taken);
    for (std::size_t row = 0; row < values.size(); ++row)
      last_rows_.push_back({{"", values[row].at(), {}, values[row]}, std::move(taken[row])});
    weights.erase(taken, weights.end());
    fields_.minimums.erase(demands);
  }

  void require_one_a_row(const Node& list, std::size_t size, std::size_t rows) const {
    if (size == rows) return;
    source_.fail(list.at(),
                 fmt::format("{} has {} for {}", excerpt(list.key()), counted(size, "value"),
                             counted(rows, "row")),
                 "give a list with one for each row, and null where a row has none");
  }

  void take_count_capacity() {
    const auto is_count = [&](const Limits& limits) {
      const auto is_limited = [&](const StatedRow& row) {
        return capacity_names(limits.name, row.limits.name);
      };
      return !limits.of_row && limits_item_count(limits.name) &&
             std::ranges::none_of(rows_, is_limited);
    };
    std::vector<Limits>& given = fields_.capacities;
    for (std::size_t index = given.size(); index-- > 0;) {
      const Limits& limits = given[index];
      if (!is_count(limits)) continue;
      if (!counts_items(subject_of(limits.name))) {
        source_.fail(limits.at, excerpt(limits.name) + " limits the number of some items",
                     R"(state it in "rows", as {"items": [...], "capacity": 2})");
      }
      count_.at = limits.at;
      count_.set(source_, Side::upper, *limits.capacity);
      given.erase(given.begin() + index);
      for (WholeRow& row : fields_.whole_rows) row.position -= row.position > index ? 1 : 0;
    }
  }

  void turn_capacities() {
    if (!fields_.relations) return;
    const std::vector<Node> relations = fields_.relations->children();
    require_one_a_row(*fields_.relations, relations.size(), fields_.capacities.size());
    for (std::size_t row = 0; row < relations.size(); ++row)
      fields_.capacities[row].turn(source_, relations[row]);
  }

  // By position, or by the headings as in a table. Returns those that found no row.
  std::vector<const Limits*> pair_capacities_in_place() {
    const std::vector<Limits>& given = fields_.capacities;
    Words weights;
    Words names;
    for (const StatedRow& row : rows_) weights.push_back(row.limits.name);
    for (const Limits& limits : given) names.push_back(limits.name);
    const bool single =
        weights.size() == 1 && (fields_.capacities_in_order || fields_.weights_in_order);
    const bool by_position = given.size() == weights.size() &&
                             (single || (fields_.weights_in_order && fields_.capacities_in_order));
    std::vector<std::optional<std::size_t>> pairs(weights.size());
    if (!by_position && !fields_.weights_in_order && matches_names())
      pairs = pair_capacities(weights, names);
    std::vector<const Limits*> left;
    left.reserve(given.size());
    for (const Limits& limits : given) left.push_back(&limits);
    for (std::size_t row = 0; row < weights.size(); ++row) {
      if (by_position) pairs[row] = row;
      if (!pairs[row]) continue;
      attach(*std::exchange(left[*pairs[row]], nullptr), rows_[row]);
      if (by_position && fields_.capacities_in_order && !names[row].empty())
        rows_[row].limits.name = names[row];
    }
    std::erase(left, nullptr);
    return left;
  }

  bool matches_names() const {
    return std::max({rows_.size(), fields_.capacities.size(), fields_.minimums.size()}) <=
           max_named_capacities;
  }

  void attach(const Limits& limits, StatedRow& row) const {
    if (limits.minimum) row.limits.set(source_, Side::lower, *limits.minimum);
    if (!limits.capacity) return;
    row.limits.set(source_, Side::upper, *limits.capacity);
    if (fields_.capacities_in_order || !options_.capacities.empty()) return;
    require_measure(limits.name, *limits.capacity, row);
  }

  void require_measure(const std::string& label, const Node& limit, const StatedRow& row) const {
    Words unused = fields_.ignored;
    const Meaning objective = meaning_of(fields_.profits.name);
    if (objective == Meaning::price || objective == Meaning::weight)
      unused.push_back(fields_.profits.name);
    require_same_measure(source_, limit.at(), {label, limit.text()}, {row.listed->name}, unused);
  }

  template <class Test>
  StatedRow* only_row(Test test) {
    if (!matches_names() || std::ranges::count_if(rows_, test) != 1) return nullptr;
    return &*std::ranges::find_if(rows_, test);
  }

  StatedRow* row_named(const Words& subject) {
    const auto name = [](const StatedRow& row) {
      return is_one_of(row.limits.name, {"", "w", "a"}) ? std::string("weight") : row.limits.name;
    };
    StatedRow* const same = only_row([&](auto& row) { return is_key(subject, row.limits.name); });
    return same != nullptr ? same
                           : only_row([&](auto& row) { return is_in_key(subject, name(row)); });
  }

  void pair_minimum(const Minimum& minimum) {
    const Node& value = minimum.value;
    if (minimum.subject.empty()) {
      const std::vector<Node> values = values_of(minimum);
      require_one_a_row(value, values.size(), rows_.size());
      for (std::size_t row = 0; row < values.size(); ++row)
        rows_[row].limits.set(source_, minimum.side, values[row]);
    } else if (StatedRow* const row = row_named(minimum.subject)) {
      row->limits.set(source_, minimum.side, value);
      const std::string_view unit = value.key().substr(
          std::min(value.key().find_first_of("(["), value.key().size()));  // "min" is not one
      require_measure(join(minimum.subject, " ") + std::string(unit), value, *row);
    } else if (counts_items(minimum.subject)) {
      count_.at = value.at();
      count_.set(source_, minimum.side, value);
    } else {
      source_.fail(value.at(),
                   fmt::format("the key {} is a lower or an exact limit, but names no one row of "
                               "weights",
                               excerpt(value.key())),
                   R"(name it after a key of the items other than the objective's, or state the )"
                   R"(row in "rows")");
    }
  }

  // A bare "capacity" is not for what only a minimum shows to be a weight.
  void pair_left_over(const Limits& limits) {
    // Beside --bag a named capacity may be a limit on all the bags together.
    const bool may_stay = !options_.bags.empty() && !subject_of(limits.name).empty();
    if (options_.replaces_capacities(rows_.size()) && !may_stay && !limits.minimum) return;
    const auto is_open = [](const StatedRow& row) {
      return !row.limits.capacity &&
             (!is_given(row.limits.minimum) || meaning_of(row.limits.name) == Meaning::weight);
    };
    const Words subject = subject_of(limits.name);
    StatedRow* const row = subject.empty() ? only_row(is_open) : row_named(subject);
    if (row != nullptr && !row->limits.capacity) return attach(limits, *row);
    source_.fail(limits.at,
                 fmt::format("{} of weights cannot be matched with the capacities given ({})",
                             counted(rows_.size(), "row"), fields_.capacities.size()),
                 "give one capacity for each row, both as lists or both by the rows' names");
  }

  // A row with weights of its own keeps its place among the limits.
  std::vector<StatedRow> all_rows() {
    std::vector<StatedRow> all;
    std::size_t next = 0;
    const auto take_up_to = [&](std::size_t end) {
      while (next < std::min(end, rows_.size())) all.push_back(std::move(rows_[next++]));
    };
    for (auto& [position, row] : fields_.whole_rows) {
      take_up_to(position);
      all.push_back(std::move(row));
    }
    take_up_to(rows_.size());
    std::ranges::move(last_rows_, std::back_inserter(all));
    if (count_.at != nullptr) all.push_back({count_});
    return all;
  }

  const Source& source_;
  const ReadOptions& options_;
  Fields& fields_;
  std::vector<StatedRow> rows_;  // one for each series of weights that needs limits
  std::vector<StatedRow> last_rows_;
  Limits count_{"item count"};
};

}  // namespace

std::vector<StatedRow> paired_rows(const Source& source, const ReadOptions& options,
                                   Fields& fields) {
  return RowPairing(source, options, fields).run();
}

}  // namespace satchel::formats
