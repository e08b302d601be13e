// The families with rules and sparse rows, each against its definition.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <set>

#include "model/generate/drawing.hpp"
#include "model/generate/packing_families.hpp"
#include "model/generate/planning_families.hpp"

namespace satchel {
namespace {

Wide load_in(const Row& row, auto count_of) {
  Wide load = 0;
  for (std::size_t entry = 0; entry < row.weights.size(); ++entry)
    load += row.weights[entry] * count_of(row.item_at(entry));
  return load;
}

double tightness_of(const Row& row) {
  return static_cast<double>(row.capacity) /
         static_cast<double>(load_in(row, [](int) { return 1; }));
}

bool keeps_all_rows(const Instance& instance, const Counts& x) {
  return std::ranges::all_of(instance.rows, [&](const Row& row) {
    const Wide load = load_in(row, [&](int item) { return x[item]; });
    return row.minimum <= load && load <= row.capacity;
  });
}

// For each item, the rows from `first` on in which it has a weight.
std::vector<std::vector<int>> rows_of_each_item(const Instance& instance, int first = 0) {
  std::vector<std::vector<int>> rows(instance.item_count());
  for (int index = first; index < instance.row_count(); ++index) {
    const Row& row = instance.rows[index];
    for (std::size_t entry = 0; entry < row.weights.size(); ++entry)
      rows[row.item_at(entry)].push_back(index);
  }
  return rows;
}

void expect_sound_and_seeded(auto recipe) {
  const Instance instance = generate_relative(recipe);
  EXPECT_NO_THROW(require_well_formed(instance));
  EXPECT_TRUE(keeps_all_rows(instance, Counts(instance.item_count()))) << instance.name;
  EXPECT_TRUE(instance == generate_relative(recipe));
  ++recipe.seed;
  EXPECT_TRUE(instance.user_item_count() < 40 || instance.rows != generate_relative(recipe).rows);
}

TEST(RuleFamilies, AreSoundAtEverySmallSize) {
  for (const int size : {1, 2, 3, 4, 5, 7, 40}) {
    for (const std::int64_t range : {std::int64_t{11}, std::int64_t{1000}, max_planning_range}) {
      expect_sound_and_seeded(ConflictRecipe{.items = size, .range = range});
      expect_sound_and_seeded(BagRecipe{.items = size, .range = range});
      expect_sound_and_seeded(DiscountRecipe{.pairs = size, .range = range});
      expect_sound_and_seeded(VariantRecipe{.projects = size, .variants = size, .range = range});
      expect_sound_and_seeded(BookingRecipe{.bookings = size, .range = range});
      expect_sound_and_seeded(QuantityRecipe{.items = size, .copies = range, .range = range});
      expect_sound_and_seeded(ProjectRecipe{.projects = size, .years = size, .range = range});
      expect_sound_and_seeded(DependencyRecipe{.items = size, .range = range});
    }
    for (const auto type : {AuctionType::few, AuctionType::many, AuctionType::nearby})
      expect_sound_and_seeded(AuctionRecipe{.type = type, .bids = size});
  }
}

TEST(RuleFamilies, PairsAreDistinctAndUniform) {
  Random random(1);
  std::map<ItemPair, int> times;
  for (int round = 0; round < 3000; ++round) {
    const std::vector<ItemPair> pairs = drawing::draw_pairs(random, 5, 6);
    ASSERT_EQ(std::set(pairs.begin(), pairs.end()).size(), 5U);
    for (const ItemPair& pair : pairs) ++times[pair];
  }
  EXPECT_EQ(times.size(), 15U);
  for (const auto& [pair, count] : times) {
    EXPECT_TRUE(0 <= pair.first && pair.first < pair.second && pair.second < 6);
    EXPECT_NEAR(count, 1000, 100);
  }
}

TEST(RuleFamilies, ConflictsFollowTheirType) {
  EXPECT_EQ(generate_relative(ConflictRecipe{}).row_count(), 1501);
  const Instance hifi = generate_relative(ConflictRecipe::of_type(ConflictType::hifi));
  EXPECT_EQ(hifi.row_count(), 1 + 500 * 499 / 20);
  EXPECT_NEAR(tightness_of(hifi.rows[0]), 0.05, 0.001);
  for (int item = 0; item < 500; ++item)
    ASSERT_TRUE(hifi.profits[item] == hifi.rows[0].weights[item] + 10);

  ConflictRecipe recipe = ConflictRecipe::of_type(ConflictType::bettinelli);
  recipe.density = 0.9;
  recipe.profits = Correlation::uncorrelated;
  const Instance dense = generate_relative(recipe);
  EXPECT_EQ(dense.row_count(), 1 + 250 * 249 * 9 / 20);
  EXPECT_GE(std::ranges::min(dense.rows[0].weights.narrow()), 20);
  EXPECT_LE(std::ranges::max(dense.profits.narrow()), 100);
}

TEST(RuleFamilies, BagsShareHalfOfTheWeight) {
  std::vector<double> spreads;
  for (const auto sizes : {BagSizes::equal, BagSizes::similar, BagSizes::dissimilar}) {
    const Instance instance = generate_relative(BagRecipe{.capacities = sizes});
    EXPECT_EQ(instance.user_item_count(), 60);
    ASSERT_EQ(instance.bags.count, 10);
    std::multiset<double> shares;
    double sum = 0;
    for (int bag = 0; bag < 10; ++bag)
      sum += *shares.insert(tightness_of(instance.rows[instance.bags.row(bag, 0)]));
    EXPECT_NEAR(sum, 0.5, 0.005);
    spreads.push_back(*shares.rbegin() / *shares.begin());
  }
  EXPECT_EQ(spreads[0], 1);
  EXPECT_TRUE(1 < spreads[1] && spreads[1] <= 1.5 && spreads[2] > 3);
}

TEST(RuleFamilies, BidsHaveTheirSizes) {
  const auto sizes_of = [](AuctionType type) {
    std::set<int> sizes;
    const Instance instance = generate_relative(AuctionRecipe{.type = type});
    EXPECT_EQ(instance.item_count(), 1000);
    for (const auto& goods : rows_of_each_item(instance)) sizes.insert(std::ssize(goods));
    return std::pair(*sizes.begin(), *sizes.rbegin());
  };
  EXPECT_EQ(sizes_of(AuctionType::few), std::pair(2, 5));
  EXPECT_EQ(sizes_of(AuctionType::many), std::pair(6, 50));
  EXPECT_EQ(sizes_of(AuctionType::nearby), std::pair(1, 21));
}

TEST(RuleFamilies, NearbyGoodsAreConnected) {
  const Instance instance =
      generate_relative(AuctionRecipe{.type = AuctionType::nearby, .goods = 95});
  ASSERT_EQ(instance.row_label(94), "good94");
  ASSERT_EQ(instance.row_label(95), "dummy95");
  for (std::vector<int> goods : rows_of_each_item(instance)) {
    std::erase_if(goods, [](int good) { return good >= 95; });
    for (std::size_t reached = 1; reached < goods.size(); ++reached) {
      const auto next = std::find_if(goods.begin() + reached, goods.end(), [&](int good) {
        return std::any_of(goods.begin(), goods.begin() + reached, [&](int other) {
          return magnitude(good / 10 - other / 10) + magnitude(good % 10 - other % 10) == 1;
        });
      });
      ASSERT_TRUE(next != goods.end());
      std::swap(goods[reached], *next);
    }
  }
}

TEST(RuleFamilies, BothOfAPairWeighLess) {
  const Instance instance = generate_relative(DiscountRecipe{});
  ASSERT_EQ(instance.item_count(), 3000);
  const DecimalVector& weights = instance.rows[0].weights;
  for (int first = 0; first < 3000; first += 3) {
    ASSERT_TRUE(instance.profits[first + 2] ==
                instance.profits[first] + instance.profits[first + 1]);
    ASSERT_TRUE(weights[first + 2] > std::max(weights[first], weights[first + 1]));
    ASSERT_TRUE(weights[first + 2] < weights[first] + weights[first + 1]);
    ASSERT_EQ(instance.rows[1 + first / 3].items, consecutive(3, first));
  }
}

TEST(RuleFamilies, ItemsStandInTheirRows) {
  const Instance variants = generate_relative(VariantRecipe{});
  EXPECT_EQ(variants.row_count(), 205);
  for (const auto& groups : rows_of_each_item(variants, 5)) ASSERT_EQ(groups.size(), 1U);

  const Instance bookings = generate_relative(BookingRecipe{});
  EXPECT_EQ(bookings.row_count(), 300);
  for (const auto& periods : rows_of_each_item(bookings)) {
    ASSERT_TRUE(!periods.empty() && periods.size() <= 20);
    ASSERT_EQ(periods, consecutive(std::ssize(periods), periods[0]));
  }

  const Instance quantities = generate_relative(QuantityRecipe{});
  EXPECT_EQ(quantities.row_count(), 8);
  EXPECT_NEAR(std::ranges::max(quantities.most), 975, 25);
  for (const Row& row : quantities.rows)
    EXPECT_TRUE(row.capacity == load_in(row, [&](int item) { return quantities.most[item]; }) / 2);
}

TEST(RuleFamilies, ProjectsDifferInSize) {
  const Instance instance = generate_relative(ProjectRecipe{});
  ASSERT_EQ(instance.row_count(), 20);
  int small = 0;
  const auto years = rows_of_each_item(instance);
  for (int project = 0; project < 300; ++project) {
    Wide size = 0;
    for (const Row& row : instance.rows) size += load_in(row, [&](int i) { return i == project; });
    ASSERT_TRUE(100 <= size && size <= 10'000 && years[project].size() <= 5);
    small += size < 1000 ? 1 : 0;
  }
  EXPECT_NEAR(small, 150, 30);
}

TEST(RuleFamilies, NeedsHaveNoCycle) {
  const Instance instance = generate_relative(DependencyRecipe{});
  ASSERT_EQ(instance.row_count(), 1003);
  EXPECT_EQ(std::ranges::count_if(instance.profits.narrow(), [](Value p) { return p <= 0; }), 100);
  Counts x(500);
  for (bool grew = true; grew;) {  // take each item whose needs are met
    Counts next(500, 1);
    for (int index = 3; index < instance.row_count(); ++index) {
      const Row& row = instance.rows[index];
      const int needing = row.weights[0] > 0 ? 0 : 1;
      if (x[row.item_at(1 - needing)] == 0) next[row.item_at(needing)] = 0;
    }
    grew = std::exchange(x, next) != next;
  }
  EXPECT_EQ(x, Counts(500, 1));
}

TEST(RuleFamilies, MixedRulesHaveASolution) {
  for (int items = 1; items <= 400; items += 1 + items / 8) {
    for (std::uint64_t seed = 0; seed < 5; ++seed) {
      const MixedRecipe recipe{.items = items, .tightness = 0.25 * seed, .seed = seed};
      const Instance instance = generate_relative(recipe);
      ASSERT_NO_THROW(require_well_formed(instance));
      ASSERT_TRUE(keeps_all_rows(instance, hidden_solution(recipe))) << instance.name;
    }
  }
  std::set<std::string> kinds;
  for (const Row& row : generate_relative(MixedRecipe{}).rows)
    kinds.insert(row.name.substr(0, row.name.find_first_of("123456789")));
  EXPECT_EQ(kinds,
            (std::set<std::string>{"benefit", "budget", "conflict", "count", "group", "need"}));
}

}  // namespace
}  // namespace satchel
