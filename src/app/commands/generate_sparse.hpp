// The families of `satchel generate` that have rules or sparse rows, and the options of each.
#pragma once

#include <span>
#include <string_view>

#include "app/commands/generate_options.hpp"

namespace satchel {

struct SparseFamily {
  std::string_view name;
  std::string_view options;  // those that shape an instance, with blanks between them
  Generator (*generator)(const RecipeOptions&);
};

std::span<const SparseFamily> sparse_families();

}  // namespace satchel
