#include "methods/exact/single/sieve.hpp"

#include <algorithm>

namespace satchel::single {

// An item's side is a coin toss, so no branch depends on it.
Sieve::Sieve(const Problem& problem, Value price, Band band)
    : profits_(problem.profit.data()),
      weights_(problem.weights.data()),
      price_(price),
      places_(problem.n) {
  static_assert(inside == in_band - 2 && outside == in_band - 1);
  const Value* const profits = profits_;
  const Weight* const weights = weights_;
  std::uint8_t* const places = places_.data();
  for (int index = 0, count = problem.n; index < count; ++index) {
    const Item item{profits[index] - price, weights[index], index};
    places[index] = in_band - 2 * static_cast<int>(denser(item, band.densest)) -
                    static_cast<int>(denser(band.sparsest, item));
  }
  Break above;
  int band_count = 0;
  for (int index = 0; index < problem.n; ++index) {
    const std::int64_t mask = places[index] == inside ? -1 : 0;
    above.profit += (profits[index] - price) & mask;
    above.weight += weights[index] & mask;
    above.count += places[index] == inside ? 1 : 0;
    band_count += places[index] == in_band ? 1 : 0;
  }
  above_ = above;
  band_count_ = band_count;
}

std::vector<Item> Sieve::band_items() const {
  std::vector<Item> items;
  items.reserve(band_count_ + band_count_ / 2);  // and room for the few that will be released
  items.resize(band_count_);
  int index = 0;
  for (auto next = items.begin(); next != items.end(); ++index) {
    next->index = index;
    next += places_[index] == in_band ? 1 : 0;
  }
  for (Item& item : items) item = item_at(item.index);
  return items;
}

void Sieve::pack_above(std::vector<std::uint8_t>& packed) const {
  std::ranges::transform(places_, packed.begin(),
                         [](std::uint8_t place) { return place == inside; });
}

}  // namespace satchel::single
