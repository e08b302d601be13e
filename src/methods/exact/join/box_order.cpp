#include "methods/exact/join/box_order.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

namespace satchel::exact {
namespace {

constexpr std::size_t ways_a_split = 4;  // half the passes of binary splits, for boxes as good
constexpr int sort_buckets = 64;         // cuts fall inside a bucket, so boxes overlap by one
constexpr std::size_t entries_worth_a_check = 1 << 15;

// Most queries have little budget left and want only the cheapest entries, so a split by cost rules
// out more than one by load.
constexpr double cost_axis_weight = 2;

// A row whose slack is free still rules out the entries that overload it.
constexpr double least_row_weight = 0.3;  // of the mean over the rows

class BoxOrder {
 public:
  BoxOrder(const LaneScale& scale, std::size_t size, const std::function<bool()>& interrupted)
      : scale_(scale), interrupted_(interrupted), buckets_(size), sorted_(size) {
    double mean = 0;
    for (const auto& price : scale.prices().rows) mean += price.lane[0] / (scale.axes() - 1.0);
    weights_.push_back(cost_axis_weight * 65536);
    for (const auto& price : scale.prices().rows) {
      weights_.push_back(std::max<double>(price.lane[0], least_row_weight * mean + 1));
    }
  }

  void split(std::span<Subset> entries) {
    if (entries.size() <= simd::box_fanout) return;
    if (entries.size() > entries_worth_a_check && interrupted_()) return;
    std::size_t run = simd::box_fanout;
    while (run * simd::box_fanout < entries.size()) run *= simd::box_fanout;
    const std::size_t runs = (entries.size() + run - 1) / run;
    const std::size_t ways = std::min(runs, ways_a_split);
    sort_roughly(entries, widest_axis(entries));
    for (std::size_t way = 0; way < ways; ++way) {
      const std::size_t begin = runs * way / ways * run;
      const std::size_t end = std::min(runs * (way + 1) / ways * run, entries.size());
      split(entries.subspan(begin, end - begin));
    }
  }

 private:
  struct Extent {
    int axis = 0;
    int least = 0;
    int greatest = 0;
  };

  // Judged from a sample, by the priced variance.
  Extent widest_axis(std::span<const Subset> entries) const {
    constexpr std::size_t most_samples = 64;
    const std::size_t samples = std::clamp<std::size_t>(entries.size() / 16, 8, most_samples);
    std::array<Subset, most_samples> sample{};
    for (std::size_t index = 0; index < samples; ++index) {
      sample[index] = entries[(2 * index + 1) * entries.size() / (2 * samples)];
    }
    Extent widest;
    double widest_spread = -1;
    for (int index = 0; index < scale_.axes(); ++index) {
      const LaneScale::Axis axis = scale_.axis(index);
      Extent extent{index, UINT16_MAX, 0};
      std::int64_t sum = 0;
      std::int64_t squares = 0;
      for (std::size_t drawn = 0; drawn < samples; ++drawn) {
        const int lane = axis(sample[drawn]);
        extent.least = std::min(extent.least, lane);
        extent.greatest = std::max(extent.greatest, lane);
        sum += lane;
        squares += std::int64_t{lane} * lane;
      }
      const auto variance = squares * static_cast<std::int64_t>(samples) - sum * sum;
      const double spread = static_cast<double>(variance) * weights_[index] * weights_[index];
      if (spread > widest_spread) {
        widest = extent;
        widest_spread = spread;
      }
    }
    return widest;
  }

  void sort_roughly(std::span<Subset> entries, Extent extent) {
    const LaneScale::Axis axis = scale_.axis(extent.axis);
    const int stretch = ((sort_buckets - 1) << 16) / std::max(1, extent.greatest - extent.least);
    std::uint8_t* const buckets = buckets_.data();
    Subset* const sorted = sorted_.data();
    std::array<std::uint32_t, sort_buckets> place{};
    for (std::size_t index = 0; index < entries.size(); ++index) {
      const int lane = std::min(std::max(axis(entries[index]), extent.least), extent.greatest);
      const int bucket = (lane - extent.least) * stretch >> 16;
      buckets[index] = static_cast<std::uint8_t>(bucket);
      ++place[bucket];
    }
    std::exclusive_scan(place.begin(), place.end(), place.begin(), 0U);
    for (std::size_t index = 0; index < entries.size(); ++index) {
      sorted[place[buckets[index]]++] = entries[index];
    }
    std::copy_n(sorted, entries.size(), entries.begin());
  }

  const LaneScale& scale_;
  const std::function<bool()>& interrupted_;
  std::vector<double> weights_;
  std::vector<std::uint8_t> buckets_;
  std::vector<Subset> sorted_;
};

}  // namespace

void order_into_boxes(const LaneScale& scale, std::span<Subset> entries,
                      const std::function<bool()>& interrupted) {
  BoxOrder(scale, entries.size(), interrupted).split(entries);
}

}  // namespace satchel::exact
