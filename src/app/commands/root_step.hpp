// Steps that may be refused on rank 0, after which every rank must know.
#pragma once

#include <functional>

#include "transport/transport.hpp"

namespace satchel {

// Collective. Rank 0 takes the step while the others sleep, and all return its status. An
// InputError is said once and gives exit_bad_input.
int step_on_root(const Transport& transport, const std::function<int()>& step);

}  // namespace satchel
