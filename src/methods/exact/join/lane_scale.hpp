// How the join fits the subsets of a hyperplane's cheapest items into 16-bit lanes. Every rounding
// goes the way that lets more entries through, so a lookup may find too much but never too little.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "methods/exact/tree/priced_hyperplane.hpp"
#include "simd/box_filter.hpp"

namespace satchel::exact {

// A subset of the table's items: bit b says that plane.order[b] is packed.
using Subset = std::uint32_t;

// Row prices in lanes, with the unit in which they count costs.
struct LanePrices {
  std::vector<simd::BoxLanes> rows;
  int shift = 0;
  int margin = 0;  // what the rounding of loads can overcharge

  std::uint16_t budget_lane(Wide budget) const {
    return static_cast<std::uint16_t>(std::clamp<Wide>((budget >> shift) + margin, 0, UINT16_MAX));
  }
};

// Axis 0 is a subset's cost, and axis 1 + i its load in rows()[i].
class LaneScale {
 public:
  struct Row {
    int index;
    Weight total;  // of the table's items
    int up, down;  // shifts, of which one is zero

    // At most 65,534, so that an unused lane of 65,535 never fits.
    std::uint16_t lane(Weight weight) const {
      return static_cast<std::uint16_t>(std::min<std::uint64_t>(weight, total) << up >> down);
    }
  };

  // For the `items` cheapest items, and solutions that spend at most `reach`.
  LaneScale(const PricedHyperplane& plane, int items, Wide reach);

  const std::vector<Row>& rows() const { return rows_; }
  const LanePrices& prices() const { return prices_; }  // the hyperplane's
  int axes() const { return static_cast<int>(rows_.size()) + 1; }

  void convert(const Lagrangian& duals, int least_shift, LanePrices& prices) const;

  // An axis is the sum of two small tables, one for each half of a subset's bits.
  struct Axis {
    const std::uint16_t* low;
    const std::uint16_t* high;
    int low_bits;

    int operator()(Subset subset) const {
      return low[subset & ((1U << low_bits) - 1)] + high[subset >> low_bits];
    }
  };
  Axis axis(int index) const { return {low_[index].data(), high_[index].data(), low_bits_}; }

 private:
  void choose_rows(const PricedHyperplane& plane, int items);
  std::vector<std::vector<std::uint16_t>> tabulate(const PricedHyperplane& plane, int first,
                                                   int bits) const;

  std::vector<Row> rows_;
  LanePrices prices_;
  int items_;
  int low_bits_;
  std::vector<std::vector<std::uint16_t>> low_, high_;  // by axis
};

}  // namespace satchel::exact
