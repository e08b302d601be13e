// A first solution of a sparse problem, in time proportional to its non-zeros.
#pragma once

#include "bounds/relaxation.hpp"
#include "model/general/problem.hpp"

namespace satchel {

// Both take the items in some order, each as far as that overloads no row more. One goes by their
// shares in the LP, and the other by profit over the root of size, for where the LP says little.
void fill_by_shares(const GeneralProblem& problem, const LpSolution& lp, Point& point);
void fill_by_profits(const GeneralProblem& problem, Point& point);

}  // namespace satchel
