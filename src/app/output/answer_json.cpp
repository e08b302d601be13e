#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "app/output/answer.hpp"
#include "app/output/objective.hpp"
#include "app/output/rows.hpp"
#include "formats/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/bags.hpp"
#include "model/ranking_record.hpp"
#include "model/verifier.hpp"

namespace satchel {
namespace {

std::string json_counts(std::span<const std::int64_t> x) {
  std::string text = "[";
  text.reserve(2 * x.size() + 2);
  for (const std::int64_t count : x) {
    if (text.size() > 1) text += ',';
    if (count >= 0 && count < 10) {
      text += static_cast<char>('0' + count);
    } else {
      text += std::to_string(count);
    }
  }
  return std::move(text) + "]";
}

std::string json_item_counts(const Instance& instance, const Counts& x) {
  return json_counts(std::span(x).first(instance.user_item_count()));
}

// A list like `x` for each bag.
std::string json_bags(const Instance& instance, const Counts& x) {
  std::vector<std::string> lists(instance.bags.count);
  Counts counts(instance.user_item_count());
  for (int bag = 0; bag < instance.bags.count; ++bag) {
    for (int item = 0; item < instance.user_item_count(); ++item)
      counts[item] = x[instance.bags.helper(item, bag)];
    lists[bag] = json_counts(counts);
  }
  return "[" + formats::join(lists, ",") + "]";
}

std::string json_value(const Instance& instance, Wide value) {
  return value == no_value ? "null" : to_text({value, instance.profits.places()});
}

std::string json_solutions(const Instance& instance, const Run& run, std::size_t listed) {
  std::vector<std::string> solutions(std::min(listed, run.pool.size()));
  for (std::size_t i = 0; i < solutions.size(); ++i) {
    const Wide value = verify(instance, run.pool[i]).value;
    solutions[i] =
        fmt::format(R"({{"value": {}, "objective": {}, "x": {}{}}})", json_value(instance, value),
                    objective_text(instance, value), json_item_counts(instance, run.pool[i]),
                    instance.has_bags() ? R"(, "bag": )" + json_bags(instance, run.pool[i]) : "");
  }
  return "[" + formats::join(solutions, ", ") + "]";
}

// With `loads`, each row also says by how much its load misses its limits.
std::string json_rows(const Instance& instance, const std::vector<int>& rows,
                      const std::vector<Wide>& loads = {}) {
  std::vector<std::string> objects;
  for (const int index : rows) {
    const Row& row = instance.rows[index];
    std::string members = fmt::format(R"("index": {}, "name": {}, "minimum": {}, "capacity": {})",
                                      index, json_string(instance.row_label(index)),
                                      minimum_text(row, "null"), capacity_text(row, "null"));
    if (!loads.empty()) {
      members += fmt::format(R"(, "load": {}, "off_by": {})", amount_text(row, loads[index]),
                             amount_text(row, -slack_of(row, loads[index])));
    }
    objects.push_back("{" + members + "}");
  }
  return "[" + formats::join(objects, ", ") + "]";
}

}  // namespace

std::string json_loads(const Instance& instance, const std::vector<Wide>& loads) {
  std::vector<std::string> texts(std::min<std::size_t>(loads.size(), user_row_count(instance)));
  for (std::size_t row = 0; row < texts.size(); ++row) {
    texts[row] = amount_text(instance.rows[row], loads[row]);
  }
  return "[" + formats::join(texts, ",") + "]";
}

std::string json_strings(std::vector<std::string> texts, std::string_view separator) {
  for (std::string& text : texts) text = json_string(text);
  return "[" + formats::join(texts, separator) + "]";
}

// Written by hand, because JSON libraries pass decimals through doubles.
std::string json_answer(const Answer& answer, const std::string& output_path) {
  const Instance& instance = *answer.entry.instance;
  const Run& run = answer.run;
  std::string line;
  const auto add = [&](const char* name, const auto& value) {
    fmt::format_to(std::back_inserter(line), "{}\"{}\": {}", line.empty() ? "{" : ", ", name,
                   value);
  };
  add("name", json_string(instance.name));
  add("n", instance.user_item_count());
  add("m", user_row_count(instance));
  add("value", json_value(instance, run.value));
  add("bound", json_value(instance, run.bound));
  add("sense", json_string(name_of(instance.sense)));
  add("objective", objective_text(instance, run.value, "null"));
  add("objective_bound", objective_text(instance, run.bound, "null"));
  add("gap_percent",
      run.has_solution() ? fmt::to_string(gap_percent(run.value, run.bound)) : "null");
  add("status", json_string(name_of(run.status())));
  add("stop_reason", json_string(name_of(run.stop_reason)));
  add("seconds", fmt::format("{:.6f}", run.seconds));
  add("seconds_to_best", fmt::format("{:.6f}", run.seconds_to_best));
  add("work", run.work);
  add("seed", run.seed);
  add("file", json_string(answer.entry.source.file));
  add("index", answer.entry.source.index);
  add("instance", answer.key.instance);
  add("run", answer.key.run);
  add("output", output_path.empty() ? "null" : json_string(output_path));
  add("load", run.has_solution() ? json_loads(instance, run.loads) : "null");
  add("x", run.has_solution() ? json_item_counts(instance, run.x) : "null");
  if (instance.has_bags()) add("bag", run.has_solution() ? json_bags(instance, run.x) : "null");
  if (run.status() == Status::infeasible) {
    add("conflicting_rows",
        json_rows(instance, without_linking_rows(instance, run.conflicting_rows)));
  } else if (run.status() == Status::unknown) {
    const Verdict nearest = run.nearest.empty() ? Verdict() : verify(instance, run.nearest);
    add("nearest", run.nearest.empty() ? "null" : json_item_counts(instance, run.nearest));
    add("broken_rows", json_rows(instance, nearest.broken_rows, nearest.loads));
  }
  if (answer.listed > 0) {
    add("solutions", json_solutions(instance, run, answer.listed));
    add("solutions_proved", std::min(proved_ranking(run).solutions, answer.listed));
  }
  return std::move(line) + "}\n";
}

}  // namespace satchel
