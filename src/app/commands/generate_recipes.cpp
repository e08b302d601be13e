#include "app/commands/generate_recipes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "app/commands/generate_sparse.hpp"
#include "formats/limits.hpp"
#include "formats/text/strings.hpp"
#include "model/generate/families.hpp"
#include "model/generate/relative_families.hpp"

namespace satchel {
namespace {

using formats::is_one_of;

constexpr int numbers_for_a_member =
    2;  // of a group: its profit, and its weight in the group's row

const SparseFamily* sparse_family_named(const std::string& kind) {
  const auto found = std::ranges::find(sparse_families(), kind, &SparseFamily::name);
  return found == sparse_families().end() ? nullptr : &*found;
}

std::vector<std::string> options_of(const SparseFamily& family) {
  const auto words = formats::words_of(family.options, family.options.size());
  return {words.begin(), words.end()};
}

bool family_takes(const std::string& kind, const std::string& option) {
  if (const SparseFamily* family = sparse_family_named(kind)) {
    return is_one_of(option, {"KIND", "seed", "count", "output", "format", "force"}) ||
           std::ranges::count(options_of(*family), option) > 0;
  }
  if (is_one_of(option, {"conflicts", "lightest", "bags", "capacities", "bids", "goods",
                         "bundle-size", "periods", "longest", "copies", "needs"})) {
    return false;
  }
  const bool has_groups = kind == "multiple-choice" || kind == "assignment";
  if (option == "items") return !has_groups;
  if (is_one_of(option, {"jobs", "agents", "type"})) return kind == "assignment";
  if (is_one_of(option, {"options", "fewest-options"})) return kind == "multiple-choice";
  if (is_one_of(option, {"small-share", "epsilon"})) return kind == "jooken";
  if (option == "groups") return kind == "jooken" || kind == "multiple-choice";
  if (option == "demands") return kind == "multi-demand";
  if (option == "density") return kind == "sparse";
  if (option == "profits") return !choices_of(kind, option).empty();
  if (option == "rows") return kind != "assignment";
  if (option == "tightness") return kind != "jooken";
  if (option == "capacity") return !has_groups && !is_one_of(kind, {"cotta-troya", "multi-demand"});
  if (option == "range") return !is_one_of(kind, {"cotta-troya", "sonuc", "assignment"});
  return true;
}

std::string remedy_for_idle(const std::string& kind, const std::string& option) {
  if (const SparseFamily* family = sparse_family_named(kind))
    return "its options are --" + formats::join(options_of(*family), ", --");
  if (option != "items" && option != "rows") return "leave it out";
  return kind == "assignment" ? "give --jobs and --agents" : "give --groups and --options";
}

void refuse_idle_options(const Arguments& arguments, const std::string& kind) {
  for (const auto& [option, place] : arguments.origins) {
    if (family_takes(kind, option)) continue;
    throw InputError(place, fmt::format("--{} has no effect on the family {}", option, kind),
                     remedy_for_idle(kind, option));
  }
  if (arguments.given("capacity") && arguments.given("tightness")) {
    throw InputError("--capacity and --tightness both set the capacities", "give only one of them");
  }
}

Generator knapsack_generator(const std::string& kind, const RecipeOptions& options) {
  Recipe recipe;
  options.whole("items", most_generated_items, recipe.items);
  options.whole("rows", most_generated_rows, recipe.rows);
  options.whole("range", max_family_range, recipe.range);
  options.whole("capacity", max_family_range, recipe.capacity);
  options.whole("groups", 60, recipe.groups, 2);
  options.share("tightness", recipe.tightness);
  options.share("density", recipe.density);
  options.share("small-share", recipe.small_share);
  options.share("epsilon", recipe.epsilon);
  options.choice("profits", recipe.profits);
  const Recipe full = with_defaults(kind, recipe);
  const auto make = [=](std::uint64_t seed) mutable {
    recipe.seed = seed;
    return generate_instance(kind, recipe);
  };
  return {make, Wide{*full.items} * (*full.rows + 1), "--items, --rows", "orlib"};
}

// Each item has a name, so more of them than a reader takes would also fill the memory.
void require_readable_count(Wide items, const char* options) {
  if (items <= formats::max_items) return;
  throw InputError(fmt::format("that is more than {} items", formats::max_items),
                   fmt::format("lower {}", options));
}

Generator multi_demand_generator(const RecipeOptions& options) {
  MultiDemandRecipe recipe;
  options.whole("items", most_generated_items, recipe.items);
  options.whole("rows", most_generated_rows, recipe.rows);
  options.whole("demands", most_generated_rows, recipe.demands);
  options.whole("range", max_family_range, recipe.range);
  options.share("tightness", recipe.tightness);
  options.choice("profits", recipe.profits);
  const int rows = recipe.rows + recipe.demands.value_or(recipe.rows);
  return {relative_maker(recipe), Wide{recipe.items} * (rows + 1), "--items, --rows, --demands",
          "mdmkp"};
}

Generator multiple_choice_generator(const RecipeOptions& options) {
  MultipleChoiceRecipe recipe;
  options.whole("groups", most_generated_rows, recipe.groups);
  options.whole("options", most_generated_items, recipe.options);
  options.whole("fewest-options", recipe.options, recipe.fewest_options);
  options.whole("rows", most_generated_rows, recipe.rows);
  options.whole("range", max_choice_range, recipe.range);
  options.share("tightness", recipe.tightness);
  options.choice("profits", recipe.profits);
  const Wide items = Wide{recipe.groups} * recipe.options;
  require_readable_count(items, "--groups or --options");
  return {relative_maker(recipe), items * (recipe.rows + numbers_for_a_member),
          "--groups, --options, --rows", "mmkp"};
}

Generator assignment_generator(const RecipeOptions& options) {
  AssignmentRecipe recipe;
  options.whole("jobs", most_generated_rows, recipe.jobs);
  options.whole("agents", most_generated_rows, recipe.agents);
  options.share("tightness", recipe.tightness);
  options.choice("type", recipe.type);
  if (recipe.type <= AssignmentType::b && options.arguments->given("tightness")) {
    throw InputError(options.arguments->origins.at("tightness"),
                     "--tightness has no effect on the types a and b",
                     "leave it out, or choose --type c");
  }
  const Wide items = Wide{recipe.jobs} * recipe.agents;
  require_readable_count(items, "--jobs or --agents");
  return {relative_maker(recipe), items * (1 + numbers_for_a_member), "--jobs, --agents", "gap"};
}

}  // namespace

std::vector<std::string> family_names() {
  std::vector<std::string> names;
  for (const Family& family : families()) names.emplace_back(family.name);
  names.insert(names.end(), {"multi-demand", "multiple-choice", "assignment"});
  for (const SparseFamily& family : sparse_families()) names.emplace_back(family.name);
  return names;
}

std::vector<std::string> choices_of(const std::string& kind, const std::string& option) {
  if (option == "profits") {
    if (kind == "cotta-troya") return {"uniform", "narrow", "equal"};
    if (kind == "multi-demand") return {"positive", "mixed", "centred"};
    if (kind == "multiple-choice") return {"correlated", "uncorrelated", "strong"};
    if (is_one_of(kind, {"conflicts", "bags", "discounted"}))
      return {"uncorrelated", "weak", "strong", "subset-sum"};
  }
  if (option == "type") {
    if (kind == "assignment") return {"a", "b", "c", "d", "e"};
    if (kind == "conflicts") return {"plain", "hifi", "bettinelli"};
    if (kind == "auction") return {"few", "many", "nearby"};
  }
  if (option == "capacities" && kind == "bags") return {"similar", "dissimilar", "equal"};
  return {};
}

std::vector<std::string> choices_of_all(const std::string& option) {
  std::vector<std::string> names;
  for (const std::string& family : family_names()) {
    for (const std::string& name : choices_of(family, option)) {
      if (std::ranges::count(names, name) == 0) names.push_back(name);
    }
  }
  return names;
}

Generator generator_from(const Arguments& arguments) {
  const std::string kind = arguments.text("KIND");
  refuse_idle_options(arguments, kind);
  const RecipeOptions options{&arguments};
  if (const SparseFamily* family = sparse_family_named(kind)) return family->generator(options);
  if (kind == "multi-demand") return multi_demand_generator(options);
  if (kind == "multiple-choice") return multiple_choice_generator(options);
  if (kind == "assignment") return assignment_generator(options);
  return knapsack_generator(kind, options);
}

}  // namespace satchel
