// satchel generate: seeded instances of the standard families.
#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <string>
#include <vector>

#include "app/cli/command.hpp"
#include "formats/write.hpp"
#include "model/generate/families.hpp"

namespace satchel {
namespace {

constexpr int most_generated_items = 100'000'000;
constexpr int most_generated_rows = 100'000;
constexpr int most_generated_instances = 1'000'000;
constexpr std::int64_t most_generated_numbers = 500'000'000;  // all are held until written

std::vector<std::string> profit_kind_names() { return {"uniform", "narrow", "equal"}; }

bool family_takes(const std::string& kind, const std::string& option) {
  if (option == "density") return kind == "sparse";
  if (option == "profits") return kind == "cotta-troya";
  if (option == "groups" || option == "small-share" || option == "epsilon") return kind == "jooken";
  if (option == "tightness") return kind != "jooken";
  if (option == "capacity") return kind != "cotta-troya";
  if (option == "range") return kind != "cotta-troya" && kind != "sonuc";
  return true;
}

void refuse_idle_options(const Arguments& arguments, const std::string& kind) {
  for (const auto& [option, place] : arguments.origins) {
    if (family_takes(kind, option)) continue;
    throw InputError(place, fmt::format("--{} has no effect on the family {}", option, kind),
                     "leave it out");
  }
  if (arguments.given("capacity") && arguments.given("tightness")) {
    throw InputError("--capacity and --tightness both set the capacities", "give only one of them");
  }
}

Recipe recipe_from(const Arguments& arguments) {
  const auto whole = [&](const std::string& name, std::int64_t most, auto& field) {
    if (arguments.has(name)) field = arguments.integer(name, 1, most);
  };
  const auto share = [&](const std::string& name, auto& field) {
    if (arguments.has(name)) field = arguments.real(name, 0, 1);
  };
  Recipe recipe;
  whole("items", most_generated_items, recipe.items);
  whole("rows", most_generated_rows, recipe.rows);
  whole("range", max_family_range, recipe.range);
  whole("capacity", max_family_range, recipe.capacity);
  share("tightness", recipe.tightness);
  share("density", recipe.density);
  share("small-share", recipe.small_share);
  share("epsilon", recipe.epsilon);
  recipe.seed = arguments.integer("seed", 0, std::numeric_limits<std::int64_t>::max());
  recipe.groups = static_cast<int>(arguments.integer("groups", 2, 60));
  const auto kinds = profit_kind_names();
  const auto kind = std::find(kinds.begin(), kinds.end(), arguments.text("profits"));
  recipe.profits = static_cast<ProfitKind>(kind - kinds.begin());
  return recipe;
}

int run_generate(const Arguments& arguments, const Session& /*session*/) {
  const std::string kind = arguments.text("KIND");
  refuse_idle_options(arguments, kind);
  Recipe recipe = with_defaults(kind, recipe_from(arguments));
  const std::int64_t count = arguments.integer("count", 1, most_generated_instances);
  if (Wide{count} * *recipe.items * (*recipe.rows + 1) > most_generated_numbers) {
    throw InputError("that is more than " + std::to_string(most_generated_numbers) + " numbers",
                     "lower --items, --rows or --count");
  }
  std::vector<Instance> instances;
  for (; std::ssize(instances) < count; ++recipe.seed) {
    instances.push_back(generate_instance(kind, recipe));
  }
  write_instances(arguments.text("output"), instances,
                  {.format = arguments.text("format"), .replace = arguments.given("force")});
  return exit_done;
}

}  // namespace

Command generate_command() {
  std::vector<std::string> kinds;
  for (const Family& family : families()) kinds.emplace_back(family.name);
  const auto special = [](Option option) {
    option.section = "Options of one family";
    return option;
  };
  return {"generate",
          "make seeded instances of the standard families",
          {{.name = "KIND", .help = "the family", .choices = kinds, .required = true},
           {"items", "N", "items in each instance (default: the family's, mostly 100)"},
           {"rows", "M", "constraints in each instance (default: the family's, mostly 1)"},
           {"tightness", "T", "each capacity as a share of its row's total weight (mostly 0.5)"},
           {"capacity", "C", "the capacity of every row, in place of --tightness"},
           {"range", "R", "weights are drawn up to this (default: the family's, mostly 1000)"},
           {"seed", "S", "the seed of the first instance; the next gets S + 1, and so on", "1"},
           {"count", "K", "how many instances to make", "1"},
           {"output", "FILE", "where to write them; - is standard output", "-"},
           {"format", "F", "the format (default: by the extension, or OR-Library's)", "",
            write_formats()},
           {"force", "", "replace the output file if it exists"},
           special({"density", "D", "sparse: the share of weights that are not zero", "0.1"}),
           special({"groups", "G", "jooken: groups of items, the last of them small", "10"}),
           special({"small-share", "F", "jooken: the share of items in the last group", "0.1"}),
           special({"epsilon", "E", "jooken: the share of the capacity added to each large item",
                    "0.0001"}),
           special({"profits", "P", "cotta-troya: profits in [0, 1], in [0.45, 0.55], or all 0.5",
                    "uniform", profit_kind_names()})},
          run_generate};
}

}  // namespace satchel
