// Goods have values that all bidders share. A bid's price is its goods' value in the bidder's eyes.
#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "model/generate/drawing.hpp"
#include "model/generate/packing_families.hpp"

namespace satchel {
namespace {

using namespace drawing;

class BidBook {
 public:
  explicit BidBook(const AuctionRecipe& recipe)
      : recipe_(recipe), random_(recipe.seed), values_(recipe.good_count()) {
    for (Value& value : values_) value = random_.between<Value>(1'000, 500'000);
    while (width_ * width_ < values_.size()) ++width_;
    last_offered_to_.assign(values_.size(), -1);
  }

  Instance draw() && {
    while (bids() < recipe_.bids) {
      if (recipe_.type == AuctionType::nearby) {
        add_bidder_on_regions();
      } else {
        add_bid_on_any_goods();
      }
    }
    return auction_instance(DecimalVector(std::move(prices_), price_places), std::move(entries_),
                            goods());
  }

 private:
  static constexpr int price_places = 3;
  static constexpr int most_alternatives = 5;  // bids of one bidder, as in CATS

  int bids() const { return static_cast<int>(prices_.size()); }
  int goods() const { return static_cast<int>(values_.size()); }

  void add_bid(const auto& bundle, int least_percent, int most_percent) {
    Value value = 0;
    for (const auto good : bundle) {
      value += values_[good];
      entries_.push_back({static_cast<int>(good), bids()});
    }
    prices_.push_back(draw_percent_of(random_, value, least_percent, most_percent));
  }

  void add_bid_on_any_goods() {
    const int largest = recipe_.largest_bundle();
    const int smallest = recipe_.type == AuctionType::few ? 2 : largest / 10 + 1;
    const int size = random_.between(std::min(smallest, largest), largest);
    add_bid(draw_distinct(random_, size, goods()), 80, 120);
  }

  // A dummy good lets the bidder win one bid at most. Each bid grows from a good of the first.
  void add_bidder_on_regions() {
    const int size = random_.between(1, recipe_.largest_bundle());
    const int count = std::min(random_.between(1, most_alternatives), recipe_.bids - bids());
    const int premium = std::min(size, 20);  // percent: neighbours are worth more together
    std::vector<std::vector<int>> regions;
    for (int tries = 0; tries < count; ++tries) {
      const int start = tries == 0 ? random_.below(goods()) : regions[0][random_.below(size)];
      std::vector<int> region = grow_region(start, size);
      if (std::ranges::find(regions, region) == regions.end()) regions.push_back(std::move(region));
    }
    for (const std::vector<int>& region : regions) {
      if (regions.size() > 1) entries_.push_back({goods() + dummies_, bids()});
      add_bid(region, 80 + premium, 120 + premium);
    }
    if (regions.size() > 1) ++dummies_;
  }

  // Connected goods, in rising order. The goods fill a square grid line by line.
  std::vector<int> grow_region(int start, int size) {
    ++regions_grown_;
    std::vector<int> region;
    std::vector<int> border;
    const auto offer = [&](int good) {
      if (good < 0 || good >= goods()) return;
      if (std::exchange(last_offered_to_[good], regions_grown_) != regions_grown_)
        border.push_back(good);
    };
    const int width = static_cast<int>(width_);
    for (offer(start); std::ssize(region) < size;) {
      std::swap(border[random_.below(border.size())], border.back());
      const int good = region.emplace_back(border.back());
      border.pop_back();
      offer(good - width);
      offer(good + width);
      if (good % width > 0) offer(good - 1);
      if (good % width < width - 1) offer(good + 1);
    }
    std::ranges::sort(region);
    return region;
  }

  AuctionRecipe recipe_;
  Random random_;
  std::vector<Value> values_;  // of the goods, in the prices' units
  std::size_t width_ = 1;      // of the grid
  std::vector<int> last_offered_to_;
  int regions_grown_ = 0;
  int dummies_ = 0;
  std::vector<Value> prices_;
  std::vector<BidOnGood> entries_;
};

}  // namespace

int AuctionRecipe::good_count() const {
  return goods.value_or(std::max(bids / (type == AuctionType::many ? 2 : 4), 1));
}

int AuctionRecipe::largest_bundle() const {
  constexpr std::array by_type{5, 50, 20};
  return std::min(bundle_size.value_or(by_type[static_cast<int>(type)]), good_count());
}

Instance generate_relative(const AuctionRecipe& recipe) {
  const std::array names{"auction-few", "auction-many", "auction-nearby"};
  return with_name(BidBook(recipe).draw(), names[static_cast<int>(recipe.type)],
                   {recipe.good_count(), recipe.bids}, recipe.seed);
}

}  // namespace satchel
