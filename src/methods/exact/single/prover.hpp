// The prover for problems with one row. It needs no LP and no starting solution.
#pragma once

#include <memory>
#include <vector>

#include "search/role.hpp"

namespace satchel {

// Tests shorten the episodes, so that small problems take many.
std::unique_ptr<Role> make_single_prover(const RoleContext& context, Work episode = episode_work);

Footprint single_prover_footprint(ProblemSize size);

std::vector<const Parameter*> single_prover_parameters();

}  // namespace satchel
