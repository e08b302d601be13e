// Restates rows so that their LP says more.
#pragma once

#include "model/general/problem.hpp"

namespace satchel::exact {

// The same solutions, under fewer and tighter rows: no 0-1 item weighs more than its row's greatest
// overload, and rows that another one plainly implies are left out.
GeneralProblem with_tighter_rows(const GeneralProblem& problem);

}  // namespace satchel::exact
