// Each family against its definition.
#include "model/generate/families.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "model/error.hpp"

namespace satchel {
namespace {

// Whether `holds(profit, weight)` for every item of a one-row instance of range 1000.
template <class Rule>
bool family_obeys(std::string_view family, Rule holds) {
  const Instance instance = generate_instance(family, {.items = 3000, .rows = 1, .range = 1000});
  const auto& profits = instance.profits.narrow();
  return std::equal(profits.begin(), profits.end(), instance.rows[0].weights.narrow().begin(),
                    holds);
}

TEST(Families, DependOnTheSeedAloneAndHaveTheAskedShape) {
  for (const Family& family : families()) {
    const Instance instance = generate_instance(family.name, {.items = 40, .rows = 3, .seed = 7});
    EXPECT_EQ(instance.item_count(), 40);
    EXPECT_EQ(instance.row_count(), 3);
    EXPECT_TRUE(instance == generate_instance(family.name, {.items = 40, .rows = 3, .seed = 7}));
    EXPECT_FALSE(instance.rows == generate_instance(family.name, {.items = 40, .rows = 3}).rows);
  }
  EXPECT_THROW(generate_instance("no-such-family", {}), InputError);
}

TEST(Families, StayNonNegativeAtTheEndsOfTheRange) {
  for (const Family& family : families()) {
    for (const std::int64_t range : {std::int64_t{1}, max_family_range}) {
      const Instance instance =
          generate_instance(family.name, {.items = 2000, .rows = 2, .range = range});
      for (const auto* numbers : {&instance.profits, &instance.rows[1].weights}) {
        EXPECT_GE(*std::min_element(numbers->narrow().begin(), numbers->narrow().end()), 0);
      }
      EXPECT_TRUE(instance.rows[1].capacity > 0) << family.name;
    }
  }
}

TEST(Families, ProfitsFollowTheWeights) {
  using V = Value;
  EXPECT_TRUE(family_obeys("chu-beasley", [](V p, V w) { return p >= w && p <= w + 500; }));
  EXPECT_TRUE(
      family_obeys("weakly-correlated", [](V p, V w) { return p > 0 && std::abs(p - w) <= 100; }));
  EXPECT_TRUE(family_obeys("glover-kochenberger", [](V p, V w) {
    return p >= 500 && p <= 1000 && 10 * w >= p - 5 && 10 * w <= 2 * p + 5;
  }));
  EXPECT_TRUE(family_obeys("strongly-correlated", [](V p, V w) { return p == w + 100; }));
  EXPECT_TRUE(
      family_obeys("inverse-strongly-correlated", [](V p, V w) { return p > 0 && w == p + 100; }));
  EXPECT_TRUE(family_obeys("almost-strongly-correlated",
                           [](V p, V w) { return std::abs(p - w - 100) <= 2; }));
  EXPECT_TRUE(family_obeys("subset-sum", [](V p, V w) { return p == w; }));
  EXPECT_TRUE(family_obeys("similar-weights", [](V, V w) { return w >= 100'000 && w <= 100'100; }));
  EXPECT_TRUE(family_obeys("multiple-strongly-correlated",
                           [](V p, V w) { return p - w == (w % 6 == 0 ? 300 : 200); }));
  EXPECT_TRUE(
      family_obeys("profit-ceiling", [](V p, V w) { return p % 3 == 0 && p >= w && p < w + 3; }));
  EXPECT_TRUE(family_obeys("circle", [](V p, V w) {
    const V square = 4 * (4'000'000 - (w - 2000) * (w - 2000));
    return 9 * p * p <= square && square < 9 * (p + 1) * (p + 1);
  }));
  EXPECT_TRUE(
      family_obeys("sonuc", [](V p, V w) { return p >= 50 && p <= 100 && w >= 5 && w <= 20; }));
  std::set<std::pair<V, V>> ratios;
  family_obeys("spanner-uncorrelated", [&](V p, V w) {
    ratios.emplace(p / std::gcd(p, w), w / std::gcd(p, w));
    return true;
  });
  EXPECT_EQ(ratios.size(), 2U);
}

TEST(Families, CapacitiesFollowTheTightnessOrThePaper) {
  const Row row = generate_instance("chu-beasley", {.tightness = 0.3}).rows[4];
  const auto& weights = row.weights.narrow();
  EXPECT_TRUE(row.capacity == std::accumulate(weights.begin(), weights.end(), Weight{0}) * 3 / 10);
  EXPECT_TRUE(generate_instance("sonuc", {.items = 300}).rows[0].capacity == 1700);
  const Instance square =
      generate_instance("cotta-troya", {.items = 30, .profits = ProfitKind::equal});
  EXPECT_EQ(square.row_count(), 30);
  EXPECT_EQ(to_text({square.rows[0].capacity, square.rows[0].weights.places()}), "10");
  EXPECT_EQ(to_text(square.profits.decimal(29)), "0.5");
}

TEST(Families, JookenGroupsHalveInSize) {
  const Instance instance = generate_instance("jooken", {.items = 10,
                                                         .range = 1,
                                                         .capacity = 1000,
                                                         .groups = 4,
                                                         .small_share = 0.3,
                                                         .epsilon = 0.01});
  EXPECT_EQ(instance.rows[0].weights.narrow(),
            (std::vector<Weight>{511, 511, 261, 261, 136, 136, 1, 1, 1, 1}));
}

TEST(Families, SparseRowsHaveTheAskedDensity) {
  std::int64_t zeros = 0;
  for (const Row& row : generate_instance("sparse", {.items = 1000, .density = 0.2}).rows) {
    zeros += std::count(row.weights.narrow().begin(), row.weights.narrow().end(), 0);
  }
  EXPECT_NEAR(zeros, 16'000, 300);
}

}  // namespace
}  // namespace satchel
