#include <algorithm>
#include <array>

#include "simd/near_scan.hpp"

namespace satchel::simd {
namespace {

using Lanes = std::array<int, near_size_limit>;

bool has_bit(const std::uint64_t* bits, int lane) {
  return (bits[lane / 64] >> lane % 64 & 1) != 0;
}

int excess_in(const NearScan& scan, int row) {
  return -std::clamp(scan.slack[row], -near_row_range, near_row_range);
}

// Half of each item's merit less its weights at the rows' slopes.
Lanes merits(const NearScan& scan) {
  Lanes merit{};
  for (int lane = 0; lane < scan.size; ++lane) merit[lane] = scan.merit[lane] >> 1;
  for (int row = 0; row < scan.rows; ++row) {
    const int ramp = scan.ramp[row];
    const int slope = std::clamp(excess_in(scan, row) + scan.margin[row] + ramp, 0, 2 * ramp) *
                      scan.steepness[row];
    for (int lane = 0; lane < scan.size; ++lane) {
      merit[lane] -= scan.by_row[row * scan.size + lane] * slope >> 16;
    }
  }
  return merit;
}

// How far each movable item's signed merit is behind the best one's, in bytes.
Lanes handicaps(const NearScan& scan, const Lanes& merit, int sign, const std::uint64_t* movable) {
  int best = INT16_MIN;
  for (int lane = 0; lane < scan.size; ++lane) {
    if (has_bit(movable, lane)) best = std::max(best, sign * merit[lane]);
  }
  Lanes handicap{};
  for (int lane = 0; lane < scan.size; ++lane) {
    const int behind = std::min(best - sign * merit[lane], INT16_MAX) * scan.to_bytes >> 16;
    handicap[lane] = has_bit(movable, lane) ? std::min(behind, near_far) : near_far;
  }
  return handicap;
}

NearSwap scored(const NearScan& scan, int out, int in) {
  NearSwap swap{static_cast<std::int16_t>(out), static_cast<std::int16_t>(in),
                2 * (scan.merit[in] - scan.merit[out]), true};
  for (int row = 0; row < scan.rows; ++row) {
    const int excess = excess_in(scan, row) + scan.by_item[in * scan.row_stride + row] -
                       scan.by_item[out * scan.row_stride + row];
    swap.may_fit &= excess <= scan.tolerance;
    for (const int side : {-1, 1}) {
      swap.score -= std::max(0, excess + scan.margin[row] + side * scan.knee[row]);
    }
  }
  return swap;
}

}  // namespace

Shortlist scan_near_scalar(const NearScan& scan, std::span<NearSwap> swaps) {
  const Lanes merit = merits(scan);
  const Lanes leaving = handicaps(scan, merit, -1, scan.may_leave);
  const Lanes joining = handicaps(scan, merit, +1, scan.may_join);
  const auto for_each_pair = [&](const auto& visit) {
    for (int in = 0; in < scan.size; ++in) {
      const TileRange tiles = scan.partners[in / near_tile];
      for (int out = tiles.first * near_tile; out < tiles.end * near_tile; ++out) {
        visit(out, in, leaving[out] + scan.distance[in * scan.size + out] + joining[in]);
      }
    }
  };
  Lanes least;
  least.fill(near_far);
  for_each_pair([&](int, int in, int estimate) { least[in] = std::min(least[in], estimate); });
  const int place = std::min(scan.wanted, near_size_limit) - 1;
  std::nth_element(least.begin(), least.begin() + place, least.end());
  const int bar = std::min(least[place], near_far - 1);
  int count = 0;
  for_each_pair([&](int out, int in, int estimate) {
    if (estimate <= bar && count < std::ssize(swaps)) swaps[count++] = scored(scan, out, in);
  });
  return {count, bar};
}

}  // namespace satchel::simd
