// The prover's tree on a neighbourhood, once that is reduced to the rows that matter.
#pragma once

#include "search/sparse/exact_search.hpp"

namespace satchel::exact {

std::unique_ptr<ExactSearch> make_small_search(const ExactTask& task);

// The same solutions, under fewer and tighter rows: no 0-1 item weighs more than its row's greatest
// overload, and rows that another one plainly implies are left out.
GeneralProblem with_tighter_rows(const GeneralProblem& problem);

}  // namespace satchel::exact
