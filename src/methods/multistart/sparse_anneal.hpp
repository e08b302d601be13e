// The annealing role on a GeneralProblem, on the CPU. Each thread runs one walk after another, ever
// longer, from a rounding of the LP's point or, less hot, from a member of the pool.
#pragma once

#include "search/role.hpp"

namespace satchel::multistart {

std::unique_ptr<Role> make_sparse_anneal(const GeneralContext& context);
Footprint sparse_anneal_footprint(ProblemSize size);

}  // namespace satchel::multistart
