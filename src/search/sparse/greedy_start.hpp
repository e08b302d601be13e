// A first solution of a sparse problem, in time proportional to its non-zeros.
#pragma once

#include "bounds/relaxation.hpp"
#include "model/general/problem.hpp"

namespace satchel {

// Takes the items in the order of their shares in the LP, each as far as that overloads no row
// more.
void fill_by_shares(const GeneralProblem& problem, const LpSolution& lp, Point& point);

}  // namespace satchel
