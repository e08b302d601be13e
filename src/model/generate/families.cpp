#include "model/generate/families.hpp"

#include <array>
#include <string>

#include "model/error.hpp"
#include "model/generate/family_draws.hpp"

namespace satchel {
namespace {

constexpr auto family_table = std::to_array<Family>({
    {"chu-beasley", 100, 5, 1000, family::chu_beasley},
    {"glover-kochenberger", 100, 25, 100, family::glover_kochenberger},
    {"uncorrelated", 100, 1, 1000, family::uncorrelated},
    {"weakly-correlated", 100, 1, 1000, family::weakly_correlated},
    {"strongly-correlated", 100, 1, 1000, family::strongly_correlated},
    {"inverse-strongly-correlated", 100, 1, 1000, family::inverse_strongly_correlated},
    {"almost-strongly-correlated", 100, 1, 1000, family::almost_strongly_correlated},
    {"subset-sum", 100, 1, 1000, family::subset_sum},
    {"similar-weights", 100, 1, 1000, family::similar_weights},
    {"spanner-uncorrelated", 100, 1, 1000, family::spanner_uncorrelated},
    {"spanner-weakly-correlated", 100, 1, 1000, family::spanner_weakly_correlated},
    {"spanner-strongly-correlated", 100, 1, 1000, family::spanner_strongly_correlated},
    {"multiple-strongly-correlated", 100, 1, 1000, family::multiple_strongly_correlated},
    {"profit-ceiling", 100, 1, 1000, family::profit_ceiling},
    {"circle", 100, 1, 1000, family::circle},
    {"sparse", 100, 20, 1000, family::sparse},
    {"spread", 100, 5, 1'000'000, family::spread},
    {"jooken", 400, 1, 100, family::jooken},
    {"cotta-troya", 20, 0, 1'000'000, family::cotta_troya},
    {"sonuc", 100, 1, 20, family::sonuc},
});

const Family& family_named(std::string_view name) {
  for (const Family& family : family_table) {
    if (family.name == name) return family;
  }
  throw InputError("there is no family named '" + std::string(name) + "'",
                   "see `satchel generate --help` for the names");
}

}  // namespace

std::span<const Family> families() { return family_table; }

Recipe with_defaults(std::string_view family, Recipe recipe) {
  const Family& usual = family_named(family);
  recipe.items = recipe.items.value_or(usual.items);
  recipe.rows = recipe.rows.value_or(usual.rows > 0 ? usual.rows : *recipe.items);
  recipe.range = recipe.range.value_or(usual.range);
  return recipe;
}

Instance generate_instance(std::string_view family, Recipe recipe) {
  recipe = with_defaults(family, recipe);
  Instance instance = family_named(family).make(recipe);
  instance.name = std::string(family) + "-" + std::to_string(*recipe.rows) + "x" +
                  std::to_string(*recipe.items) + "-" + std::to_string(recipe.seed);
  return instance;
}

}  // namespace satchel
