#include "search/swap_walk.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "search/core.hpp"
#include "simd/targets.hpp"
#include "support/problems.hpp"

namespace satchel {
namespace {

WalkResult walk_from_lp(const Problem& problem, const WalkPlan& plan, Random random) {
  Relaxation relaxation(problem);
  const LpSolution& lp = relaxation.whole();
  const Packing start = rounded_point(problem, lp);
  return swap_walk(problem, lp.duals, start, choose_core(lp, start.solution(), 70, 0.3, random),
                   plan, random);
}

TEST(Walk, FindsOnlyTrueSolutionsAndNearlyAlwaysTheOptimum) {
  Random random(1);
  int reached = 0;
  constexpr int trials = 600;
  for (int trial = 0; trial < trials; ++trial) {
    const int m = random.chance(0.1) ? 110 : random.between(1, 8);
    const Problem problem = testing::random_problem(random, random.between(2, 14), m);
    Value best = -1;
    for (const Solution& found : walk_from_lp(problem, {.steps = 500}, random).found) {
      const Packing check(problem, found.packed);
      ASSERT_TRUE(check.feasible()) << trial;
      ASSERT_EQ(check.value(), found.value) << trial;
      ASSERT_GT(found.value, best);
      best = found.value;
    }
    reached += best == testing::brute_force(problem).value ? 1 : 0;
  }
  EXPECT_GE(reached, trials * 85 / 100);
}

// Rounding to lanes must never hide a neighbour that fits.
TEST(Walk, OneStepSeesTheBestFeasibleNeighbour) {
  Random random(2);
  for (int trial = 0; trial < 2000; ++trial) {
    const Problem problem =
        testing::random_problem(random, random.between(2, 40), random.between(1, 5));
    std::vector<int> core(problem.n);
    std::iota(core.begin(), core.end(), 0);
    random.shuffle(core);
    Packing start(problem);
    start.fill(core);
    Value best = start.value();
    for (const int out : core) {
      for (const int in : core) {
        if (!start.has(out) || start.has(in)) continue;
        Packing neighbour = start;
        neighbour.remove(out);
        if (neighbour.fits(in)) best = std::max(best, neighbour.value() + problem.profit[in]);
      }
    }
    const WalkPlan plan{.steps = 1, .reduced_cost_weight = random.uniform(0, 3)};
    const auto result =
        swap_walk(problem, Relaxation(problem).whole().duals, start, core, plan, random);
    ASSERT_EQ(result.found.at(0).value, best) << trial;
  }
}

TEST(Walk, IsTheSameOnEveryInstructionSet) {
  Random random(3);
  for (const int m : {1, 5, 30}) {
    const Problem problem = testing::correlated_problem(random, 150, m);
    const WalkPlan plan{.steps = 1500, .reduced_cost_weight = 1};
    const auto expected = walk_from_lp(problem, plan, random).found;
    ASSERT_FALSE(expected.empty());
    for (const std::string& target : simd::vector_targets()) {
      simd::use_vector_target(target);
      EXPECT_EQ(walk_from_lp(problem, plan, random).found, expected) << target;
    }
    simd::use_vector_target("");
  }
}

}  // namespace
}  // namespace satchel
