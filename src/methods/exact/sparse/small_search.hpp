// The prover's tree on a neighbourhood, once that is reduced to the rows that matter.
#pragma once

#include "search/sparse/exact_search.hpp"

namespace satchel::exact {

std::unique_ptr<ExactSearch> make_small_search(const ExactTask& task);

}  // namespace satchel::exact
