#include "search/near_distances.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace satchel {
namespace {

// Half the mean curvature of a row's penalty, over the slacks that a walk meets.
constexpr double curvature = 0.14;
constexpr int near_bytes = 50;        // between near items: leaves room for the other two terms
constexpr int near_divisor = 8;       // an item's near partners are this part of the core
constexpr double few_partners = 0.1;  // beside the tile that has most of them
constexpr double most_bytes_a_score = 0.249;  // what NearScan::to_bytes can hold

// The items as points, scaled so that no sum of squares passes 31 bits.
class Points {
 public:
  Points(const simd::NearScan& scan, int count, const std::vector<double>& spreads)
      : stride_(scan.row_stride), points_(stride_ * count) {
    double largest = 1e-9;
    for (int row = 0; row < scan.rows; ++row) {
      const std::int16_t* first = scan.by_row + std::ptrdiff_t{row} * scan.size;
      largest =
          std::max(largest, *std::max_element(first, first + count) / std::sqrt(spreads[row]));
    }
    const double scale = std::sqrt(0x1p30 / scan.row_stride) / largest;
    unit_ = 1 / (scale * scale);
    for (int row = 0; row < scan.rows; ++row) {
      const double factor = scale / std::sqrt(spreads[row]);
      for (std::size_t place = row; place < points_.size(); place += stride_) {
        points_[place] = static_cast<std::int16_t>(factor * scan.by_item[place]);
      }
    }
  }

  double squared(std::size_t a, std::size_t b) const {
    std::int32_t sum = 0;
    for (std::size_t row = 0; row < stride_; ++row) {
      const auto gap =
          static_cast<std::int16_t>(points_[a * stride_ + row] - points_[b * stride_ + row]);
      sum += gap * gap;
    }
    return unit_ * sum;
  }

 private:
  std::size_t stride_;
  std::vector<std::int16_t> points_;
  double unit_ = 0;
};

// From an item to the furthest of its near partners, on average.
double near_square(const Points& points, int count) {
  constexpr int samples = 16;
  double sum = 0;
  std::vector<double> squares(count);
  for (int sample = 0; sample < samples; ++sample) {
    const int from = (2 * sample + 1) * count / (2 * samples);
    for (int lane = 0; lane < count; ++lane) squares[lane] = points.squared(from, lane);
    const auto furthest = squares.begin() + std::min(1 + count / near_divisor, count - 1);
    std::nth_element(squares.begin(), furthest, squares.end());
    sum += *furthest;
  }
  return sum / samples;
}

// The tile's neighbours, and those beyond them that hold more than a few of its near partners.
simd::TileRange partners_of(int tile, const NearDistances& distances, int size) {
  const int tiles = size / simd::near_tile;
  std::vector<int> pairs(tiles);
  const std::uint8_t* bytes =
      &distances.bytes[static_cast<std::size_t>(tile) * simd::near_tile * size];
  for (int piece = 0; piece < simd::near_tile * tiles; ++piece, bytes += simd::near_tile) {
    pairs[piece % tiles] += static_cast<int>(std::count_if(
        bytes, bytes + simd::near_tile, [](std::uint8_t byte) { return byte <= near_bytes; }));
  }
  const double few = few_partners * *std::max_element(pairs.begin(), pairs.end());
  simd::TileRange range{0, tiles};
  while (range.first < tile - 1 && pairs[range.first] < few) ++range.first;
  while (range.end > tile + 2 && pairs[range.end - 1] < few) --range.end;
  return range;
}

}  // namespace

NearDistances measure_distances(const simd::NearScan& scan, int count,
                                const std::vector<double>& spreads) {
  const Points points(scan, count, spreads);
  const double mean_square = std::accumulate(spreads.begin(), spreads.end(), 1.0);
  const double shrink = std::clamp(std::sqrt(near_square(points, count) / mean_square), 0.01, 1.0);
  NearDistances distances;
  for (const double spread : spreads) distances.usual_change.push_back(shrink * spread);
  distances.bytes_a_score =
      std::min(near_bytes / (curvature * shrink * mean_square), most_bytes_a_score);

  const double bytes_a_square = distances.bytes_a_score * curvature / shrink;
  const std::size_t size = scan.size;
  distances.bytes.assign(size * size, simd::near_far);
  for (int a = 0; a < count; ++a) {
    for (int b = 0; b < a; ++b) {
      distances.bytes[a * size + b] = distances.bytes[b * size + a] = static_cast<std::uint8_t>(
          std::min<double>(bytes_a_square * points.squared(a, b), simd::near_far));
    }
  }
  for (int tile = 0; tile < scan.size / simd::near_tile; ++tile) {
    distances.partners.push_back(partners_of(tile, distances, scan.size));
  }
  return distances;
}

}  // namespace satchel
