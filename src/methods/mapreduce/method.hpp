// Nananukul's map/reduce neighbourhood search: --method mapreduce.
#pragma once

#include "search/role.hpp"

namespace satchel {

Method mapreduce_method();

}  // namespace satchel
