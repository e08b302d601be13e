#include <algorithm>

#include "simd/swap_scan.hpp"

namespace satchel::simd {

Swap scan_swaps_scalar(const SwapScan& scan, std::vector<Swap>& promising) {
  Swap best;
  for (int out = 0; out < scan.out.count; ++out) {
    std::int32_t* room = scan.scratch;
    for (int row = 0; row < scan.rows; ++row) {
      room[row] = scan.slack[row] + scan.out.weight[row * scan.stride + out];
    }
    for (int in = 0; in < scan.in.count; ++in) {
      std::int32_t penalty = 0;
      for (int row = 0; row < scan.rows; ++row) {
        penalty += std::max(0, scan.in.weight[row * scan.stride + in] - room[row]);
      }
      const Swap swap{out, in, scan.in.merit[in] - scan.out.merit[out] - penalty};
      const std::int32_t gain = scan.in.profit[in] - scan.out.profit[out];
      if (penalty == 0 && gain >= scan.wanted_gain) promising.push_back(swap);
      if (swap.score > best.score && is_allowed(scan, out, in)) best = swap;
    }
  }
  return best;
}

}  // namespace satchel::simd
