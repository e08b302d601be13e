// A BagProblem as the search sees it: equal bags are one class, and one surrogate row stands for
// all the resources.
#pragma once

#include <vector>

#include "model/general/bag_structure.hpp"

namespace satchel::multiple {

using Pattern = BagPattern;
using Nanos = std::int64_t;  // counted effort, not timed: about a nanosecond each

struct Model : BagProblem {
  struct Class {
    std::vector<int> bags;
    Weight room;  // of each, in the surrogate row
  };

  // A capacity may be lowered to the most that the items can fill.
  Model(BagProblem problem, Nanos& effort);

  int class_count() const { return static_cast<int>(classes.size()); }
  std::span<const Weight> capacities_of_class(int index) const {
    return capacities_of(classes[index].bags.front());
  }
  Weight room_of(int bag) const { return classes[class_of[bag]].room; }

  Value value_of(const Pattern& pattern) const;
  Value value_of(const Loading& loading) const;
  Weight size_of(const Pattern& pattern) const;
  Counts unpacked_by(const Loading& loading) const;

  // Takes the copies' weights from the room. A negative count gives them back.
  void occupy(std::span<Weight> room, int kind, std::int64_t count) const {
    const Weight* const weight = weights_of(kind).data();
    for (int resource = 0; resource < resources; ++resource)
      room[resource] -= weight[resource] * count;
  }

  std::vector<Class> classes;  // by rising room
  std::vector<int> class_of;
  std::vector<Weight> size;   // of each kind, in the surrogate row; it may be 0
  std::vector<int> by_ratio;  // the kinds by falling profit for their size

 private:
  void lower_capacities(Nanos& effort);
  std::vector<Weight> merge_resources(Nanos& effort);
  std::vector<Weight> take_sizes(const std::vector<double>& multipliers);
};

void sort_by_kind(Pattern& portions);  // and join those of one kind
bool is_within(const Pattern& part, const Pattern& whole);

}  // namespace satchel::multiple
