#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "app/output/answer.hpp"
#include "app/output/progress.hpp"
#include "formats/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/ranking_record.hpp"
#include "model/verifier.hpp"

namespace satchel {
namespace {

using Grid = std::vector<std::vector<std::string>>;

constexpr std::size_t result_width = 100;
constexpr std::string_view result_indent = "          ";  // under a label's value

std::size_t letter_count(const std::string& text) {
  return std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
}

// The first column is set to the left, and the others to the right.
std::string grid_text(const Grid& grid) {
  std::vector<std::size_t> widths(grid[0].size());
  for (const auto& line : grid) {
    for (std::size_t i = 0; i < line.size(); ++i)
      widths[i] = std::max(widths[i], letter_count(line[i]));
  }
  std::string text;
  for (const auto& line : grid) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      const std::string padding(widths[i] - letter_count(line[i]), ' ');
      text += fmt::format("  {}", i == 0 ? line[i] + padding : padding + line[i]);
    }
    text += '\n';
  }
  return text;
}

std::size_t chosen_count(const Counts& x) { return x.size() - std::count(x.begin(), x.end(), 0); }

std::string left_out(std::size_t count, std::size_t shown) {
  if (count <= shown) return "";
  return fmt::format("{}and {} more, in the result file\n", result_indent, count - shown);
}

// Names stand one to a line, since they may hold commas; numbers run on.
std::string item_list(const Instance& instance, const Counts& x, std::size_t longest) {
  std::string text;
  std::size_t column = 0;
  std::size_t shown = 0;
  for (int item = 0; item < instance.item_count() && shown < longest; ++item) {
    if (x[item] == 0) continue;
    std::string label = terminal_text(instance.item_label(item));
    if (x[item] > 1) label += fmt::format(" (x{})", x[item]);
    if (shown == 0 || !instance.item_names.empty() || column + label.size() >= result_width) {
      text += fmt::format("{}{}", shown == 0 ? "" : "\n", result_indent);
      column = result_indent.size();
    } else {
      text += ' ';
    }
    text += label;
    column += label.size() + 1;
    ++shown;
  }
  return text + (shown > 0 ? "\n" : "") + left_out(chosen_count(x), shown);
}

std::string load_table(const Instance& instance, const Run& run, std::size_t longest) {
  if (instance.rows.empty()) return "";
  Grid grid{{"row", "load", "capacity", "slack"}};
  for (int index = 0; index < instance.row_count() && grid.size() <= longest; ++index) {
    const Row& row = instance.rows[index];
    const int places = row.weights.places();
    grid.push_back({terminal_text(instance.row_label(index)), to_text({run.loads[index], places}),
                    to_text({row.capacity, places}),
                    to_text({row.capacity - run.loads[index], places})});
  }
  return "\n" + grid_text(grid) + left_out(instance.rows.size(), longest);
}

std::string role_table(const Run& run) {
  struct Total {
    std::set<int> ranks;
    double seconds = 0;
    std::int64_t improvements = 0;
    bool on_gpu = false;
  };
  std::map<std::string, Total> totals;
  double all_seconds = 0;
  for (const RoleUse& use : run.roles) {
    if (use.work == 0) continue;
    Total& total = totals[use.role];
    total.ranks.insert(use.rank);
    total.seconds += use.seconds;
    total.improvements += use.improvements;
    total.on_gpu = total.on_gpu || use.device != "cpu";
    all_seconds += use.seconds;
  }
  if (all_seconds <= 0) return "";
  Grid grid{{"role", "ranks", "time", "improvements"}};
  for (const auto& [role, total] : totals) {
    grid.push_back({terminal_text(role) + (total.on_gpu ? " (GPU)" : ""),
                    std::to_string(total.ranks.size()),
                    fmt::format("{:.0f} %", 100 * total.seconds / all_seconds),
                    std::to_string(total.improvements)});
  }
  return "\n" + grid_text(grid);
}

std::string status_text(const Run& run) {
  if (run.optimal())
    return fmt::format("{}, proved in {:.3f} s", name_of(run.status()), run.seconds);
  using enum StopReason;
  const std::map<StopReason, std::string_view> causes{
      {time_limit, "the time limit"}, {work_limit, "the work limit"},
      {target, "the target"},         {gap, "the gap limit"},
      {signal, "a signal"},           {finished, "the method's own end"}};
  const auto cause = causes.find(run.stop_reason);
  return fmt::format("{}, stopped by {} at {:.3f} s", name_of(run.status()),
                     cause != causes.end() ? cause->second : name_of(run.stop_reason), run.seconds);
}

std::string finder_text(const Run& run) {
  const auto found = std::ranges::find_if(
      run.trace, [&](const Improvement& step) { return step.value == run.value; });
  if (found == run.trace.end()) return "";
  return fmt::format(", found by {} at {:.3f} s", terminal_text(found->role), run.seconds_to_best);
}

std::string ranking_text(const Answer& answer) {
  const ProvedRanking proved = proved_ranking(answer.run);
  const int shown = std::min(answer.listed, static_cast<int>(answer.run.pool.size()));
  const std::string solutions = formats::counted(shown, "distinct solution");
  if (proved.exhaustive && shown == proved.solutions) return "the problem has only " + solutions;
  const std::string met = shown < answer.listed ? "the search met only " + solutions + "; " : "";
  if (proved.solutions >= shown && met.empty()) return fmt::format("these are the best {}", shown);
  if (proved.solutions == 0) return met + "better ones than these may exist";
  return met + fmt::format("proved down to solution {}: better runners-up may exist after it",
                           std::min(shown, proved.solutions));
}

std::string runners_up(const Instance& instance, const Answer& answer, std::size_t longest) {
  const auto& pool = answer.run.pool;
  std::string text;
  for (std::size_t i = 1; i < pool.size() && std::cmp_less(i, answer.listed); ++i) {
    text += fmt::format("\n  solution {}: value {}, {}\n{}", i + 1,
                        to_text({verify(instance, pool[i]).value, instance.profits.places()}),
                        formats::counted(chosen_count(pool[i]), "item"),
                        item_list(instance, pool[i], longest));
  }
  if (answer.listed > 1) text += fmt::format("\n  {}\n", ranking_text(answer));
  return text;
}

}  // namespace

std::string readable_answer(const Answer& answer, const std::string& title, bool in_full) {
  const Instance& instance = *answer.entry.instance;
  const Run& run = answer.run;
  const int places = instance.profits.places();
  const std::size_t longest = in_full ? std::numeric_limits<std::size_t>::max() : longest_list;
  std::string text = fmt::format("\n{}\n", title);
  text += fmt::format("  value   {}{}\n", to_text({run.value, places}), finder_text(run));
  text += fmt::format("  bound   {}, gap {} %\n", to_text({run.bound, places}),
                      gap_text(run.value, run.bound));
  text += fmt::format("  status  {}\n", status_text(run));
  text += fmt::format("  items   {} of {}\n", chosen_count(run.x), instance.item_count());
  return text + item_list(instance, run.x, longest) + load_table(instance, run, longest) +
         runners_up(instance, answer, longest) + role_table(run);
}

bool is_cut_short(const Answer& answer) {
  return chosen_count(answer.run.x) > longest_list || answer.run.loads.size() > longest_list;
}

}  // namespace satchel
