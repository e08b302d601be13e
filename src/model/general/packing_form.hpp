// A model restated as a knapsack, where that is what it is: once its items are counted from the
// right end, and its rows negated where need be, no weight is negative. A cheapest cover is one,
// since it asks what to leave out.
#pragma once

#include <optional>

#include "model/general/tighten.hpp"

namespace satchel {

class PackingForm {
 public:
  // Of an Instance that has packing rows already, and minimises.
  static PackingForm negated(const Instance& instance);

  // Empty if the model is no knapsack, or is far too sparse for dense rows. If the search `needs`
  // dense rows, they may be as large as those of any input.
  static std::optional<PackingForm> of(const Instance& instance, const Tightened& model,
                                       bool needs = false, const StopCheck& check = {});

  // It has packing rows and maximises. Matching answers have the same value in both.
  const Instance& instance() const { return instance_; }

  Counts as_written(const Counts& x) const;
  Counts as_packing(const Counts& x) const;  // x is feasible

 private:
  struct Item {
    int written;
    std::int64_t origin;  // the written count at 0
    int direction;        // +1 or -1
  };

  Instance instance_;
  bool same_counts_ = false;
  // Any item after these is forced in, weighs nothing, and carries the value at the origin.
  std::vector<Item> items_;
  Counts least_;
};

}  // namespace satchel
