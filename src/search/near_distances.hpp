// The fixed term of the near scan's estimate: for each two items of a core, the square of their
// difference in each row over that row's usual change, summed and rounded to a byte.
#pragma once

#include <vector>

#include "simd/aligned.hpp"
#include "simd/near_scan.hpp"

namespace satchel {

struct NearDistances {
  simd::AlignedVector<std::uint8_t> bytes;
  std::vector<simd::TileRange> partners;
  std::vector<double> usual_change;  // in each row, by a swap of two items that are near each other
  double bytes_a_score = 0;
};

// Reads the weights of the scan's first `count` lanes. `spreads` has each row's row_spread, in the
// units of those weights.
NearDistances measure_distances(const simd::NearScan& scan, int count,
                                const std::vector<double>& spreads);

}  // namespace satchel
