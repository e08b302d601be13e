// Seeded small problems of several bags, their optimum by enumeration, and two ways to state them.
#pragma once

#include <vector>

#include "model/instance.hpp"
#include "model/random.hpp"

namespace satchel::testing {

struct BagCase {
  std::vector<std::int64_t> profits;
  Counts copies;
  std::vector<std::vector<std::int64_t>> weights;     // of each item
  std::vector<std::vector<std::int64_t>> capacities;  // of each bag
};

// Up to three resources, with equal items and bags, quantities, bags of no or of ample capacity,
// items that fit nothing, weigh nothing or are worth nothing, and numbers of up to 15 digits.
BagCase odd_bags(Random& random);

// One copy of each item, and bags of similar size that hold half of the weight.
BagCase tight_bags(Random& random, int items, int bags, int resources);

std::int64_t best_value(const BagCase& bags);  // it tries every way to fill each bag

// As `--bag` states it. The weights and capacities are taken to have so many decimal places.
Instance with_helpers(const BagCase& bags, int places = 0);
// A variable for each item and bag. Rows and columns are shuffled, and rows scaled or negated.
Instance shuffled_model(const BagCase& bags, Random& random);

}  // namespace satchel::testing
