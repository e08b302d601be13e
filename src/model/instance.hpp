// A knapsack problem exactly as the user wrote it. The search never sees one: presolve turns it
// into a Problem, and the verifier checks every answer against it.
#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "model/decimal.hpp"

namespace satchel {

using Counts = std::vector<std::int64_t>;  // how many of each item, in input order

inline constexpr std::int64_t unlimited = std::numeric_limits<std::int64_t>::max();

struct Row {
  std::string name;       // may be empty
  DecimalVector weights;  // one for each item, none negative
  Wide capacity = 0;      // in the weights' units, not negative

  // Call once all weights are in. False if the row would then pass max_digits.
  [[nodiscard]] bool set_capacity(Decimal number);

  bool operator==(const Row&) const = default;
};

struct Instance {
  std::string name;
  DecimalVector profits;
  std::vector<Row> rows;
  std::vector<std::string> item_names;  // empty, or one for each item
  Counts least;                         // copies forced in; empty means none
  Counts most;                          // copies allowed, or `unlimited`; empty means one each

  int item_count() const { return static_cast<int>(profits.size()); }
  int row_count() const { return static_cast<int>(rows.size()); }
  std::int64_t least_of(int item) const { return least.empty() ? 0 : least[item]; }
  std::int64_t most_of(int item) const { return most.empty() ? 1 : most[item]; }

  // The name, or the number counted from 1. Raw user text: escape it where it is shown.
  std::string item_label(int item) const;
  std::string row_label(int row) const;

  bool operator==(const Instance&) const = default;
};

// Throws InputError (with no place) unless the sizes and signs are as stated above.
void require_well_formed(const Instance& instance);

}  // namespace satchel
