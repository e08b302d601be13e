// Nananukul's map/reduce neighbourhood search: --method mapreduce.
#pragma once

#include "search/role.hpp"
#include "search/sparse/exact_search.hpp"

namespace satchel {

Method mapreduce_method(ExactSearchMaker make_search);  // for a GeneralProblem's neighbourhoods

}  // namespace satchel
