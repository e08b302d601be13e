// The result of a run that had to stop before presolve was done.
#pragma once

#include "portfolio/stop_criteria.hpp"

namespace satchel {

// The best of the forced items alone, the starts and the resumed run's answers, all verified. A
// resumed run keeps its bound and its state.
Run unsearched_run(const Instance& instance, const SolveOptions& options, const Limits& limits,
                   Stop stop);

}  // namespace satchel
