// Items by falling profit per weight, sorted only as far from the break item as anyone looks.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "methods/exact/single/sieve.hpp"

namespace satchel::single {

class RatioOrder {
 public:
  // In linear time, by profits less the price. The problem must outlive the order.
  explicit RatioOrder(const Problem& problem, Value price = 0);

  const Break& greedy() const { return break_; }
  std::vector<std::uint8_t> greedy_packing(int items) const;  // only until an item is dropped

  // The nearest item to the break on that side which is `open`, or null. Items that are not open
  // are dropped for good.
  template <class Open>
  const Item* nearest(Side side, Open open) {
    auto& runs = runs_[side];
    while (!runs.empty() || !sieve_.empty()) {
      if (runs.empty()) {
        append_furthest(sieve_.release(open));
        continue;
      }
      Run& run = runs.back();
      if (run.first == run.last) {
        runs.pop_back();
      } else if (!run.sorted) {
        int kept = run.first;
        for (int at = run.first; at < run.last; ++at) {
          items_[kept] = items_[at];
          kept += open(items_[kept]) ? 1 : 0;
        }
        run.last = kept;
        split_nearest(side);
      } else if (const Item& item = items_[side == inside ? run.last - 1 : run.first]; open(item)) {
        return &item;
      } else {
        drop_nearest(side);
      }
    }
    return nullptr;
  }

  void drop_nearest(Side side) {  // the item that `nearest` has just given
    Run& run = runs_[side].back();
    side == inside ? --run.last : ++run.first;
  }

  // The `open` items not yet dropped, roughly the nearest first.
  template <class Open, class Visit>
  void for_each(Side side, Open open, Visit visit) const {
    for_each_in_runs(side, open, visit);
    sieve_.for_each(side, open, visit);
  }

 private:
  struct Run {
    int first;
    int last;
    bool sorted;
  };

  template <class Open, class Visit>
  void for_each_in_runs(Side side, Open open, Visit visit) const {
    for (auto run = runs_[side].rbegin(); run != runs_[side].rend(); ++run) {
      for (int at = run->first; at < run->last; ++at) {
        if (open(items_[at])) visit(items_[at]);
      }
    }
  }

  RatioOrder() = default;
  static Band likely_band(const Problem& problem, Value price);
  bool find_break(std::vector<Item> items, Weight capacity);
  void append_furthest(const std::array<std::vector<Item>, 2>& items);
  std::array<Run, 3> split(Run run);  // by falling ratio; the middle one is sorted
  void split_nearest(Side side);

  Sieve sieve_;  // the items beyond all runs
  std::vector<Item> items_;
  std::array<std::vector<Run>, 2> runs_;  // for each side, the nearest last
  Break break_;
};

}  // namespace satchel::single
