// Seeds, the keys of the shuffle, and the reduce step that keeps each seed's best.
#pragma once

#include <cstddef>
#include <limits>
#include <vector>

#include "model/problem.hpp"

namespace satchel::mapreduce {

// A solution's seed is the first of these items that it packs, and is known by its place among
// them; a solution that packs none has the place past the end.
using SeedItems = std::vector<int>;

int seed_of(const Solution& solution, const SeedItems& items);

// The items, in `order`, that few or none of the sample's solutions pack. Since each is rare, no
// seed takes a large share of the solutions that resemble the sample.
SeedItems contested_items(const std::vector<int>& order, const std::vector<Solution>& sample,
                          const StopCheck& check = {});

struct Keyed {
  int seed = 0;
  Solution solution;

  void fields(auto& io) { io(seed, solution); }
};

struct ReduceRule {
  Value floor = 0;  // a solution worth less is dropped
  std::size_t per_seed = std::numeric_limits<std::size_t>::max();
  std::size_t in_all = std::numeric_limits<std::size_t>::max();
};

// Leaves the best distinct solutions that the rule allows, best first.
void reduce(std::vector<Keyed>& solutions, const ReduceRule& rule);

}  // namespace satchel::mapreduce
