// The first step of presolve for any linear model, in exact integers. It derives limits on the
// items from the rows, counts each item from its lower limit, and restates the rows in one
// spelling, however they were scaled, negated or split.
#pragma once

#include <vector>

#include "model/instance.hpp"
#include "model/stop_check.hpp"

namespace satchel {

// Over the items that are not fixed, with no common divisor. Some point overloads it.
struct Inequality {
  std::vector<int> items;  // rising
  std::vector<Wide> weights;
  Wide capacity = 0;
  int opposite = -1;  // the inequality with the same weights negated, if there is one
};

// Item j is taken least[j] + y times, with y from 0 to range[j].
struct Tightened {
  bool infeasible = false;  // proved; the other members then mean nothing
  Counts least;
  Counts range;
  std::vector<Inequality> rows;  // no two have the same weights
  Wide fixed_value = 0;          // of `least`
  Wide loose_bound = 0;          // with every item at its better limit

  // The y of a feasible answer, or of one that is at least as good if that lies beyond the limits.
  std::int64_t offset_of(const Counts& x, int item) const;

  void remove_rows(const std::vector<std::uint8_t>& marked);
};

// No feasible answer is lost, but for this: an item that has no limit of its own, and can do no
// good beyond some count, is limited to that count plus keep - 1. The `keep` best values all
// remain. Throws InputError (with no place) if an item is left without a limit or ranges over more
// than 2^53 counts, or if a total is too large.
Tightened tighten(const Instance& instance, int keep = 1, const StopCheck& check = {});

// Throws what tighten would, but is quick where the limits are plainly narrow enough.
void require_bounded(const Instance& instance);

}  // namespace satchel
