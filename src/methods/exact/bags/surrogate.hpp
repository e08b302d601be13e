// The surrogate relaxation: one knapsack with the room of all the bags.
#pragma once

#include <functional>

#include "methods/exact/bags/model.hpp"
#include "model/random.hpp"

namespace satchel::multiple {

struct Selection {
  Value bound = -1;  // on the selections above the cutoff; at most the cutoff if there is none
  Value value = -1;  // of the counts
  Counts counts;     // of each kind; empty if none above the cutoff was found
};

struct SurrogateLimits {
  Nanos nanos;
  std::uint64_t memory;
  const std::function<bool()>& interrupted;
};

// The best counts between `least` and `most` whose sizes fit the room. Ties fall at random.
Selection select(const Model& model, const Counts& least, const Counts& most, Weight room,
                 Value cutoff, const SurrogateLimits& limits, Random& random, Nanos& effort);

}  // namespace satchel::multiple
