#include "model/bags.hpp"

#include <gtest/gtest.h>

#include "model/error.hpp"
#include "model/verifier.hpp"

namespace satchel {
namespace {

// Two resources around a conflict, with a forced item, a quantity and decimals.
Instance gear() {
  return {.profits = DecimalVector({70, 115, 30}, 1),
          .rows = {{"kg", DecimalVector({55, 80, 0}, 1)},
                   {"apart", DecimalVector({1, 1, 0}), 1},
                   {"", DecimalVector({2, 3}), 0, no_minimum, std::vector{1, 2}}},
          .item_names = {"Tent", "Axe", "Pot"},
          .least = {0, 0, 1},
          .most = {1, 1, 3}};
}

Instance packed_gear() { return with_bags(gear(), {{{825, 2}, {3}}, {{0}, {6}}}, {0, 2}); }

TEST(Bags, LimitEachBagAndLeaveOtherRowsOnAllThatIsTaken) {
  const Instance instance = packed_gear();
  require_well_formed(instance);
  const auto broken = [&](const Counts& x) { return verify(instance, x).broken_rows; };
  const Counts x{1, 0, 3, 1, 0, 0, 0, 1, 2};
  EXPECT_TRUE(verify(instance, x).feasible());
  EXPECT_EQ(without_helpers(instance, x), (Counts{1, 0, 3}));
  EXPECT_EQ(contents_of_bags(instance, x), (std::vector<BagContents>{{{0, 1}, {2, 1}}, {{2, 2}}}));
  EXPECT_EQ(broken({1, 0, 1, 0, 1, 0, 0, 1, 0}), std::vector{instance.bags.row(1, 0)});
  EXPECT_EQ(broken({1, 0, 1, 0, 0, 0, 0, 1, 0}), std::vector{instance.bags.linking_row(0)});
  EXPECT_EQ(broken({1, 1, 1, 1, 0, 1, 0, 0, 1}), (std::vector{0, instance.bags.row(0, 0)}));
  EXPECT_EQ(instance.item_label(instance.bags.helper(2, 1)), "Pot in bag 2");
}

TEST(Bags, ComeApartAndGoTogetherAgain) {
  const BagParts parts = without_bags(packed_gear());
  EXPECT_EQ(parts.instance.item_names, gear().item_names);
  const Instance again = with_bags(parts.instance, parts.bags, parts.resources);
  const Instance first = packed_gear();
  EXPECT_TRUE(again.profits == first.profits && again.most == first.most &&
              again.bags == first.bags);
  EXPECT_TRUE(again.rows == first.rows);
}

TEST(Bags, RefuseTooManyWeightsWithoutOverflow) {
  EXPECT_NO_THROW(require_bags_within_limit(max_bag_weights / 10, 5, 2));
  EXPECT_THROW(require_bags_within_limit(max_bag_weights / 10 + 1, 5, 2), InputError);
  EXPECT_THROW(require_bags_within_limit(unlimited, unlimited, unlimited), InputError);
}

}  // namespace
}  // namespace satchel
