// satchel generate: seeded instances of the standard families.
#include <fmt/format.h>

#include <limits>
#include <string>
#include <vector>

#include "app/cli/command.hpp"
#include "app/commands/generate_recipes.hpp"
#include "formats/write.hpp"

namespace satchel {
namespace {

constexpr int most_generated_instances = 1'000'000;
constexpr std::int64_t most_generated_numbers = 500'000'000;  // all are held until written

int run_generate(const Arguments& arguments, const Session& /*session*/) {
  const Generator generator = generator_from(arguments);
  std::uint64_t seed = arguments.integer("seed", 0, std::numeric_limits<std::int64_t>::max());
  const std::int64_t count = arguments.integer("count", 1, most_generated_instances);
  if (count * generator.numbers > most_generated_numbers) {
    throw InputError(fmt::format("that is more than {} numbers", most_generated_numbers),
                     fmt::format("lower {} or --count", generator.sizes));
  }
  std::vector<Instance> instances;
  while (std::ssize(instances) < count) instances.push_back(generator.make(seed++));
  write_instances(arguments.text("output"), instances,
                  {.format = arguments.text("format"),
                   .replace = arguments.given("force"),
                   .plain_format = generator.layout});
  return exit_done;
}

}  // namespace

Command generate_command() {
  const auto special = [](Option option) {
    option.section = "Options of one family";
    return option;
  };
  return {
      "generate",
      "make seeded instances of the standard families",
      {{.name = "KIND", .help = "the family", .choices = family_names(), .required = true},
       {"items", "N", "items in each instance (default: the family's, mostly 100)"},
       {"rows", "M", "constraints in each instance (default: the family's, mostly 1)"},
       {"tightness", "T", "each capacity as a share of its row's total weight (mostly 0.5)"},
       {"capacity", "C", "the capacity of every row, in place of --tightness"},
       {"range", "R", "weights are drawn up to this (default: the family's, mostly 1000)"},
       {"seed", "S", "the seed of the first instance; the next gets S + 1, and so on", "1"},
       {"count", "K", "how many instances to make", "1"},
       {"output", "FILE", "where to write them; - is standard output", "-"},
       {"format", "F", "the format (default: by the extension, or the family's own layout)", "",
        write_formats()},
       {"force", "", "replace the output file if it exists"},
       special({"density", "D",
                "sparse: the share of weights that are not zero (default 0.1); conflicts: the "
                "share of all pairs that conflict"}),
       special({"groups", "G",
                "jooken: groups of items, the last of them small (default 10); multiple-choice: "
                "groups (default 100); variants: projects (default 200); discounted: pairs "
                "(default 1000)"}),
       special({"small-share", "F", "jooken: the share of items in the last group", "0.1"}),
       special({"epsilon", "E", "jooken: the share of the capacity added to each large item",
                "0.0001"}),
       special({"profits", "P",
                "how profits are drawn. For cotta-troya: uniform (the default) in [0, 1], narrow "
                "in [0.45, 0.55], or equal. For multi-demand: positive (the default), mixed or "
                "centred. For multiple-choice: correlated (the default), uncorrelated or strong. "
                "For conflicts, bags and discounted: uncorrelated, weak, strong or subset-sum",
                "", choices_of_all("profits")}),
       special({"demands", "Q", "multi-demand: >= rows (default: as many as --rows)"}),
       special({"options", "L",
                "multiple-choice: items in each group (default 10); variants: the most variants of "
                "a project (default 5)"}),
       special(
           {"fewest-options", "K", "multiple-choice: draw each group's size from K to --options"}),
       special({"jobs", "N", "assignment: jobs (default 100)"}),
       special({"agents", "M", "assignment: agents (default 10)"}),
       special(
           {"type", "T",
            "assignment: the published type, a to e (default c); conflicts: plain (the default), "
            "hifi or bettinelli; auction: few (the default), many or nearby goods in a bid",
            "", choices_of_all("type")}),
       special({"conflicts", "K", "conflicts, mixed: pairs of items that exclude each other"}),
       special({"lightest", "W", "conflicts: weights are drawn from this to --range"}),
       special({"bags", "M", "bags: how many (default 10)"}),
       special({"capacities", "C", "bags: similar (the default), dissimilar or equal", "",
                choices_of_all("capacities")}),
       special({"bids", "N", "auction: bids (default 1000)"}),
       special({"goods", "M", "auction: goods (default: a quarter of the bids, or half for many)"}),
       special({"bundle-size", "L",
                "auction: the most goods in a bid (default 5, 50 or 20 by --type)"}),
       special({"periods", "M",
                "bookings: periods (default: 3 for 10 items); projects: years (default 20)"}),
       special({"longest", "L", "bookings: the most periods of one booking (default 20)"}),
       special(
           {"copies", "U", "quantities: each item's quantity is drawn up to this (default 1000)"}),
       special({"needs", "K", "dependencies, mixed: pairs in which one item needs the other"})},
      run_generate};
}

}  // namespace satchel
