// The `exact` role on several bags: a search for good loadings, by turns with a proof by branch and
// price that the whole team shares.
#pragma once

#include "search/role.hpp"

namespace satchel {

std::unique_ptr<Role> make_bag_prover(const GeneralContext& context);  // the problem must have bags
Footprint bag_prover_footprint(ProblemSize size);

}  // namespace satchel
