// One run of the solver, from an Instance to a verified answer. It uses no global state, so
// different threads may solve at once, each with its own transport.
#pragma once

#include "portfolio/run_context.hpp"

namespace satchel {

// Collective. Only rank 0 gets the whole Run; the others get its stop_reason. A stop requested on
// any rank ends the run on all, with the reason `signal`. Throws InputError, on every rank, for an
// instance or options that it cannot take.
Run solve(const Instance& instance, const SolveOptions& options, const Transport& transport,
          const Observer& observer = {}, const StopToken& stop = {});

}  // namespace satchel
