// The knapsack's best-known relatives, as Instances. Readers and generators both build them
// here, so that they name and order items and rows alike. All items are 0-1.
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "model/instance.hpp"

namespace satchel {

// Dense rows: resource1, ... with capacities, then demand1, ... with minimums.
Instance multi_demand_instance(DecimalVector profits, std::vector<Row> resources,
                               std::vector<Row> demands);

// The items group1_option1, ... come group by group. The dense rows resource1, ... are followed by
// group1, ..., each of which takes exactly one of its items.
Instance multiple_choice_instance(DecimalVector profits, std::vector<Row> resources,
                                  const std::vector<int>& group_sizes);

// The items job1_agent1, job1_agent2, ... come job by job, as do the `costs`, which are minimised.
// Each of `agents` has a weight for each job. They become the sparse rows agent1, ..., followed by
// job1, ..., each of which takes exactly one of its items.
Instance assignment_instance(DecimalVector costs, std::vector<Row> agents);

// A sparse row that takes at most one of the items, which are in rising order.
Row at_most_one_row(std::string name, std::vector<int> items);

using ItemPair = std::pair<int, int>;

// The dense row `weight`, then a sparse row for each distinct pair of items, in rising order. Pairs
// count from 0, in either order, and may repeat. Row names count items from `first_number`, as in
// conflict3_17. If that is 0, the items are named item0, ..., since labels otherwise count from 1.
Instance conflict_instance(DecimalVector profits, Row weights, std::vector<ItemPair> conflicts,
                           int first_number);

struct BidOnGood {
  int good = 0;
  int bid = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): the check misreads a defaulted comparison
  auto operator<=>(const BidOnGood&) const = default;
};

// The items bid0, ... and, for each good that some bid names, a sparse row that sells it at most
// once: good0, ..., or from the number `real_goods` on, as in dummy256. Entries may repeat.
Instance auction_instance(DecimalVector prices, std::vector<BidOnGood> entries, int real_goods);

}  // namespace satchel
