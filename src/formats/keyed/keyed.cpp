// Turns the fields of JSON or MiniZinc data into instances.
#include <fmt/format.h>

#include "formats/builder.hpp"
#include "formats/escape.hpp"
#include "formats/keyed/extras.hpp"
#include "formats/keyed/fields.hpp"
#include "formats/labels.hpp"
#include "formats/limits.hpp"
#include "formats/measures.hpp"
#include "formats/text/spelling.hpp"
#include "formats/text/strings.hpp"
#include "formats/vocabulary.hpp"

namespace satchel::formats {
namespace {

class KeyedBuilder {
 public:
  KeyedBuilder(Source& source, const ReadOptions& options, Fields fields, const char* at)
      : source_(source),
        options_(options),
        fields_(std::move(fields)),
        at_(at),
        mark_(source, options.decimal_mark) {
    mark_.presume_point();
  }

  Instance build() {
    require_parts();
    turn_matrix_if_by_item();
    require_sizes();
    observe_texts();
    instance_.name = fields_.name;
    instance_.rows.resize(fields_.weights.size());
    const std::vector<std::optional<Node>> capacities = name_rows();
    add_names();
    for (const auto& profit : fields_.profits.values)
      add_profit(source_, profit->at(), instance_, number(*profit));
    for (int row = 0; row < instance_.row_count(); ++row) {
      add_weights(row);
      if (!options_.capacities.empty()) continue;
      if (!capacities[row]) {
        source_.fail(
            at_, fmt::format("no capacity is given for row {}", excerpt(instance_.row_label(row))),
            "add the key \"capacity\" or a list \"rows\", or pass --capacity");
      }
      set_capacity(source_, capacities[row]->at(), instance_, row, number(*capacities[row]));
    }
    for (const auto& value : fields_.least.values) instance_.least.push_back(copies(value, 0));
    for (const auto& value : fields_.most.values) instance_.most.push_back(copies(value, 1));
    require_harmless_extras(source_, options_, fields_.extras, instance_);
    if (!fields_.ignored.empty()) source_.note("ignored " + excerpt_list(fields_.ignored));
    return std::move(instance_);
  }

 private:
  std::size_t items() const { return fields_.profits.values.size(); }

  void require_parts() {
    const std::string others =
        fields_.ignored.empty() ? "" : " among " + excerpt_list(fields_.ignored);
    if (fields_.profits.at == nullptr) {
      source_.fail(at_, "no profits were found" + others,
                   "give a list \"items\", or a list \"profits\"");
    }
    if (fields_.weights.empty() && items() == 0) {
      fields_.weights.resize(std::max(fields_.capacities.size(), options_.capacities.size()));
      fields_.weights_in_order = fields_.capacities_in_order = true;
    }
    if (fields_.weights.empty()) {
      source_.fail(at_, "no weights were found" + others,
                   "give each item a \"weight\", or give a list \"weights\"");
    }
  }

  // A matrix has a list for each row, unless only a list for each item fits its shape.
  void turn_matrix_if_by_item() {
    auto& lists = fields_.weights;
    const std::size_t width = lists[0].size;
    const auto has_width = [&](const WeightSeries& list) { return list.size == width; };
    if (!fields_.weights_in_order || lists.size() != items() || width == items() ||
        width != fields_.capacities.size() || width == 0 ||
        !std::ranges::all_of(lists, has_width)) {
      return;
    }
    std::vector<WeightSeries> rows(width, {"", lists[0].at, items()});
    for (std::uint32_t item = 0; item < items(); ++item) {
      for (const auto& [value, row] : lists[item].stated) rows[row].stated.push_back({value, item});
    }
    lists = std::move(rows);
    source_.note("the weights hold a list for each item");
  }

  void require_sizes() const {
    require_size(source_, at_, items(), fields_.weights.size());
    const auto require_length = [&](const auto& series, std::size_t size) {
      if (series.at == nullptr || size == items()) return;
      source_.fail(series.at,
                   fmt::format("{} has {} for {}",
                               series.name.empty() ? "a row of weights" : excerpt(series.name),
                               counted(size, "value"), counted(items(), "profit")),
                   "give one for each item");
    };
    for (const Series* series : {&fields_.names, &fields_.least, &fields_.most})
      require_length(*series, series->values.size());
    for (const WeightSeries& series : fields_.weights) require_length(series, series.size);
    for (const auto& stated : {fields_.stated_items, fields_.stated_rows}) {  // letters vary
      if (!stated || stated->text() == std::to_string(items()) ||
          stated->text() == std::to_string(fields_.weights.size()))
        continue;
      source_.fail(stated->at(),
                   fmt::format("{} is {}, but the data has {} and {}", excerpt(stated->key()),
                               excerpt(stated->text()), counted(items(), "item"),
                               counted(fields_.weights.size(), "row")),
                   "correct it, or complete the data");
    }
  }

  // Returns each row's capacity, where the file has one.
  std::vector<std::optional<Node>> name_rows() {
    const auto& given = fields_.capacities;
    std::vector<std::string> weights;
    std::vector<std::string> limits;
    weights.reserve(fields_.weights.size());
    limits.reserve(given.size());
    for (const WeightSeries& series : fields_.weights) weights.push_back(series.name);
    for (const NamedCapacity& capacity : given) limits.push_back(capacity.name);
    const bool single =
        weights.size() == 1 && (fields_.capacities_in_order || fields_.weights_in_order);
    const bool by_position = given.size() == weights.size() &&
                             (single || (fields_.weights_in_order && fields_.capacities_in_order));
    std::vector<std::optional<std::size_t>> pairs(weights.size());
    if (!by_position && !fields_.weights_in_order &&
        std::max(weights.size(), given.size()) <= max_named_capacities) {
      pairs = pair_capacities(weights, limits);
    }
    require_no_count_limit(weights);
    std::vector<std::optional<Node>> capacities(weights.size());
    std::vector<std::string> unused = fields_.ignored;
    if (meaning_of(fields_.profits.name) == Meaning::price) unused.push_back(fields_.profits.name);
    std::size_t paired = 0;
    for (std::size_t row = 0; row < weights.size(); ++row) {
      if (by_position) pairs[row] = row;
      const bool row_named = by_position && fields_.capacities_in_order && !limits[row].empty();
      instance_.rows[row].name = checked_name(source_, at_, row_named ? limits[row] : weights[row]);
      if (!pairs[row]) continue;
      capacities[row] = given[*pairs[row]].value;
      ++paired;
      if (fields_.capacities_in_order || !options_.capacities.empty()) continue;
      const Node& value = *capacities[row];
      require_same_measure(source_, value.at(), {limits[*pairs[row]], value.text()}, {weights[row]},
                           unused);
    }
    if (paired < given.size() && options_.capacities.empty()) {
      source_.fail(given[0].value.at(),
                   fmt::format("{} of weights cannot be matched with the capacities given ({})",
                               counted(weights.size(), "row"), given.size()),
                   "give one capacity for each row, both as lists or both by the rows' names");
    }
    return capacities;
  }

  void require_no_count_limit(const std::vector<std::string>& weights) const {
    for (const NamedCapacity& capacity : fields_.capacities) {
      const auto is_limited = [&](auto& weight) { return capacity_names(capacity.name, weight); };
      if (fields_.capacities_in_order && capacity.name != capacity.value.key()) continue;  // a row
      if (!limits_item_count(capacity.name) || std::ranges::any_of(weights, is_limited)) continue;
      source_.fail(capacity.value.at(), excerpt(capacity.name) + " limits the number of items",
                   "remove the key and pass --at-most");
    }
  }

  void add_weights(int row) {
    const auto stated = std::move(fields_.weights[row].stated);
    std::vector<Term> terms;
    terms.reserve(stated.size());
    for (const auto& [value, item] : stated)
      terms.push_back({number(value), value.at(), static_cast<int>(item)});
    set_weights(source_, instance_, row, terms);
  }

  void add_names() {
    if (fields_.names.at == nullptr && fields_.keyed_names.size() == items()) {
      for (const std::string& name : fields_.keyed_names)
        instance_.item_names.push_back(checked_name(source_, at_, name));
    }
    for (const auto& name : fields_.names.values) {
      const bool given = name && name->kind() != Kind::null;
      instance_.item_names.push_back(
          given ? checked_name(source_, name->at(), std::string(name->text())) : "");
    }
  }

  // Numbers in quotes may be spelled in any way, so they must agree on the decimal mark.
  void observe_texts() {
    const auto observe = [&](const Node& node) {
      if (node.kind() == Kind::text)
        mark_.observe(spelling_of(node.text()), node.text(), node.at());
    };
    for (const auto& profit : fields_.profits.values) observe(*profit);
    for (const NamedCapacity& capacity : fields_.capacities) observe(capacity.value);
    for (const WeightSeries& series : fields_.weights) {
      for (const auto& weight : series.stated) observe(weight.value);
    }
  }

  Decimal number(const Node& node) {
    if (!node.is_scalar())
      source_.fail(node.at(), "a list or an object stands for a number", "write one number there");
    if (node.kind() == Kind::number) return strict_number(source_, node.at(), node.text());
    const Spelling spelling = spelling_of(node.text());
    if (!spelling.is_number() || !spelling.unit.empty())
      refuse_number(source_, node.at(), node.text());
    return mark_.value_of(spelling, node.text(), node.at());
  }

  std::int64_t copies(const std::optional<Node>& node, std::int64_t usual) {
    if (!node || (usual == 0 && node->kind() == Kind::null)) return usual;
    if (const auto truth = truth_of(node->text())) return *truth ? 1 : 0;
    if (usual == 1 && means_unlimited(node->text())) return unlimited;
    return copies_of(source_, node->at(), number(*node));
  }

  Source& source_;
  const ReadOptions& options_;
  Fields fields_;
  const char* at_;
  DecimalMark mark_;
  Instance instance_;
};

}  // namespace

Instance instance_of_fields(Source& source, const ReadOptions& options, Fields fields,
                            const char* at) {
  return KeyedBuilder(source, options, std::move(fields), at).build();
}

}  // namespace satchel::formats
