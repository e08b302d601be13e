#include "simd/push_scan.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/push_scan.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace satchel::simd::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

// `Rows` is the number of rows, or -1 for any. It finds the best block of four vectors, and then
// the item within it.
template <int Rows>
HWY_INLINE int scan_with_rows(const PushScan scan) {
  const hn::CappedTag<float, push_block / 4> reals;
  const hn::RebindToSigned<decltype(reals)> words;
  const int width = static_cast<int>(hn::Lanes(reals));
  const int rows = Rows >= 0 ? Rows : scan.rows;
  const auto temperature = hn::Set(reals, scan.temperature);
  const auto step = hn::Set(words, scan.step);
  const auto barred = hn::Set(reals, std::numeric_limits<float>::lowest());
  const auto scores_at = [&](int first) HWY_ATTR {
    auto score = hn::Add(hn::ConvertTo(reals, hn::LoadU(words, scan.merit + first)),
                         hn::Mul(temperature, hn::LoadU(reals, scan.noise + first)));
    for (std::ptrdiff_t row = 0; row < rows; ++row) {
      const auto load =
          hn::ConvertTo(reals, hn::LoadU(words, scan.load + row * scan.count + first));
      const auto over = hn::Sub(load, hn::Set(reals, scan.slack[row]));
      score = hn::Sub(score, hn::Max(hn::Mul(hn::Set(reals, scan.price[row]), over),
                                     hn::Mul(hn::Set(reals, scan.steep[row]), over)));
    }
    const auto is_tabu = hn::Gt(hn::LoadU(words, scan.tabu_until + first), step);
    return hn::IfThenElse(hn::RebindMask(reals, is_tabu), barred, score);
  };
  auto best = barred;
  auto best_blocks = hn::Zero(words);
  for (int first = 0; first < scan.count; first += 4 * width) {
    const auto score = hn::Max(hn::Max(scores_at(first), scores_at(first + width)),
                               hn::Max(scores_at(first + 2 * width), scores_at(first + 3 * width)));
    best_blocks = hn::IfThenElse(hn::RebindMask(words, hn::Gt(score, best)), hn::Set(words, first),
                                 best_blocks);
    best = hn::Max(best, score);
  }
  const auto top = hn::MaxOfLanes(reals, best);
  if (!hn::AllTrue(reals, hn::Gt(top, barred))) return -1;
  const auto leads = hn::RebindMask(words, hn::Eq(best, top));
  int first = hn::GetLane(
      hn::MinOfLanes(words, hn::IfThenElse(leads, best_blocks, hn::Set(words, scan.count))));
  for (;; first += width) {
    const auto lane = hn::FindFirstTrue(reals, hn::Eq(scores_at(first), top));
    if (lane >= 0) return first + static_cast<int>(lane);
  }
}

int scan_push_lanes(const PushScan& scan) {
  if (scan.rows == 0) return scan_with_rows<0>(scan);
  return scan.rows == 1 ? scan_with_rows<1>(scan) : scan_with_rows<-1>(scan);
}

void subtract_in_lanes(const std::uint64_t* bits, std::int32_t change, std::int32_t* sums,
                       int count) {
  const hn::CappedTag<std::int32_t, push_block / 4> words;
  const int width = static_cast<int>(hn::Lanes(words));
  HWY_ALIGN static constexpr std::int32_t powers[] = {
      1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
  const auto lane_bits = hn::Load(words, powers);
  const auto changes = hn::Set(words, change);
  for (int half = 0; half < count / 32; ++half, sums += 32) {
    auto rest = hn::Set(words, static_cast<std::int32_t>(bits[half / 2] >> half % 2 * 32));
    for (int first = 0; first < 32; first += width, rest = hn::ShiftRightSame(rest, width)) {
      const auto taken = hn::IfThenElseZero(hn::TestBit(rest, lane_bits), changes);
      hn::StoreU(hn::Sub(hn::LoadU(words, sums + first), taken), words, sums + first);
    }
  }
}

}  // namespace satchel::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace satchel::simd {

HWY_EXPORT(scan_push_lanes);
HWY_EXPORT(subtract_in_lanes);

void subtract_where(const std::uint64_t* bits, std::int32_t change, std::int32_t* sums, int count) {
  HWY_DYNAMIC_DISPATCH(subtract_in_lanes)(bits, change, sums, count);
}

void subtract_where_scalar(const std::uint64_t* bits, std::int32_t change, std::int32_t* sums,
                           int count) {
  for (int item = 0; item < count; ++item)
    sums[item] -= (bits[item / 64] >> item % 64 & 1) != 0 ? change : 0;
}

int scan_pushes(const PushScan& scan) { return HWY_DYNAMIC_DISPATCH(scan_push_lanes)(scan); }

int scan_pushes_scalar(const PushScan& scan) {
  int chosen = -1;
  float best = std::numeric_limits<float>::lowest();
  for (int item = 0; item < scan.count; ++item) {
    float score = static_cast<float>(scan.merit[item]) + scan.temperature * scan.noise[item];
    for (std::ptrdiff_t row = 0; row < scan.rows; ++row) {
      const auto load = static_cast<float>(scan.load[row * scan.count + item]);
      const float over = load - scan.slack[row];
      score -= std::max(scan.price[row] * over, scan.steep[row] * over);
    }
    if (scan.tabu_until[item] > scan.step || !(score > best)) continue;
    chosen = item;
    best = score;
  }
  return chosen;
}

}  // namespace satchel::simd
#endif
