// Seeded models of the kinds that planners write: budgets with variants, periods, quantities or
// rules. The same recipe gives the same instance on every machine, in time that follows its
// non-zeros, and it always has a solution. Counts and ranges are positive, and shares lie in [0,
// 1].
#pragma once

#include <cstdint>
#include <optional>

#include "model/instance.hpp"

namespace satchel {

// A weight times a length or a quantity must fit 64 bits.
inline constexpr std::int64_t max_planning_range = 1'000'000'000;

struct VariantRecipe {
  int projects = 200;
  int variants = 5;  // a project has from 2 to this many
  int rows = 5;
  std::int64_t range = 1000;
  double tightness = 0.5;  // each budget as a share of what the projects' mean variants need
  std::uint64_t seed = 1;
};

struct BookingRecipe {
  int period_count() const;
  int longest_run() const;  // at most period_count()

  int bookings = 1000;
  std::optional<int> periods;  // by default 3 for every 10 bookings
  int longest = 20;
  std::int64_t range = 20;  // of the amounts
  double tightness = 0.5;   // the capacity as a share of what a period is asked for on average
  std::uint64_t seed = 1;
};

struct QuantityRecipe {
  int items = 100;
  int rows = 8;
  std::int64_t copies = 1000;  // each item's quantity is drawn up to this
  std::int64_t range = 1000;
  double tightness = 0.5;  // each capacity as a share of the weight of all copies
  std::uint64_t seed = 1;
};

struct ProjectRecipe {
  static constexpr int most_years = 5;  // in which one project spends

  int projects = 300;
  int years = 20;
  std::int64_t range = 10'000;  // sizes are from a hundredth of this to this
  double tightness = 0.4;       // each budget as a share of its year's total
  std::uint64_t seed = 1;
};

struct DependencyRecipe {
  std::int64_t need_count() const;

  int items = 500;
  int rows = 3;
  std::optional<std::int64_t> needs;  // at most every pair; by default 2 for each item
  std::int64_t range = 1000;
  double tightness = 0.3;
  std::uint64_t seed = 1;
};

struct MixedRecipe {
  // As many are drawn. Those that the hidden solution breaks are left out.
  std::int64_t conflict_count() const;
  std::int64_t need_count() const;

  int items = 400;
  int rows = 4;
  std::optional<std::int64_t> conflicts;  // at most every pair; by default 1 for each item
  std::optional<std::int64_t> needs;      // the same; by default 1 for 2 items
  std::int64_t range = 1000;
  double tightness = 0.3;  // the chance that the hidden solution takes an item outside the groups
  std::uint64_t seed = 1;
};

Instance generate_relative(const VariantRecipe& recipe);
Instance generate_relative(const BookingRecipe& recipe);
Instance generate_relative(const QuantityRecipe& recipe);
Instance generate_relative(const ProjectRecipe& recipe);
Instance generate_relative(const DependencyRecipe& recipe);
Instance generate_relative(const MixedRecipe& recipe);

Counts hidden_solution(const MixedRecipe& recipe);  // feasible, and drawn without regard to profit

}  // namespace satchel
