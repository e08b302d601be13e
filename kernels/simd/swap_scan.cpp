#include "simd/swap_scan.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/swap_scan.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace satchel::simd::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR
// One lane cannot hold a pair of halves.
Swap scan_in_lanes(const SwapScan& scan, std::vector<Swap>& promising) {
  return scan_swaps_scalar(scan, promising);
}
#else
namespace hn = hwy::HWY_NAMESPACE;

using Words = hn::CappedTag<std::int32_t, swap_block / 2>;
using Halves = hn::Repartition<std::uint16_t, Words>;
using Scores = hn::Repartition<std::int16_t, Words>;

constexpr int outs_at_once = 4;  // they share each load of the weights

// A word broadcasts straight from memory, while a half needs a shuffle: so store halves twice.
HWY_INLINE hn::Vec<Words> doubled(hn::Vec<Words> half) {
  return hn::Or(hn::And(half, hn::Set(Words(), 0xffff)), hn::ShiftLeft<16>(half));
}

HWY_INLINE hn::Vec<Words> load_words(const std::int16_t* halves) {
  return hn::PromoteTo(Words(), hn::LoadU(hn::Rebind<std::int16_t, Words>(), halves));
}

// What the scan needs of each `out`, in the scratch.
struct Outs {
  int stride;
  std::int32_t* rooms;  // row after row: the slack once it is gone, within a lane's range; doubled
  std::int32_t* costs;  // what every `in` must pay: its merit, and the overload that stays
  std::int32_t* bars;   // the profit that a promising `in` exceeds; doubled
};

HWY_INLINE Outs prepare_outs(const SwapScan& scan) {
  const Words words;
  const int rows = scan.rows;
  const int stride = (scan.out.count + swap_block / 2 - 1) & -(swap_block / 2);
  const Outs outs{stride, scan.scratch, scan.scratch + rows * stride,
                  scan.scratch + (rows + 1) * stride};
  const auto zero = hn::Zero(words);
  const auto range = hn::Set(words, swap_range);
  const std::int32_t* slack = scan.slack;
  const std::ptrdiff_t weight_stride = scan.stride;
  for (int out = 0; out < stride; out += static_cast<int>(hn::Lanes(words))) {
    auto stays = zero;
    const std::int16_t* weights = scan.out.weight + out;
    std::int32_t* rooms = outs.rooms + out;
    for (int row = 0; row < rows; ++row, weights += weight_stride, rooms += stride) {
      const auto room = hn::Add(load_words(weights), hn::Set(words, slack[row]));
      stays = hn::Sub(stays, hn::Min(room, zero));
      const auto half = hn::Min(hn::Max(room, zero), range);
      hn::StoreU(hn::Or(half, hn::ShiftLeft<16>(half)), words, rooms);
    }
    hn::StoreU(hn::Add(load_words(scan.out.merit + out), stays), words, outs.costs + out);
    const auto bar =
        hn::Add(load_words(scan.out.profit + out), hn::Set(words, scan.wanted_gain - 1));
    const auto within = hn::Min(hn::Max(bar, hn::Set(words, -1)), range);
    hn::StoreU(doubled(hn::IfThenElse(hn::Eq(stays, zero), within, range)), words, outs.bars + out);
  }
  return outs;
}

HWY_INLINE std::uint32_t bits_of(hn::Mask<Scores> mask) {
  std::uint8_t bytes[8] = {};
  hn::StoreMaskBits(Scores(), mask, bytes);
  return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | std::uint32_t{bytes[3]} << 24;
}

// Ties go to the first by position, whatever order this vector width visits them in.
HWY_INLINE bool leads(const Swap& swap, const Swap& best) {
  if (swap.score != best.score) return swap.score > best.score;
  return swap.out != best.out ? swap.out < best.out : swap.in < best.in;
}

Swap scan_in_lanes(const SwapScan& scan, std::vector<Swap>& promising) {
  const Words words;
  const Halves halves;
  const Scores scores;
  const int width = static_cast<int>(hn::Lanes(halves));
  const std::ptrdiff_t stride = scan.stride;
  const int rows = scan.rows;
  const Outs outs = prepare_outs(scan);
  Swap best;

  for (int in = 0; in < scan.in.count; in += width) {
    const auto used = hn::FirstN(scores, std::min(width, scan.in.count - in));
    const auto merit = hn::LoadU(scores, scan.in.merit + in);
    const auto profit =
        hn::IfThenElse(used, hn::LoadU(scores, scan.in.profit + in), hn::Set(scores, -1));
    const auto settle = [&](int out, hn::Vec<Halves> sum) HWY_ATTR {
      const auto penalty = hn::BitCast(scores, sum);
      const auto score = hn::Sub(merit, penalty);
      const auto bar = std::clamp<std::int64_t>(std::int64_t{best.score} + outs.costs[out] - 1,
                                                -swap_range - 1, swap_range);
      const auto rivals =
          hn::And(used, hn::Gt(score, hn::Set(scores, static_cast<std::int16_t>(bar))));
      const auto hopes =
          hn::And(hn::Eq(penalty, hn::Zero(scores)),
                  hn::Gt(profit, hn::BitCast(scores, hn::Set(words, outs.bars[out]))));
      if (HWY_LIKELY(hn::AllFalse(scores, hn::Or(rivals, hopes))) || out >= scan.out.count) return;

      HWY_ALIGN std::int16_t lane_scores[swap_block];
      hn::Store(score, scores, lane_scores);
      const auto swap_at = [&](std::uint32_t lanes) {
        const int lane = __builtin_ctz(lanes);
        return Swap{out, in + lane, lane_scores[lane] - outs.costs[out]};
      };
      for (std::uint32_t lanes = bits_of(hopes); lanes != 0; lanes &= lanes - 1) {
        promising.push_back(swap_at(lanes));
      }
      if (scan.out.tabu_until[out] > scan.step) return;
      for (std::uint32_t lanes = bits_of(rivals); lanes != 0; lanes &= lanes - 1) {
        const Swap swap = swap_at(lanes);
        if (leads(swap, best) && is_allowed(scan, out, swap.in)) best = swap;
      }
    };
    for (int out = 0; out < scan.out.count; out += outs_at_once) {
      auto sum0 = hn::Zero(halves);
      auto sum1 = sum0;
      auto sum2 = sum0;
      auto sum3 = sum0;
      const std::int16_t* weights = scan.in.weight + in;
      const std::int32_t* rooms = outs.rooms + out;
      for (int row = 0; row < rows; ++row, weights += stride, rooms += outs.stride) {
        const auto weight = hn::BitCast(halves, hn::LoadU(scores, weights));
        const auto overload = [&](int offset) HWY_ATTR {
          return hn::SaturatedSub(weight, hn::BitCast(halves, hn::Set(words, rooms[offset])));
        };
        sum0 = hn::Add(sum0, overload(0));
        sum1 = hn::Add(sum1, overload(1));
        sum2 = hn::Add(sum2, overload(2));
        sum3 = hn::Add(sum3, overload(3));
      }
      settle(out, sum0);
      settle(out + 1, sum1);
      settle(out + 2, sum2);
      settle(out + 3, sum3);
    }
  }
  return best;
}
#endif

}  // namespace satchel::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace satchel::simd {

HWY_EXPORT(scan_in_lanes);

Swap scan_swaps(const SwapScan& scan, std::vector<Swap>& promising) {
  return HWY_DYNAMIC_DISPATCH(scan_in_lanes)(scan, promising);
}

}  // namespace satchel::simd
#endif
