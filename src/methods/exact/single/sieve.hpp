// Most items of a long problem lie far from the break, and few of those are ever flipped. The sieve
// holds them as one byte each, which costs far less than copying and splitting them.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "methods/exact/single/item.hpp"

namespace satchel::single {

// The ratios from one item's down to another's. An end that weighs nothing is no end.
struct Band {
  Item densest{1, 0, -1};  // of positive profit
  Item sparsest{-1, 0, -1};
};

// Holds the items beyond a band: those above it as inside the break, those below it as outside.
class Sieve {
 public:
  Sieve() = default;  // holds nothing
  Sieve(const Problem& problem, Value price, Band band);

  bool empty() const { return places_.empty(); }
  const Break& above() const { return above_; }  // the totals of the items above the band
  std::vector<Item> band_items() const;

  void pack_above(std::vector<std::uint8_t>& packed) const;  // into an empty solution

  template <class Open, class Visit>
  void for_each(Side side, Open open, Visit visit) const {
    scan(open, [&](const Item& item) {
      if (places_[item.index] == side) visit(item);
    });
  }

  // Gives up each side's items that are `open`, and forgets the others.
  template <class Open>
  std::array<std::vector<Item>, 2> release(Open open) {
    std::array<std::vector<Item>, 2> released;
    scan(open, [&](const Item& item) {
      if (places_[item.index] != in_band) released[places_[item.index]].push_back(item);
    });
    *this = Sieve();
    return released;
  }

 private:
  static constexpr std::uint8_t in_band = 2;

  // Few items are open, so this test comes first: one of the side would be a coin toss.
  template <class Open, class Visit>
  void scan(Open open, Visit visit) const {
    const Value* const profits = profits_;  // in locals, which `visit` cannot change
    const Weight* const weights = weights_;
    const Value price = price_;
    for (int index = 0, count = static_cast<int>(places_.size()); index < count; ++index) {
      if (open({profits[index] - price, weights[index], index})) visit(item_at(index));
    }
  }
  Item item_at(int index) const { return {profits_[index] - price_, weights_[index], index}; }

  const Value* profits_ = nullptr;
  const Weight* weights_ = nullptr;
  Value price_ = 0;
  std::vector<std::uint8_t> places_;  // for each item, a Side or in_band
  Break above_;
  int band_count_ = 0;
};

}  // namespace satchel::single
