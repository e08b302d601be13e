#include "methods/exact/single/ratio_order.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <span>
#include <utility>

#include "model/random.hpp"

namespace satchel::single {
namespace {

constexpr int short_range = 8;      // no longer than this, a range is quicker sorted than split
constexpr int usual_ranges = 32;    // on a side: about the logarithm of the items
constexpr int least_sieved = 1000;  // with fewer items, a sample's band would hold most of them
// The band's reach to each side in the sample, in square roots of the count inside the break. This
// is over two standard deviations, unless a few items have most of the weight.
constexpr double band_reach = 2.5;

// Moves the items that pass to the front, with no branch on the test: it would be a coin toss.
template <class Test>
int move_to_front(std::span<Item> items, Test test) {
  int passed = 0;
  for (Item& place : items) {
    const Item item = place;
    place = items[passed];
    items[passed] = item;
    passed += test(item) ? 1 : 0;
  }
  return passed;
}

// The median of three at scattered places, so that no usual input order makes splitting quadratic.
Item& pivot_of(std::span<Item> items) {
  Random random(items.size());
  Item* low = &items[random.below(items.size())];
  Item* high = &items[random.below(items.size())];
  Item* third = &items[random.below(items.size())];
  if (denser(*low, *high)) std::swap(low, high);
  if (denser(*third, *high)) return *high;
  return denser(*low, *third) ? *low : *third;
}

Item priced_item(const Problem& problem, int index, Value price) {
  return {problem.profit[index] - price, problem.weights[index], index};
}

std::vector<Item> all_items(const Problem& problem, Value price) {
  std::vector<Item> items;
  items.reserve(problem.n);
  for (int index = 0; index < problem.n; ++index)
    items.push_back(priced_item(problem, index, price));
  return items;
}

// One item from each `stride` in a row.
std::vector<Item> sample_of(const Problem& problem, Value price, int stride) {
  Random random(problem.n);
  std::vector<Item> items;
  items.reserve(problem.n / stride);
  for (int first = 0; first <= problem.n - stride; first += stride) {
    items.push_back(priced_item(problem, first + random.below(stride), price));
  }
  return items;
}

}  // namespace

// The sample only saves time: if the break is not in its band, all items are taken.
RatioOrder::RatioOrder(const Problem& problem, Value price) {
  const Weight capacity = problem.capacity[0];
  if (problem.n >= least_sieved) {
    sieve_ = Sieve(problem, price, likely_band(problem, price));
    const Break& above = sieve_.above();
    if (above.weight <= capacity && find_break(sieve_.band_items(), capacity - above.weight)) {
      break_.profit += above.profit;
      break_.weight += above.weight;
      break_.count += above.count;
      return;
    }
    *this = RatioOrder();
  }
  find_break(all_items(problem, price), capacity);
}

// Floyd and Rivest's way to select: the break of a sample, with a margin to either side.
Band RatioOrder::likely_band(const Problem& problem, Value price) {
  // About twice the cube root of n, at which the sample and the band cost least together.
  const int stride = 2 << (std::bit_width(static_cast<unsigned>(problem.n)) / 3);
  RatioOrder sample;
  sample.find_break(sample_of(problem, price, stride), problem.capacity[0] / stride);
  const auto reach = static_cast<int>(band_reach * std::sqrt(sample.break_.count + 1));
  const auto end_on = [&](Side side, Item no_end) {
    for (int passed = 0;; ++passed) {
      const Item* item = sample.nearest(side, any_item);
      if (item == nullptr || passed == reach) return item != nullptr ? *item : no_end;
      sample.drop_nearest(side);
    }
  };
  return {end_on(inside, Band().densest), end_on(outside, Band().sparsest)};
}

// False if the greedy solution takes all these items.
bool RatioOrder::find_break(std::vector<Item> items, Weight capacity) {
  items_ = std::move(items);
  for (auto& ranges : ranges_) ranges.reserve(usual_ranges);
  auto& ahead = ranges_[outside];
  ahead.push_back({0, static_cast<int>(items_.size()), false});
  while (!ahead.empty()) {
    Range& range = ahead.back();
    Break reach = break_;
    for (; reach.count < range.last; ++reach.count) {
      const Item& item = items_[reach.count];
      if (reach.weight + item.weight > capacity || item.profit <= 0) break;
      reach.weight += item.weight;
      reach.profit += item.profit;
    }
    if (reach.count < range.last && !range.sorted) {
      split_nearest(outside);
      continue;
    }
    break_ = reach;
    ranges_[inside].push_back({range.first, reach.count, range.sorted});
    range.first = reach.count;
    if (range.first < range.last) {
      if (items_[range.first].profit > 0) break_.item = items_[range.first];
      return true;
    }
    ahead.pop_back();
  }
  return false;
}

std::vector<std::uint8_t> RatioOrder::greedy_packing(int items) const {
  std::vector<std::uint8_t> packed(items);
  sieve_.pack_above(packed);
  for_each_in_ranges(inside, any_item, [&](const Item& item) { packed[item.index] = 1; });
  return packed;
}

void RatioOrder::append_furthest(const std::array<std::vector<Item>, 2>& items) {
  for (const Side side : {inside, outside}) {
    const auto first = static_cast<int>(items_.size());
    items_.insert(items_.end(), items[side].begin(), items[side].end());
    ranges_[side].insert(ranges_[side].begin(), {first, static_cast<int>(items_.size()), false});
  }
}

std::array<RatioOrder::Range, 3> RatioOrder::split(Range range) {
  const int size = range.last - range.first;
  const auto items = std::span(items_).subspan(range.first, size);
  int front = 0;
  int level = size;
  if (size <= short_range) {
    std::sort(items.begin(), items.end(), [](auto& a, auto& b) { return denser(a, b); });
  } else {
    std::swap(pivot_of(items), items.back());
    const Item pivot = items.back();
    front = move_to_front(items.first(size - 1), [&](auto& item) { return denser(item, pivot); });
    std::swap(items[front], items.back());
    // A lopsided split hints at many equal ratios, which need no more sorting.
    const auto ties = [&](const Item& item) { return !denser(pivot, item); };
    level = front <= size / 16 ? move_to_front(items.subspan(front), ties) : 1;
  }
  const int middle = range.first + front;
  return {{{range.first, middle, false},
           {middle, middle + level, true},
           {middle + level, range.last, false}}};
}

void RatioOrder::split_nearest(Side side) {
  auto& ranges = ranges_[side];
  auto parts = split(ranges.back());
  ranges.pop_back();
  if (side == outside) std::swap(parts.front(), parts.back());
  for (const Range& part : parts) {
    if (part.first < part.last) ranges.push_back(part);
  }
}

}  // namespace satchel::single
