#include "model/generate/drawing.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>
#include <unordered_set>

namespace satchel::drawing {

Wide share_of(Wide total, double share) {
  constexpr std::int64_t unit = 1'000'000'000;
  return total * std::llround(share * unit) / unit;
}

Wide total_of_drawn(const std::vector<Weight>& row) {
  return std::accumulate(row.begin(), row.end(), Wide{0});
}

Wide capacity_of_drawn(const std::vector<Weight>& row, double share, int parts) {
  return std::max<Wide>(std::ranges::max(row), share_of(total_of_drawn(row), share) / parts);
}

Instance with_name(Instance instance, const std::string& family, const std::vector<int>& sizes,
                   std::uint64_t seed) {
  instance.name = family;
  for (std::size_t index = 0; index < sizes.size(); ++index)
    instance.name += (index == 0 ? "-" : "x") + std::to_string(sizes[index]);
  instance.name += "-" + std::to_string(seed);
  return instance;
}

std::string numbered_name(std::string noun, std::size_t index) {
  noun += std::to_string(index + 1);
  return noun;
}

std::int64_t draw_percent_of(Random& random, std::int64_t number, int least, int most) {
  constexpr int steps = 100;  // in one percent
  constexpr int whole = 100 * steps;
  const Wide scaled = Wide{number} * random.between(least * steps, most * steps);
  return std::max<std::int64_t>(static_cast<std::int64_t>((scaled + whole / 2) / whole), 1);
}

// Floyd's algorithm.
std::vector<std::int64_t> draw_distinct(Random& random, std::int64_t count, std::int64_t limit) {
  assert(0 <= count && count <= limit);
  std::unordered_set<std::int64_t> taken(count);
  for (std::int64_t top = limit - count; top < limit; ++top) {
    if (!taken.insert(random.below(top + 1)).second) taken.insert(top);
  }
  std::vector<std::int64_t> sample(taken.begin(), taken.end());
  std::ranges::sort(sample);
  return sample;
}

std::vector<ItemPair> draw_pairs(Random& random, std::int64_t count, int items) {
  std::vector<ItemPair> pairs;
  pairs.reserve(count);
  int first = 0;
  std::int64_t passed = 0;  // the pairs that start with an earlier item
  for (const std::int64_t rank : draw_distinct(random, count, pairs_among(items))) {
    for (; rank - passed >= items - first - 1; ++first) passed += items - first - 1;
    pairs.emplace_back(first, first + 1 + static_cast<int>(rank - passed));
  }
  return pairs;
}

}  // namespace satchel::drawing
