// Finds the rows that state conflicts and dependencies among 0-1 items, however they are spelt.
//
// A *rule* is a row of weights 1 and -1 that allows at most one of its terms to be at its heavier
// limit: "not both", "at most one of these", "this needs that", or "at least one of the two".
#pragma once

#include <string>

#include "model/general/tighten.hpp"

namespace satchel {

struct RuleCounts {
  std::size_t conflicts = 0;     // between two items
  std::size_t cliques = 0;       // the rows that now hold those
  std::size_t choices = 0;       // rows that allow one of three or more items, or demand one of any
  std::size_t dependencies = 0;  // of one item on one other
  std::size_t other_rows = 0;    // a row with both limits counts once

  bool operator==(const RuleCounts&) const = default;
};

// Restates each row that amounts to rules as those rules, and merges conflicts into cliques. The
// solutions stay the same.
RuleCounts restate_rules(const Instance& instance, Tightened& model, const StopCheck& check = {});

// As in "found 1500 conflicts in 1410 cliques and 1 other row". Empty if there are only other rows.
std::string describe(const RuleCounts& counts, std::size_t bags);

bool is_rule(const Inequality& row, const Tightened& model);

}  // namespace satchel
