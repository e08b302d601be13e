// A core laid out for the near scan. Each row, less its least weight, is multiplied by its price of
// overload and rounded to a lane, and the items stand in order of size, so that an item's likely
// partners stand near it.
#pragma once

#include <span>
#include <vector>

#include "search/near_distances.hpp"
#include "search/walk.hpp"

namespace satchel {

class NearLanes {
 public:
  // `core` has from 1 to near_size_limit items.
  NearLanes(const Problem& problem, const LpSolution& lp, const Packing& start,
            std::span<const int> core, const WalkPlan& plan);
  NearLanes(const NearLanes&) = delete;  // the scan points into it
  NearLanes& operator=(const NearLanes&) = delete;

  const std::vector<int>& items() const { return items_; }  // lane by lane
  simd::NearScan& scan() { return scan_; }  // the caller supplies the masks and `wanted`

  void set_margin(double share);  // of the usual change that a swap makes in each row
  void set_gain(double gain);     // below 1, the estimate trusts the slopes less than the distance
  void swap(int out, int in);

 private:
  // Returns the rows' spreads, in lane units.
  std::vector<double> fill(const Problem& problem, const LpSolution& lp, const Packing& start,
                           const std::vector<int>& rows, const WalkPlan& plan);
  void shape_rows();

  std::vector<int> items_;
  simd::AlignedVector<std::int16_t> by_row_, by_item_, merit_;
  simd::AlignedVector<std::int16_t> margin_, knee_, ramp_, steepness_, scratch_;
  simd::AlignedVector<std::int32_t> slack_;
  NearDistances distances_;
  simd::NearScan scan_;
};

}  // namespace satchel
