// Finds the rows that say "exactly one of these" or "at most one of these".
#pragma once

#include <vector>

#include "model/general/tighten.hpp"

namespace satchel {

struct GroupRow {
  int row;     // its items are the options
  bool exact;  // the opposite row demands one of them
};

// No two share an item. Where rows do, exact ones go before the others, and long before short.
// Where many rules would be left over, only exact ones are groups, and the others stay rules too.
std::vector<GroupRow> find_groups(const Tightened& model);

// The rows of unit weights share no item, and the others each hold at most one item of such a row:
// jobs go to agents, or items into bags.
bool is_assignment(const Tightened& model);

}  // namespace satchel
