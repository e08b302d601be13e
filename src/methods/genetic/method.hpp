// The problem-space genetic algorithm of Cotta and Troya, on islands: --method genetic.
#pragma once

#include "search/role.hpp"

namespace satchel {

Method genetic_method();

}  // namespace satchel
