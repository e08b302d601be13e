// COIN-OR's Clp, for LPs too large for a dense inverse. A build may lack it.
#pragma once

#include <string>

#include "bounds/general/node_lp.hpp"

namespace satchel {

bool has_clp();
std::string clp_version();  // empty without it

std::unique_ptr<NodeLp> make_clp_lp(const GeneralProblem& problem);  // only if has_clp()
std::uint64_t clp_bytes(ProblemSize size);

}  // namespace satchel
