// New strategies for the tuned slaves, drawn around the settings to suit the problem.
#pragma once

#include "methods/tabu/protocol.hpp"
#include "methods/tabu/tuned/instance_features.hpp"

namespace satchel::tabu {

// The most items that a strategy drawn for the full scan can have in its core.
double greatest_core(std::uint64_t rows, const Settings& settings, bool sparse = true);

Strategy draw_strategy(const RoleContext& context, InstanceFeatures& features, Random& random);

}  // namespace satchel::tabu
