#include <fmt/format.h>

#include <algorithm>

#include "app/output/answer.hpp"
#include "formats/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/ranking_record.hpp"
#include "model/verifier.hpp"

namespace satchel {
namespace {

std::string json_counts(const Counts& x) {
  std::string text = "[";
  text.reserve(2 * x.size() + 2);
  for (const std::int64_t count : x) {
    if (text.size() > 1) text += ',';
    if (count < 10) {
      text += static_cast<char>('0' + count);
    } else {
      text += std::to_string(count);
    }
  }
  return std::move(text) + "]";
}

std::string json_solutions(const Instance& instance, const Run& run, std::size_t listed) {
  std::vector<std::string> solutions(std::min(listed, run.pool.size()));
  for (std::size_t i = 0; i < solutions.size(); ++i) {
    const Decimal value{verify(instance, run.pool[i]).value, instance.profits.places()};
    solutions[i] =
        fmt::format(R"({{"value": {}, "x": {}}})", to_text(value), json_counts(run.pool[i]));
  }
  return "[" + formats::join(solutions, ", ") + "]";
}

}  // namespace

std::string json_loads(const Instance& instance, const std::vector<Wide>& loads) {
  std::vector<std::string> texts(loads.size());
  for (std::size_t row = 0; row < loads.size(); ++row) {
    texts[row] = to_text({loads[row], instance.rows[row].weights.places()});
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
  add("n", instance.item_count());
  add("m", instance.row_count());
  add("value", to_text({run.value, instance.profits.places()}));
  add("bound", to_text({run.bound, instance.profits.places()}));
  add("gap_percent", gap_percent(run.value, run.bound));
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
  add("load", json_loads(instance, run.loads));
  add("x", json_counts(run.x));
  if (answer.listed > 0) {
    add("solutions", json_solutions(instance, run, answer.listed));
    add("solutions_proved", std::min(proved_ranking(run).solutions, answer.listed));
  }
  return std::move(line) + "}\n";
}

}  // namespace satchel
