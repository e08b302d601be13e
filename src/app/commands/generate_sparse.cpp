#include "app/commands/generate_sparse.hpp"

#include <fmt/format.h>

#include <array>

#include "formats/limits.hpp"
#include "model/generate/drawing.hpp"
#include "model/generate/packing_families.hpp"
#include "model/generate/planning_families.hpp"

namespace satchel {
namespace {

using drawing::pairs_among;
using formats::max_items;

struct SparseSize {
  Wide items;
  Wide rows;
  Wide nonzeros;
};

// `size` is the most that the recipe can come to, and `sizes` are the options that lower it.
template <class SparseRecipe>
Generator sized_generator(const SparseRecipe& recipe, SparseSize size, const char* sizes,
                          const char* layout = "lp") {
  constexpr int numbers_for_a_row = 32;  // its name, limits and lists take as much memory
  const auto require_at_most = [&](Wide count, std::int64_t limit, const char* what) {
    if (count <= limit) return;
    throw InputError(fmt::format("that is more than {} {}", limit, what),
                     fmt::format("lower one of {}", sizes));
  };
  require_at_most(size.items, max_items, "items");
  require_at_most(size.rows, formats::max_sparse_rows, "rows");
  require_at_most(size.nonzeros, formats::max_nonzeros, "non-zero weights");
  return {relative_maker(recipe), size.items + size.rows * numbers_for_a_row + 2 * size.nonzeros,
          sizes, layout};
}

Generator variant_generator(const RecipeOptions& options) {
  VariantRecipe recipe;
  options.whole("groups", max_items, recipe.projects);
  options.whole("options", max_items, recipe.variants);
  options.whole("rows", most_generated_rows, recipe.rows);
  options.whole("range", max_planning_range, recipe.range);
  options.share("tightness", recipe.tightness);
  const Wide items = Wide{recipe.projects} * recipe.variants;
  return sized_generator(recipe, {items, recipe.rows + recipe.projects, items * (recipe.rows + 1)},
                         "--groups, --options, --rows");
}

Generator conflict_generator(const RecipeOptions& options) {
  if (options.arguments->given("conflicts") && options.arguments->given("density")) {
    throw InputError("--conflicts and --density both set the number of conflicts",
                     "give only one of them");
  }
  ConflictType type = ConflictType::plain;
  options.choice("type", type);
  ConflictRecipe recipe = ConflictRecipe::of_type(type);
  options.whole("items", max_items, recipe.items);
  options.whole("conflicts", pairs_among(recipe.items), recipe.conflicts, 0);
  options.share("density", recipe.density);
  options.whole("range", max_planning_range, recipe.range);
  recipe.lightest = std::min(recipe.lightest, recipe.range);
  options.whole("lightest", recipe.range, recipe.lightest);
  options.choice("profits", recipe.profits);
  options.share("tightness", recipe.tightness);
  options.whole("capacity", max_planning_range * max_items, recipe.capacity);
  const Wide conflicts = recipe.conflict_count();
  return sized_generator(recipe, {recipe.items, conflicts + 1, recipe.items + 2 * conflicts},
                         "--items, --conflicts, --density",
                         type == ConflictType::bettinelli ? "bettinelli" : "hifi");
}

Generator bag_generator(const RecipeOptions& options) {
  BagRecipe recipe;
  options.whole("items", max_items, recipe.items);
  options.whole("bags", max_items, recipe.bags);
  options.whole("range", max_planning_range, recipe.range);
  options.choice("profits", recipe.profits);
  options.choice("capacities", recipe.capacities);
  options.share("tightness", recipe.tightness);
  const Wide helpers = Wide{recipe.items} * recipe.bags;
  return sized_generator(recipe, {recipe.items + helpers, recipe.items + recipe.bags, 2 * helpers},
                         "--items, --bags", "fk");
}

Generator auction_generator(const RecipeOptions& options) {
  AuctionRecipe recipe;
  options.choice("type", recipe.type);
  options.whole("bids", max_items, recipe.bids);
  options.whole("goods", max_items, recipe.goods);
  options.whole("bundle-size", recipe.good_count(), recipe.bundle_size);
  const int dummies = recipe.type == AuctionType::nearby ? recipe.bids / 2 : 0;
  return sized_generator(recipe,
                         {recipe.bids, recipe.good_count() + dummies,
                          Wide{recipe.bids} * (recipe.largest_bundle() + 1)},
                         "--bids, --goods, --bundle-size", "cats");
}

Generator booking_generator(const RecipeOptions& options) {
  BookingRecipe recipe;
  options.whole("items", max_items, recipe.bookings);
  options.whole("periods", max_items, recipe.periods);
  options.whole("longest", recipe.period_count(), recipe.longest);
  options.whole("range", max_planning_range, recipe.range);
  options.share("tightness", recipe.tightness);
  return sized_generator(
      recipe,
      {recipe.bookings, recipe.period_count(), Wide{recipe.bookings} * recipe.longest_run()},
      "--items, --periods, --longest");
}

Generator discount_generator(const RecipeOptions& options) {
  DiscountRecipe recipe;
  options.whole("groups", max_items, recipe.pairs);
  options.whole("range", max_planning_range, recipe.range, 2);
  options.choice("profits", recipe.profits);
  options.share("tightness", recipe.tightness);
  const Wide items = Wide{3} * recipe.pairs;
  return sized_generator(recipe, {items, recipe.pairs + 1, 2 * items}, "--groups");
}

Generator quantity_generator(const RecipeOptions& options) {
  QuantityRecipe recipe;
  options.whole("items", max_items, recipe.items);
  options.whole("rows", most_generated_rows, recipe.rows);
  options.whole("copies", max_planning_range, recipe.copies);
  options.whole("range", max_planning_range, recipe.range);
  options.share("tightness", recipe.tightness);
  return sized_generator(recipe, {recipe.items, recipe.rows, Wide{recipe.items} * recipe.rows},
                         "--items, --rows");
}

Generator project_generator(const RecipeOptions& options) {
  ProjectRecipe recipe;
  options.whole("items", max_items, recipe.projects);
  options.whole("periods", max_items, recipe.years);
  options.whole("range", max_planning_range, recipe.range);
  options.share("tightness", recipe.tightness);
  return sized_generator(
      recipe, {recipe.projects, recipe.years, Wide{recipe.projects} * ProjectRecipe::most_years},
      "--items, --periods");
}

// The options that the two families with needs share.
void read_budgets_and_needs(const RecipeOptions& options, auto& recipe) {
  options.whole("items", max_items, recipe.items);
  options.whole("rows", most_generated_rows, recipe.rows);
  options.whole("needs", pairs_among(recipe.items), recipe.needs, 0);
  options.whole("range", max_planning_range, recipe.range);
  options.share("tightness", recipe.tightness);
}

Generator dependency_generator(const RecipeOptions& options) {
  DependencyRecipe recipe;
  read_budgets_and_needs(options, recipe);
  const Wide needs = recipe.need_count();
  return sized_generator(
      recipe, {recipe.items, recipe.rows + needs, Wide{recipe.items} * recipe.rows + 2 * needs},
      "--items, --rows, --needs");
}

Generator mixed_generator(const RecipeOptions& options) {
  MixedRecipe recipe;
  read_budgets_and_needs(options, recipe);
  options.whole("conflicts", pairs_among(recipe.items), recipe.conflicts, 0);
  const Wide pairs = recipe.need_count() + recipe.conflict_count();
  const int dense_rows = recipe.rows + 2;
  return sized_generator(recipe,
                         {recipe.items, dense_rows + recipe.items / 4 + pairs,
                          Wide{recipe.items} * (dense_rows + 1) + 2 * pairs},
                         "--items, --rows, --needs, --conflicts");
}

constexpr std::array all_sparse_families{
    SparseFamily{"variants", "groups options rows range tightness", variant_generator},
    SparseFamily{"conflicts",
                 "items type conflicts density range lightest profits tightness capacity",
                 conflict_generator},
    SparseFamily{"bags", "items bags range profits capacities tightness", bag_generator},
    SparseFamily{"auction", "bids goods type bundle-size", auction_generator},
    SparseFamily{"bookings", "items periods longest range tightness", booking_generator},
    SparseFamily{"discounted", "groups range profits tightness", discount_generator},
    SparseFamily{"quantities", "items rows copies range tightness", quantity_generator},
    SparseFamily{"projects", "items periods range tightness", project_generator},
    SparseFamily{"dependencies", "items rows needs range tightness", dependency_generator},
    SparseFamily{"mixed", "items rows needs conflicts range tightness", mixed_generator}};

}  // namespace

std::span<const SparseFamily> sparse_families() { return all_sparse_families; }

}  // namespace satchel
