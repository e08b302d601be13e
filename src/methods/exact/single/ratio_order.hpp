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
    auto& ranges = ranges_[side];
    while (!ranges.empty() || !sieve_.empty()) {
      if (ranges.empty()) {
        append_furthest(sieve_.release(open));
        continue;
      }
      Range& range = ranges.back();
      if (range.first == range.last) {
        ranges.pop_back();
      } else if (!range.sorted) {
        int kept = range.first;
        for (int at = range.first; at < range.last; ++at) {
          items_[kept] = items_[at];
          kept += open(items_[kept]) ? 1 : 0;
        }
        range.last = kept;
        split_nearest(side);
      } else if (const Item& item = items_[side == inside ? range.last - 1 : range.first];
                 open(item)) {
        return &item;
      } else {
        drop_nearest(side);
      }
    }
    return nullptr;
  }

  void drop_nearest(Side side) {  // the item that `nearest` has just given
    Range& range = ranges_[side].back();
    side == inside ? --range.last : ++range.first;
  }

  // The `open` items not yet dropped, roughly the nearest first.
  template <class Open, class Visit>
  void for_each(Side side, Open open, Visit visit) const {
    for_each_in_ranges(side, open, visit);
    sieve_.for_each(side, open, visit);
  }

 private:
  struct Range {
    int first;
    int last;
    bool sorted;
  };

  template <class Open, class Visit>
  void for_each_in_ranges(Side side, Open open, Visit visit) const {
    for (auto range = ranges_[side].rbegin(); range != ranges_[side].rend(); ++range) {
      for (int at = range->first; at < range->last; ++at) {
        if (open(items_[at])) visit(items_[at]);
      }
    }
  }

  RatioOrder() = default;
  static Band likely_band(const Problem& problem, Value price);
  bool find_break(std::vector<Item> items, Weight capacity);
  void append_furthest(const std::array<std::vector<Item>, 2>& items);
  std::array<Range, 3> split(Range range);  // by falling ratio; the middle one is sorted
  void split_nearest(Side side);

  Sieve sieve_;  // the items beyond all ranges
  std::vector<Item> items_;
  std::array<std::vector<Range>, 2> ranges_;  // for each side, the nearest last
  Break break_;
};

}  // namespace satchel::single
