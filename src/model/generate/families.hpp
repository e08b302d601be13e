// Seeded instances of the standard families, and of a few that are unlike the public sets. The same
// recipe gives the same instance on every machine.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "model/instance.hpp"

namespace satchel {

// The largest range or capacity of a recipe: a hundred times as much still fits 64 bits.
inline constexpr std::int64_t max_family_range = 10'000'000'000'000'000;

// Cotta and Troya's profits: uniform in [0, 1], uniform in [0.45, 0.55], or all 0.5.
enum class ProfitKind { uniform, narrow, equal };

// What to generate. An empty field takes the family's default; a family ignores what it has no use
// for. Counts and ranges are positive, and shares lie in [0, 1].
struct Recipe {
  std::optional<int> items;
  std::optional<int> rows;
  std::optional<double> tightness;    // each capacity as a share of its row's total weight
  std::optional<std::int64_t> range;  // weights are drawn up to this
  std::uint64_t seed = 1;
  std::optional<std::int64_t> capacity;  // of every row, in place of the tightness

  double density = 0.1;      // sparse: the share of weights that are not zero
  int groups = 10;           // jooken: groups of items, at least 2, the last of them small
  double small_share = 0.1;  // jooken: the share of items in the last group
  double epsilon = 0.0001;   // jooken: what a large item weighs beyond its power of two
  ProfitKind profits = ProfitKind::uniform;  // cotta-troya
};

struct Family {
  std::string_view name;
  int items;  // the defaults
  int rows;   // 0 for as many as there are items
  std::int64_t range;
  Instance (*make)(const Recipe&);  // given items, rows and range
};

std::span<const Family> families();

// Both throw InputError if no family has that name.
Recipe with_defaults(std::string_view family, Recipe recipe);  // fills in items, rows and range
Instance generate_instance(std::string_view family, Recipe recipe);

}  // namespace satchel
