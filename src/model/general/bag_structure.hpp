// Several bags (the multiple knapsack problem), found in a GeneralProblem whatever the order and
// the scale of its rows and columns.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "model/general/problem.hpp"

namespace satchel {

inline constexpr int max_bag_resources = 8;
inline constexpr std::int64_t max_bag_copies = 1 << 30;  // of all kinds together

// Each copy of a kind of item goes into at most one bag. It is worth and weighs the same in all.
// Profits are positive, each kind weighs something and fits some bag, and all totals are below
// max_general_total.
struct BagProblem {
  int resources = 1;
  std::vector<Value> profit;
  Counts copies;
  std::vector<Weight> weights;     // kind after kind
  std::vector<Weight> capacities;  // bag after bag

  int kind_count() const { return static_cast<int>(profit.size()); }
  int bag_count() const { return static_cast<int>(capacities.size()) / resources; }
  std::span<const Weight> weights_of(int kind) const { return part(weights, kind); }
  std::span<const Weight> capacities_of(int bag) const { return part(capacities, bag); }

  // How many copies of the kind fit in the room, up to `most`.
  std::int64_t fitting(int kind, std::span<const Weight> room, std::int64_t most) const {
    const Weight* const weight = weights_of(kind).data();
    for (int resource = 0; resource < resources; ++resource) {
      if (weight[resource] > room[resource]) return 0;
      if (most > 1 && weight[resource] > 0)
        most = std::min(most, room[resource] / weight[resource]);
    }
    return most;
  }

 private:
  std::span<const Weight> part(const std::vector<Weight>& all, std::size_t index) const {
    return {all.data() + index * resources, static_cast<std::size_t>(resources)};
  }
};

struct Portion {
  int kind = 0;
  std::int64_t copies = 0;

  bool operator==(const Portion&) const = default;
};
using BagPattern = std::vector<Portion>;  // what one bag holds, by rising kind
using Loading = std::vector<BagPattern>;  // a pattern for each bag

// A GeneralProblem's optimum is its BagProblem's, plus the offset.
struct BagStructure {
  struct Slot {  // the variable puts copies of the item in the bag
    int bag;
    int item;
    int variable;
  };
  struct Item {
    std::int64_t copies = 1;
    int blank = -1;  // the option of leaving it out, if it is a group
  };

  Solution solution_of(const GeneralProblem& whole, const Loading& loading) const;
  // With the offset, it is worth at least as much as the solution.
  Loading loading_of(const GeneralProblem& whole, const Solution& solution) const;

  BagProblem problem;  // identical items are one kind; kinds rise by weight, and bags by capacity
  Value offset = 0;
  Counts base;  // the variables while the bags are empty; what takes no room is packed already
  std::vector<Item> items;
  std::vector<std::vector<Slot>> slots;  // of each kind, by rising bag
};

// Null unless the whole problem is two or more bags that share items, and best searched as such.
std::shared_ptr<const BagStructure> find_bags(const GeneralProblem& problem);

}  // namespace satchel
