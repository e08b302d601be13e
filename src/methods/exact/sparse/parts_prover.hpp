// Proves the independent parts of a problem one after another, so that their trees add up and do
// not multiply. The whole team works on each, as on a problem of its own with a pool of its own.
#pragma once

#include "search/role.hpp"

namespace satchel::exact {

using ProverMaker = std::unique_ptr<Role> (*)(const GeneralContext&);

// The problem has at least two parts, and its weights were not rounded.
std::unique_ptr<Role> make_parts_prover(const GeneralContext& context, ProverMaker make_prover);

}  // namespace satchel::exact
