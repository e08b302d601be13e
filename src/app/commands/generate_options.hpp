// Reads the options of `satchel generate` into the fields of a recipe.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "app/commands/generate_recipes.hpp"
#include "formats/text/strings.hpp"

namespace satchel {

inline constexpr int most_generated_items = 100'000'000;
inline constexpr int most_generated_rows = 100'000;  // dense ones

// Each leaves the field at the family's default if the option is absent.
struct RecipeOptions {
  void whole(const std::string& name, std::int64_t most, auto& field, int least = 1) const {
    if (arguments->has(name)) field = arguments->integer(name, least, most);
  }
  void share(const std::string& name, auto& field) const {
    if (arguments->has(name)) field = arguments->real(name, 0, 1);
  }
  template <class Enum>
  void choice(const std::string& name, Enum& field) const {
    if (!arguments->has(name)) return;
    const std::vector<std::string> names = choices_of(arguments->text("KIND"), name);
    const auto found = std::find(names.begin(), names.end(), arguments->text(name));
    if (found == names.end()) arguments->refuse(name, "this family one of " + formats::join(names));
    field = static_cast<Enum>(found - names.begin());
  }

  const Arguments* arguments;
};

template <class RelativeRecipe>
auto relative_maker(RelativeRecipe recipe) {
  return [=](std::uint64_t seed) mutable {
    recipe.seed = seed;
    return generate_relative(recipe);
  };
}

}  // namespace satchel
