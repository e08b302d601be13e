// The ProofSpace of a GeneralProblem.
#pragma once

#include "methods/exact/options.hpp"
#include "methods/exact/tree/node_search.hpp"

namespace satchel::exact {

// It copies the context. The options must outlive it.
std::unique_ptr<ProofSpace> make_space(const GeneralContext& context, const Options& options);

std::uint64_t hash_of(const GeneralProblem& problem);
Footprint general_footprint(ProblemSize size);

}  // namespace satchel::exact
