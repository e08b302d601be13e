// Files of bare numbers. The layout is the one whose sizes account for every number; among several,
// the shape of the lines and the sense of the capacities decide. In doubt the file is refused.
#include <fmt/format.h>

#include "formats/builder.hpp"
#include "formats/plain/layouts.hpp"
#include "formats/readers.hpp"
#include "formats/text/file.hpp"
#include "formats/text/strings.hpp"

namespace satchel::formats {
namespace {

struct Fit {
  const Layout* layout;
  Plan plan;
  bool shaped;
};

Plan required_plan(const Source& source, const Numbers& numbers, const Layout& layout) {
  Plan plan = layout.plan(numbers);
  if (plan.fault.empty()) return plan;
  source.fail(
      numbers.place_of(plan.fault_index), plan.fault,
      fmt::format("complete or correct it as the {} layout ({}), or name another with --format",
                  layout.name, layout.description));
}

[[noreturn]] void refuse_in_doubt(const Source& source, const Numbers& numbers,
                                  const std::vector<Fit>& fits) {
  std::vector<std::string> choices;
  choices.reserve(fits.size());
  for (const Fit& fit : fits) {
    choices.push_back(fmt::format("--format {} ({})", fit.layout->name, fit.layout->description));
  }
  source.fail(numbers.place_of(0),
              fits.size() > 1 ? "the numbers fit more than one layout"
                              : "the numbers fit a layout by their count, but not by their lines",
              "if you know which is meant, pass " + join(choices, " or "));
}

Fit detect_layout(const Source& source, const Numbers& numbers) {
  std::vector<Fit> fits;
  const Layout* likeliest = nullptr;
  for (const Layout& layout : layouts()) {
    if (layout.starts == nullptr) continue;
    const bool starts = layout.starts(numbers);
    if (starts && likeliest == nullptr) likeliest = &layout;
    Plan plan = layout.plan(numbers);
    if (!plan.fault.empty()) continue;
    const bool shaped = starts && keeps_its_lines(numbers, plan.blocks[0]);
    fits.push_back({&layout, std::move(plan), shaped});
  }
  const auto is_certain = [&](const Fit& fit) {
    const Block& block = fit.plan.blocks[0];
    if (fit.shaped) return !fit.layout->has_twin || is_plausible(numbers, block);
    return numbers.is_shapeless() && block.step == 1 && is_plausible(numbers, block);
  };
  if (std::ranges::count_if(fits, is_certain) == 1) {
    return *std::ranges::find_if(fits, is_certain);
  }
  const auto is_shaped = [](const Fit& fit) { return fit.shaped; };
  if (likeliest != nullptr && std::ranges::none_of(fits, is_shaped)) {
    required_plan(source, numbers, *likeliest);
  }
  if (!fits.empty()) refuse_in_doubt(source, numbers, fits);
  source.fail(numbers.place_of(0),
              fmt::format("no known layout fits the file's {}", counted(numbers.size(), "number")),
              "check that it is complete; --format NAME shows where it departs from a layout");
}

// The name in a line such as "problem WEING1.DAT"; empty for any other line.
std::string_view problem_name(std::string_view line) {
  const auto words = words_of(line, 3);
  return words.size() == 2 && lower_case(words[0]) == "problem" ? words[1] : std::string_view();
}

std::string name_in_file(const Source& source, std::string_view name) {
  const std::string text = checked_name(source, name.data(), std::string(name));
  return is_one_of(extension_of(text), {"dat", "txt"}) ? stem_of(text) : text;
}

// Prose, then instances that each follow a line "problem NAME".
Parsed read_collection(Source& source, const ReadOptions& options) {
  const Layout& layout = layout_named(options.format.empty() ? "mknap2" : options.format);
  Parsed parsed{layout.name, layout.description};
  std::string_view name;
  const char* start = nullptr;
  const auto finish_section = [&](const char* end) {
    if (name.empty()) return;
    const Numbers numbers(source, {start, end}, options.decimal_mark);
    for (const Block& block : required_plan(source, numbers, layout).blocks) {
      parsed.instances.push_back(build_instance(source, numbers, block));
      parsed.instances.back().name = name_in_file(source, name);
    }
    require_instance_count(source, start, parsed.instances.size());
  };
  for (std::string_view rest = source.text(); !rest.empty();) {
    const std::string_view line = take_line(rest);
    if (problem_name(line).empty()) continue;
    finish_section(line.data());
    name = problem_name(line);
    start = rest.data();
  }
  finish_section(source.end());
  return parsed;
}

// Removes the comments and the line of text that may stand above the numbers, and returns the line.
std::string_view take_title(std::string_view& text) {
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = trim(take_line(rest));
    if (line.empty() || starts_comment(line)) continue;
    if (!is_letter(line[0]) && is_ascii(line[0])) break;
    text = rest;
    return line;
  }
  return {};
}

}  // namespace

std::vector<std::string> plain_layouts() {
  std::vector<std::string> names;
  for (const Layout& layout : layouts()) names.emplace_back(layout.name);
  return names;
}

bool looks_like_collection(std::string_view text) {
  text = text.substr(0, sniffed_bytes);
  if (text.find("+++") == text.npos) return false;
  for (bool after_rule = false; !text.empty();) {
    const std::string_view line = trim(take_line(text));
    if (after_rule && !problem_name(line).empty()) return true;
    if (!line.empty()) after_rule = line.starts_with("+++");
  }
  return false;
}

Parsed read_plain(Source& source, const ReadOptions& options) {
  if (looks_like_collection(source.text())) return read_collection(source, options);
  std::string_view text = source.text();
  const std::string_view title = take_title(text);
  const Numbers numbers(source, text, options.decimal_mark);
  const Fit fit = options.format.empty()
                      ? detect_layout(source, numbers)
                      : Fit{&layout_named(options.format),
                            required_plan(source, numbers, layout_named(options.format)), true};
  Parsed parsed{fit.layout->name, fit.layout->description};
  for (const Block& block : fit.plan.blocks) {
    parsed.instances.push_back(build_instance(source, numbers, block));
  }
  if (!title.empty() && parsed.instances.size() == 1) {
    parsed.instances[0].name = name_in_file(source, title);
  }
  return parsed;
}

}  // namespace satchel::formats
