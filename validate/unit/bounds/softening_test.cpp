#include "bounds/softening.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "support/problems.hpp"

namespace satchel {
namespace {

const std::function<bool()> never = [] { return false; };

// At the smooth dual's least value every row's price times its slack is the same.
TEST(Softening, MeetsTheCountAndLeavesEveryRowTheSamePricedSlack) {
  Random random(1);
  for (const int m : {10, 30}) {
    const Problem problem = testing::correlated_problem(random, 300, m);
    Relaxation relaxation(problem);
    const int count = static_cast<int>(relaxation.whole().item_sum);
    const double temperature = temperature_of(problem, relaxation.whole());
    ASSERT_GT(temperature, 0);
    const LpSolution lp = soften(problem, relaxation.hyperplane(count), count, temperature, never);
    EXPECT_NEAR(lp.item_sum, count, 0.2);
    EXPECT_EQ(lp.bound, relaxation.hyperplane(count).bound);
    for (int row = 0; row < m; ++row) {
      auto slack = static_cast<double>(problem.capacity[row]);
      for (int item = 0; item < problem.n; ++item) {
        slack -= lp.x[item] * static_cast<double>(problem.weight(row, item));
      }
      EXPECT_NEAR(lp.duals.row[row] * slack / temperature, 1.5, 0.3) << m << ' ' << row;
    }
  }
}

TEST(Softening, GivesUsablePricesOnAnyProblemAndAnyCount) {
  Random random(2);
  for (int trial = 0; trial < 400; ++trial) {
    const Problem problem =
        testing::random_problem(random, random.between(2, 80), random.between(1, 12));
    Relaxation relaxation(problem);
    const int count = random.between(0, problem.n);
    const bool whole = random.chance(0.5);
    const LpSolution lp = soften(problem, whole ? relaxation.whole() : relaxation.hyperplane(count),
                                 whole ? std::nullopt : std::optional(count),
                                 temperature_of(problem, relaxation.whole()), never);
    for (const double price : lp.duals.row) ASSERT_TRUE(price >= 0 && std::isfinite(price));
    ASSERT_EQ(std::ssize(lp.x), problem.n);
    for (int item = 0; item < problem.n; ++item) {
      ASSERT_TRUE(std::isfinite(lp.reduced[item]) && std::isfinite(lp.x[item])) << trial;
    }
  }
}

TEST(Softening, KeepsTheGivenPricesWhenInterrupted) {
  Random random(3);
  const Problem problem = testing::correlated_problem(random, 100, 10);
  Relaxation relaxation(problem);
  const LpSolution& whole = relaxation.whole();
  EXPECT_EQ(soften(problem, whole, std::nullopt, 5, [] { return true; }).duals.row,
            whole.duals.row);
  EXPECT_NE(soften(problem, whole, std::nullopt, 5, never).duals.row, whole.duals.row);
}

}  // namespace
}  // namespace satchel
