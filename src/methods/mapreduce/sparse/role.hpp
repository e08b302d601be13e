// Map/reduce on a GeneralProblem. Mappers solve neighbourhoods exactly, and emit the changes that
// gain under their seed items. A reducer merges those of its seeds that can stand together, as
// changes in different rows can. With the next shuffle it sends them on to every member, so gains
// made side by side add up.
#pragma once

#include "search/role.hpp"
#include "search/sparse/exact_search.hpp"
#include "search/sparse/neighbourhood.hpp"

namespace satchel::mapreduce {

std::unique_ptr<Role> make_sparse_role(const GeneralContext& context, ExactSearchMaker make_search);
Footprint sparse_footprint(ProblemSize size);

// Applies the changes that still fit, the greatest gain first, and leaves only those.
void merge_changes(const GeneralProblem& problem, std::vector<Change>& changes, Point& point);

}  // namespace satchel::mapreduce
