// Seeded knapsacks with conflicts, with several bags and with discounted pairs, and auctions. The
// same recipe gives the same instance on every machine, in time that follows its non-zeros. Counts
// and ranges are positive, and shares lie in [0, 1].
#pragma once

#include <cstdint>
#include <optional>

#include "model/instance.hpp"

namespace satchel {

// How a profit follows its item's weight: not at all, within a tenth of the range, by a fixed
// margin, or exactly.
enum class Correlation { uncorrelated, weak, strong, subset_sum };

enum class ConflictType { plain, hifi, bettinelli };

struct ConflictRecipe {
  static ConflictRecipe of_type(ConflictType type);  // its defaults

  std::int64_t conflict_count() const;

  ConflictType type = ConflictType::plain;
  int items = 500;
  std::optional<std::int64_t> conflicts;  // at most every pair; by default 3 for each item
  std::optional<double> density;          // the share of all pairs, if `conflicts` is empty
  std::int64_t lightest = 1;              // weights are drawn from here to `range`
  std::int64_t range = 100;
  Correlation profits = Correlation::weak;
  // With neither of these, the capacity follows the weight that the conflicts leave possible.
  std::optional<double> tightness;
  std::optional<std::int64_t> capacity;  // in place of the tightness
  std::uint64_t seed = 1;
};

enum class BagSizes { similar, dissimilar, equal };

struct BagRecipe {
  int items = 60;
  int bags = 10;
  std::int64_t range = 1000;
  Correlation profits = Correlation::weak;
  BagSizes capacities = BagSizes::similar;
  double tightness = 0.5;  // all capacities together, as a share of the total weight
  std::uint64_t seed = 1;
};

struct DiscountRecipe {
  int pairs = 1000;
  std::int64_t range = 1000;
  Correlation profits = Correlation::weak;
  double tightness = 0.5;  // the capacity as a share of the weight of all pairs, discounted
  std::uint64_t seed = 1;
};

// A few goods a bid, many, or goods that are neighbours on a grid.
enum class AuctionType { few, many, nearby };

struct AuctionRecipe {
  int good_count() const;
  int largest_bundle() const;  // at most good_count()

  AuctionType type = AuctionType::few;
  int bids = 1000;
  std::optional<int> goods;        // by default a quarter of the bids, or half for `many`
  std::optional<int> bundle_size;  // the most goods in a bid; by default 5, 50 or 20 by the type
  std::uint64_t seed = 1;
};

Instance generate_relative(const ConflictRecipe& recipe);
Instance generate_relative(const BagRecipe& recipe);  // throws InputError past max_bag_weights
Instance generate_relative(const DiscountRecipe& recipe);
Instance generate_relative(const AuctionRecipe& recipe);

}  // namespace satchel
