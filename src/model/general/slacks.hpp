// Takes out the items that only make up the difference in one equation. A model of several bags has
// one for each item: the number of its copies in all the bags.
#pragma once

#include <vector>

#include "model/general/tighten.hpp"

namespace satchel {

// Its count is the capacity of `others` less their load.
struct Slack {
  int item;
  std::int64_t range;
  Inequality others;

  std::int64_t count_at(const Tightened& model, const Counts& x) const;  // put within its limits
};

// Leaves each slack fixed in the model, its limits as limits on its row, and its value shared out
// among the `values` of the row's other items.
std::vector<Slack> take_out_slacks(Tightened& model, std::vector<Wide>& values);

}  // namespace satchel
