// Seeded small 0-1 models with conflicts, dependencies and sparse rows, in the spellings that
// people give them.
#pragma once

#include "model/general/presolve.hpp"
#include "model/random.hpp"

namespace satchel::testing {

struct RuleMix {
  int items = 12;
  int conflicts = 0;     // rows, each of one or several pairs
  int dependencies = 0;  // the same; they may form cycles
  int budgets = 0;       // dense rows
  int sparse_rows = 0;   // of a few weights each
  int minimums = 0;
  int parts = 1;  // each row keeps within one of so many runs of items
};

RuleMix random_mix(Random& random);  // of up to 12 items
Instance rule_model(const RuleMix& mix, Random& random);

// The same 0-1 model with its items and rows in another order, and each limit in a row of its own,
// scaled and perhaps negated.
Instance respelt(const Instance& model, Random& random);

Tightened with_rules_restated(const Instance& model);

// Every point within the limits and the groups that overloads no row.
std::vector<Counts> feasible_points(const GeneralProblem& problem);

// Of a model without negative weights or minimums, by a plain recursion.
Wide packing_optimum(const Instance& model);

}  // namespace satchel::testing
