// Answers that differ only in their helpers, such as in which bag holds what, are one to the user.
#pragma once

#include "model/run.hpp"

namespace satchel {

// Keeps the first of each such set in the pool, and restates how much of its order is proved.
void keep_distinct_choices(const Instance& instance, Run& run);

}  // namespace satchel
