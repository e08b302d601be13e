#include "simd/near_scan.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/near_scan.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace satchel::simd::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR
// One lane is less than a byte of the masks.
Shortlist scan_near_in_lanes(const NearScan& scan, std::span<NearSwap> swaps) {
  return scan_near_scalar(scan, swaps);
}
#else
namespace hn = hwy::HWY_NAMESPACE;

using Shorts = hn::CappedTag<std::int16_t, near_row_block>;
using Bytes = hn::Repartition<std::uint8_t, Shorts>;
using Sums = hn::Repartition<std::int32_t, Shorts>;

// Row after row in the scratch: the slopes, and what a swap's own change in the row is added to.
struct RowTerms {
  std::int16_t* slope;
  std::int16_t* past_low_knee;
  std::int16_t* past_high_knee;
  std::int16_t* room;
};

HWY_INLINE RowTerms row_terms(const NearScan& scan) {
  const Shorts shorts;
  const Sums sums;
  const std::ptrdiff_t stride = scan.row_stride;
  const RowTerms terms{scan.scratch, scan.scratch + stride, scan.scratch + 2 * stride,
                       scan.scratch + 3 * stride};
  const hn::Half<Shorts> half;
  for (int row = 0; row < stride; row += static_cast<int>(hn::Lanes(shorts))) {
    const auto low = hn::DemoteTo(half, hn::LoadU(sums, scan.slack + row));
    const auto high = hn::DemoteTo(half, hn::LoadU(sums, scan.slack + row + hn::Lanes(sums)));
    const auto slack = hn::Clamp(hn::Combine(shorts, high, low), hn::Set(shorts, -near_row_range),
                                 hn::Set(shorts, near_row_range));
    const auto excess = hn::Sub(hn::LoadU(shorts, scan.margin + row), slack);
    const auto ramp = hn::LoadU(shorts, scan.ramp + row);
    const auto rise = hn::Clamp(hn::Add(excess, ramp), hn::Zero(shorts), hn::Add(ramp, ramp));
    const auto knee = hn::LoadU(shorts, scan.knee + row);
    hn::StoreU(hn::Mul(rise, hn::LoadU(shorts, scan.steepness + row)), shorts, terms.slope + row);
    hn::StoreU(hn::Add(excess, knee), shorts, terms.past_low_knee + row);
    hn::StoreU(hn::Sub(excess, knee), shorts, terms.past_high_knee + row);
    hn::StoreU(hn::Add(slack, hn::Set(shorts, scan.tolerance)), shorts, terms.room + row);
  }
  return terms;
}

// Half of each item's merit less its weights at the rows' slopes.
HWY_INLINE void find_merits(const NearScan& scan, const std::int16_t* slope, std::int16_t* merit) {
  const Shorts shorts;
  const int width = static_cast<int>(hn::Lanes(shorts));
  for (int lane = 0; lane < scan.size; lane += 2 * width) {
    auto first = hn::ShiftRight<1>(hn::LoadU(shorts, scan.merit + lane));
    auto second = hn::ShiftRight<1>(hn::LoadU(shorts, scan.merit + lane + width));
    const std::int16_t* weights = scan.by_row + lane;
    for (int row = 0; row < scan.rows; ++row, weights += scan.size) {
      const auto price = hn::Set(shorts, slope[row]);
      first = hn::Sub(first, hn::MulHigh(hn::LoadU(shorts, weights), price));
      second = hn::Sub(second, hn::MulHigh(hn::LoadU(shorts, weights + width), price));
    }
    hn::Store(first, shorts, merit + lane);
    hn::Store(second, shorts, merit + lane + width);
  }
}

// How far each movable item's merit, or its negative, is behind the best one's, in bytes.
template <bool negated>
HWY_INLINE void find_handicaps(const NearScan& scan, const std::int16_t* merit,
                               const std::uint64_t* movable, std::uint8_t* handicap) {
  const Shorts shorts;
  const hn::Rebind<std::uint8_t, Shorts> narrow;
  const int width = static_cast<int>(hn::Lanes(shorts));
  const auto moves = [&](int lane) HWY_ATTR {
    return hn::LoadMaskBits(shorts, reinterpret_cast<const std::uint8_t*>(movable) + lane / 8);
  };
  const auto signed_merit = [&](int lane) HWY_ATTR {
    return negated ? hn::Neg(hn::Load(shorts, merit + lane)) : hn::Load(shorts, merit + lane);
  };
  auto best = hn::Set(shorts, INT16_MIN);
  for (int lane = 0; lane < scan.size; lane += width) {
    best = hn::IfThenElse(moves(lane), hn::Max(best, signed_merit(lane)), best);
  }
  best = hn::MaxOfLanes(shorts, best);
  for (int lane = 0; lane < scan.size; lane += width) {
    const auto behind =
        hn::MulHigh(hn::SaturatedSub(best, signed_merit(lane)), hn::Set(shorts, scan.to_bytes));
    const auto bytes = hn::IfThenElse(moves(lane), behind, hn::Set(shorts, near_far));
    hn::StoreU(hn::DemoteTo(narrow, bytes), narrow, handicap + lane);
  }
}

// For each joining item, the estimate of its best swap. Two vectors share each pass over the
// leaving items; where one vector spans a tile the two are the same, and compile to one.
HWY_INLINE void find_estimates(const NearScan& scan, const std::uint8_t* leaving,
                               const std::uint8_t* joining, std::uint8_t* estimate) {
  const Bytes bytes;
  const std::ptrdiff_t size = scan.size;
  const auto width = static_cast<std::ptrdiff_t>(hn::Lanes(bytes));
  const std::ptrdiff_t apart = width % near_tile;
  for (std::ptrdiff_t in = 0; in < size; in += width + apart) {
    auto first = hn::Set(bytes, near_far);
    auto second = first;
    const TileRange tiles = scan.partners[in / near_tile];
    for (std::ptrdiff_t tile = tiles.first; tile < tiles.end; ++tile) {
      const std::uint8_t* distances = scan.distance + tile * near_tile * size + in;
      const std::uint8_t* handicaps = leaving + tile * near_tile;
      for (std::uint64_t outs = scan.may_leave[tile]; outs != 0; outs &= outs - 1) {
        const std::ptrdiff_t out = __builtin_ctzll(outs);
        const auto handicap = hn::Set(bytes, handicaps[out]);
        const std::uint8_t* row = distances + out * size;
        first = hn::Min(first, hn::SaturatedAdd(hn::LoadU(bytes, row), handicap));
        second = hn::Min(second, hn::SaturatedAdd(hn::LoadU(bytes, row + apart), handicap));
      }
    }
    hn::Store(hn::SaturatedAdd(first, hn::Load(bytes, joining + in)), bytes, estimate + in);
    hn::Store(hn::SaturatedAdd(second, hn::Load(bytes, joining + in + apart)), bytes,
              estimate + in + apart);
  }
}

// By bisection, with no branch to mispredict.
HWY_INLINE int find_bar(const NearScan& scan, const std::uint8_t* estimate) {
  const Bytes bytes;
  int bar = 0;
  for (int bit = 128; bit > 0; bit /= 2) {
    const auto trial = hn::Set(bytes, bar + bit);
    std::size_t below = 0;
    for (int in = 0; in < scan.size; in += static_cast<int>(hn::Lanes(bytes))) {
      below += hn::CountTrue(bytes, hn::Lt(hn::Load(bytes, estimate + in), trial));
    }
    bar += bit & -static_cast<int>(static_cast<int>(below) < scan.wanted);
  }
  return std::min(bar, near_far - 1);
}

// A bit for each lane of a tile whose `byte_at(lane)` is at most `bar`.
template <class ByteAt>
HWY_INLINE std::uint64_t lanes_within(int bar, ByteAt byte_at) {
  const Bytes bytes;
  std::uint64_t lanes = 0;
  for (int lane = 0; lane < near_tile; lane += static_cast<int>(hn::Lanes(bytes))) {
    std::uint64_t bits = 0;
    hn::StoreMaskBits(bytes, hn::Lt(byte_at(lane), hn::Set(bytes, bar + 1)),
                      reinterpret_cast<std::uint8_t*>(&bits));
    lanes |= bits << lane;
  }
  return lanes;
}

HWY_INLINE void score_by_rows(const NearScan& scan, const RowTerms& terms, NearSwap& swap) {
  const Shorts shorts;
  const Sums sums;
  const hn::RebindToUnsigned<Shorts> halves;
  const hn::RebindToUnsigned<Sums> words;
  const std::int16_t* joins = scan.by_item + std::ptrdiff_t{swap.in} * scan.row_stride;
  const std::int16_t* leaves = scan.by_item + std::ptrdiff_t{swap.out} * scan.row_stride;
  const auto zero = hn::Zero(shorts);
  auto penalty = hn::Zero(words);
  auto overload = zero;
  for (int row = 0; row < scan.row_stride; row += static_cast<int>(hn::Lanes(shorts))) {
    const auto change = hn::Sub(hn::LoadU(shorts, joins + row), hn::LoadU(shorts, leaves + row));
    const auto hinge = [&](const std::int16_t* past) HWY_ATTR {
      return hn::BitCast(halves, hn::Max(hn::Add(change, hn::LoadU(shorts, past + row)), zero));
    };
    const auto pairs =
        hn::BitCast(words, hn::Add(hinge(terms.past_low_knee), hinge(terms.past_high_knee)));
    penalty = hn::Add(penalty,
                      hn::Add(hn::ShiftRight<16>(pairs), hn::And(pairs, hn::Set(words, 0xffff))));
    overload = hn::Max(overload, hn::Sub(change, hn::LoadU(shorts, terms.room + row)));
  }
  swap.may_fit = hn::AllTrue(shorts, hn::Eq(overload, zero));
  swap.score = 2 * (scan.merit[swap.in] - scan.merit[swap.out]) -
               hn::GetLane(hn::SumOfLanes(sums, hn::BitCast(sums, penalty)));
}

Shortlist scan_near_in_lanes(const NearScan& scan, std::span<NearSwap> swaps) {
  const Bytes bytes;
  HWY_ALIGN std::int16_t merit[near_size_limit];
  HWY_ALIGN std::uint8_t leaving[near_size_limit];
  HWY_ALIGN std::uint8_t joining[near_size_limit];
  HWY_ALIGN std::uint8_t estimate[near_size_limit];
  const RowTerms terms = row_terms(scan);
  find_merits(scan, terms.slope, merit);
  find_handicaps<true>(scan, merit, scan.may_leave, leaving);
  find_handicaps<false>(scan, merit, scan.may_join, joining);
  find_estimates(scan, leaving, joining, estimate);
  const int bar = find_bar(scan, estimate);

  int count = 0;
  const int capacity = static_cast<int>(swaps.size());
  for (int base = 0; base < scan.size; base += near_tile) {
    const TileRange tiles = scan.partners[base / near_tile];
    std::uint64_t ins = lanes_within(
        bar, [&](int lane) HWY_ATTR { return hn::Load(bytes, estimate + base + lane); });
    for (; ins != 0; ins &= ins - 1) {
      const int in = base + __builtin_ctzll(ins);
      const std::uint8_t* distances = scan.distance + std::ptrdiff_t{in} * scan.size;
      for (int first = tiles.first * near_tile; first < tiles.end * near_tile; first += near_tile) {
        std::uint64_t outs = lanes_within(bar - joining[in], [&](int lane) HWY_ATTR {
          return hn::SaturatedAdd(hn::LoadU(bytes, distances + first + lane),
                                  hn::Load(bytes, leaving + first + lane));
        });
        for (; outs != 0 && count < capacity; outs &= outs - 1, ++count) {
          swaps[count].out = static_cast<std::int16_t>(first + __builtin_ctzll(outs));
          swaps[count].in = static_cast<std::int16_t>(in);
        }
      }
    }
  }
  for (NearSwap& swap : swaps.first(count)) score_by_rows(scan, terms, swap);
  return {count, bar};
}
#endif

}  // namespace satchel::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace satchel::simd {

HWY_EXPORT(scan_near_in_lanes);

Shortlist scan_near(const NearScan& scan, std::span<NearSwap> swaps) {
  return HWY_DYNAMIC_DISPATCH(scan_near_in_lanes)(scan, swaps);
}

}  // namespace satchel::simd
#endif
