// The near scan: finds a core's few best swaps without scoring every swap in every row. To second
// order a swap's penalty is a sum of three terms: one for each of its items, at the rows' present
// slopes, and a fixed distance between the two. That estimate takes a byte a swap, whatever the
// rows. Only the swaps that it ranks near the top are then scored row by row.
// As in the swap scan, the rows are priced already, and the numbers only rank moves.
#pragma once

#include <cstdint>
#include <span>

namespace satchel::simd {

inline constexpr int near_tile = 64;       // `size` is a multiple of this: the bits of a word
inline constexpr int near_row_block = 32;  // and `row_stride` of this
inline constexpr int near_size_limit = 1024;
inline constexpr int near_range = 30000;     // for ±merit, and for an item's weights together
inline constexpr int near_row_range = 7000;  // for one weight, ±excess, ±margin and a knee
inline constexpr int near_far = 255;         // an estimate this bad says nothing

struct TileRange {
  int first = 0;
  int end = 0;
};

// Each array of rows has `row_stride` entries; those from `rows` on are zero.
struct NearScan {
  int rows = 0;
  int row_stride = 0;
  int size = 0;                            // lanes: the core's items, and padding that never moves
  const std::int16_t* by_row = nullptr;    // weights, row after row, `size` apart
  const std::int16_t* by_item = nullptr;   // the same, item after item, `row_stride` apart
  const std::int16_t* merit = nullptr;     // the profit as the walk should see it
  const std::uint8_t* distance = nullptr;  // size × size, symmetric
  const TileRange* partners = nullptr;     // for each tile, the tiles worth pairing with it
  const std::uint64_t* may_leave = nullptr;  // a bit a lane, and a spare word
  const std::uint64_t* may_join = nullptr;

  const std::int32_t* slack = nullptr;
  const std::int16_t* margin = nullptr;  // slack that the penalty takes as used
  // A row's penalty is the mean of two hinges, this far to either side of the margin.
  const std::int16_t* knee = nullptr;
  // The estimate's slope rises from 0 to 1 over ±ramp around the margin; 2·ramp·steepness < 2^15.
  const std::int16_t* ramp = nullptr;
  const std::int16_t* steepness = nullptr;
  std::int16_t to_bytes = 0;        // a score times this, over 2^17, is in the units of `distance`
  std::int16_t tolerance = 0;       // overload that rounding could explain
  int wanted = 0;                   // joining items that the scored swaps should have among them
  std::int16_t* scratch = nullptr;  // 4 * row_stride
};

struct NearSwap {
  std::int16_t out = 0;
  std::int16_t in = 0;
  std::int32_t score = 0;  // doubled, and up to a constant
  bool may_fit = false;

  bool operator==(const NearSwap&) const = default;
};

struct Shortlist {
  int count = 0;
  int bar = 0;  // the least estimate that lets in the wanted items; below near_far at any rate

  bool operator==(const Shortlist&) const = default;
};

// Fills the front of `swaps` with those estimated within the bar, by `in` and then by `out`.
Shortlist scan_near(const NearScan& scan, std::span<NearSwap> swaps);
Shortlist scan_near_scalar(const NearScan& scan, std::span<NearSwap> swaps);  // the plain twin

}  // namespace satchel::simd
