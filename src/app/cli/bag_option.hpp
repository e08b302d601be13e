// --bag: the capacities that it gives, and which of a model's rows they are for.
#pragma once

#include <string>
#include <vector>

#include "model/bags.hpp"

namespace satchel {

// The rows that fill the bags, when each bag has this many capacities. They are the first of these
// sets that is of that size, and that leaves no row without a limit:
//   every row, if all are resources (no minimum, and no negative weight);
//   the rows that the file gives no limit;
//   the resources that do more than count items, which conflicts and groups do not.
// Throws InputError (with no place) if there is none.
std::vector<int> rows_for_bags(const Instance& instance, std::size_t capacities);

// Tells the user how the rows were divided. Safe for a terminal.
std::string note_on_bags(const Instance& instance, const std::vector<int>& rows);

}  // namespace satchel
