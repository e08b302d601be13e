// A hyperplane priced exactly by its LP's duals, and the core that a threshold leaves free on it.
#pragma once

#include <vector>

#include "bounds/lagrangian.hpp"
#include "methods/exact/tree/node.hpp"
#include "model/problem.hpp"

namespace satchel::exact {

// A solution on the hyperplane is worth `total`, less the cost of its flips, less its priced slack.
struct PricedHyperplane {
  PricedHyperplane(const Problem& problem, int count, const Duals& duals,
                   const StopCheck& check = {});

  bool favours(int item) const { return reduced[item] > 0; }
  Wide cost(int item) const { return favours(item) ? reduced[item] : -reduced[item]; }

  // What a solution worth more than `threshold` may spend on flips and slack.
  Wide budget(Value threshold) const { return total - prices.scaled(threshold + 1); }

  const Problem& problem;
  int count;  // or any_count
  Lagrangian prices;
  Wide total = 0;
  std::vector<Wide> reduced;
  std::vector<int> order;  // the items, about cheapest flip first; no proof relies on the order
  std::vector<int> rank;   // each item's place in that order
};

// The items that a search may move; every other one stays as it is in `base`.
struct Core {
  std::vector<int> items;
  Packing base;  // without the core's items
};

// The items whose flip costs at most `budget`, and the first `least` whatever they cost.
Core core_within(const PricedHyperplane& plane, Wide budget, int least,
                 const StopCheck& check = {});

int bit_length(Wide number);  // of a number that is not negative

}  // namespace satchel::exact
