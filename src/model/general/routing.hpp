// Decides whether a model that could be searched as a knapsack with dense rows should be.
#pragma once

#include "model/general/tighten.hpp"

namespace satchel {

// A quick test for an Instance with packing rows; if it is false, it is a dense knapsack without
// rules. It is false too for numbers so large that tighten might refuse them.
bool may_have_structure(const Instance& instance);

// Groups, bags or sparse rows make up most of the model, whose rules have been restated. Or it
// has several independent parts.
bool suits_general_search(const Tightened& model);

}  // namespace satchel
