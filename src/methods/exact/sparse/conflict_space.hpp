// A problem of dense conflicts as the passes and the team see it.
#pragma once

#include "methods/exact/options.hpp"
#include "methods/exact/tree/node_search.hpp"

namespace satchel::exact {

// The problem is one of ConflictGraph::is_conflicts_and_capacities.
std::unique_ptr<ProofSpace> make_conflict_space(const GeneralContext& context,
                                                const Options& options);

}  // namespace satchel::exact
