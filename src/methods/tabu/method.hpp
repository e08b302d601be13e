// Cooperative tabu search after Niar and Fréville: masters score strategies and hand out starts,
// and slaves search.
#pragma once

#include "search/role.hpp"

namespace satchel {

Method tabu_method();

}  // namespace satchel
