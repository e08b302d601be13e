// The prover: closes the gap between the incumbent and the bound. See docs/proofs.md.
#pragma once

#include "search/role.hpp"

namespace satchel {

Method exact_method();

}  // namespace satchel
