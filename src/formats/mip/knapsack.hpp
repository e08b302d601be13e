// A plain knapsack is stored in the one form that tables and benchmark files give it, however its
// model spells it: rows that have a capacity alone.
#pragma once

#include "formats/mip/model.hpp"

namespace satchel::formats {

// Negates the rows that are a knapsack's times -1, leaves out lower limits that cannot bind, and
// moves those of a row of one variable to its bounds. False, changing nothing, unless that leaves a
// knapsack whose dense form is within the limits. Its continuous variables are then fixed and
// whole.
bool restate_as_knapsack(Source& source, Model& model);

}  // namespace satchel::formats
