// The prover for problems with one row. It needs no LP and no starting solution.
#pragma once

#include <memory>
#include <vector>

#include "search/role.hpp"

namespace satchel {

std::unique_ptr<Role> make_single_prover(const RoleContext& context);

// The same with episodes of another length, so that small problems can take many.
std::unique_ptr<Role> make_sliced_single_prover(const RoleContext& context, Work episode);

Footprint single_prover_footprint(ProblemSize size);

std::vector<const Parameter*> single_prover_parameters();

}  // namespace satchel
