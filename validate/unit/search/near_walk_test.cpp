#include "search/near_walk.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "search/core.hpp"
#include "simd/targets.hpp"
#include "support/problems.hpp"

namespace satchel {
namespace {

NearWalk near_walk_on(const Problem& problem, int count, int core_size, Random random) {
  Relaxation relaxation(problem);
  const LpSolution& lp = relaxation.whole();
  const Packing start(problem, rounded_solution(problem, lp, count).packed);
  const std::vector<int> core = choose_core(lp, start.solution(), core_size, 0.3, random);
  return {problem, lp, start, core, {.reduced_cost_weight = 0.5, .budget = 5000}, random};
}

int lp_count(const Problem& problem) {
  return static_cast<int>(Relaxation(problem).whole().item_sum);
}

TEST(NearWalk, FindsOnlyTrueSolutionsOfItsCountOnAnyProblem) {
  Random random(1);
  int finds = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const int m = random.chance(0.1) ? 70 : random.between(1, 12);
    const Problem problem = testing::random_problem(random, random.between(2, 150), m);
    const int count = random.chance(0.2) ? random.between(0, problem.n) : lp_count(problem);
    NearWalk walk = near_walk_on(problem, count, random.between(2, 150), random);
    Value best = -1;
    for (int part = 0; part < 3; ++part) {
      for (const Solution& found : walk.go(200).found) {
        const Packing check(problem, found.packed);
        ASSERT_TRUE(check.feasible()) << trial;
        ASSERT_EQ(check.value(), found.value) << trial;
        ASSERT_EQ(packed_count(found), count) << trial;
        ASSERT_GT(found.value, best) << trial;
        best = found.value;
        ++finds;
      }
    }
  }
  EXPECT_GT(finds, 200);
}

TEST(NearWalk, NearlyAlwaysReachesTheOptimumOfASmallProblem) {
  Random random(2);
  int reached = 0;
  constexpr int trials = 60;
  for (int trial = 0; trial < trials; ++trial) {
    const Problem problem = testing::correlated_problem(random, 20, random.between(8, 30));
    const Solution optimum = testing::brute_force(problem);
    const auto found = near_walk_on(problem, packed_count(optimum), 40, random).go(3000).found;
    reached += !found.empty() && found.back().value == optimum.value ? 1 : 0;
  }
  EXPECT_GE(reached, trials * 9 / 10);
}

TEST(NearWalk, IsTheSameOnEveryInstructionSetAndWhenPaused) {
  Random random(3);
  const Problem problem = testing::correlated_problem(random, 200, 30);
  const int count = lp_count(problem);
  const auto expected = near_walk_on(problem, count, 150, random).go(4000).found;
  ASSERT_FALSE(expected.empty());
  for (const std::string& target : simd::vector_targets()) {
    simd::use_vector_target(target);
    EXPECT_EQ(near_walk_on(problem, count, 150, random).go(4000).found, expected) << target;
  }
  simd::use_vector_target("");

  NearWalk paused = near_walk_on(problem, count, 150, random);
  bool met = false;
  for (int part = 0; part < 4000 && !met; ++part) {
    for (const Solution& found : paused.go(10).found) met |= found == expected.back();
  }
  EXPECT_TRUE(met);
}

TEST(NearWalk, LeavesOutTheSolutionsThatItIsToIgnore) {
  Random random(4);
  const Problem problem = testing::correlated_problem(random, 100, 10);
  const auto known = near_walk_on(problem, lp_count(problem), 64, random).go(3000).found;
  ASSERT_FALSE(known.empty());
  NearWalk walk = near_walk_on(problem, lp_count(problem), 64, random);
  walk.ignore(known);
  const auto others = walk.go(3000).found;
  ASSERT_FALSE(others.empty());
  for (const Solution& found : others) EXPECT_EQ(std::count(known.begin(), known.end(), found), 0);
}

// Counts the trials in which one walk on all 20 items reaches the optimum of the changed problem.
template <class Change>
int optima_reached(int trials, WalkPlan plan, Change change) {
  Random random(6);
  int reached = 0;
  for (int trial = 0; trial < trials; ++trial) {
    Problem problem = testing::correlated_problem(random, 20, 10);
    change(problem, random);
    const Solution optimum = testing::brute_force(problem);
    const int count = packed_count(optimum);
    Relaxation relaxation(problem);
    const LpSolution& lp = relaxation.hyperplane(count);
    const Packing start(problem, rounded_solution(problem, lp, count).packed);
    std::vector<int> core(problem.n);
    std::iota(core.begin(), core.end(), 0);
    plan.budget = 5000;
    const auto found = NearWalk(problem, lp, start, core, plan, random).go(3000).found;
    reached += !found.empty() && found.back().value == optimum.value ? 1 : 0;
  }
  return reached;
}

TEST(NearWalk, SeesTheOtherRowsPastANearlyConstantOne) {
  const auto flatten_first_row = [](Problem& problem, Random& random) {
    for (int item = 0; item < problem.n; ++item) {
      problem.weights[static_cast<std::size_t>(item) * problem.m] =
          1'000'000 + random.between(0, 9);
    }
    problem.capacity[0] = 12'000'000;
  };
  EXPECT_GE(optima_reached(20, {}, flatten_first_row), 18);
}

TEST(NearWalk, SeeksRoomWhenEqualProfitsLeaveTheRowsNoPrice) {
  const auto level = [](Problem& problem, Random&) { problem.profit.assign(problem.n, 1); };
  EXPECT_GE(optima_reached(20, {}, level), 18);
}

TEST(NearWalk, KeepsMovingUnderATenureLongerThanItsCore) {
  Random random(7);
  const Problem problem = testing::correlated_problem(random, 100, 10);
  Relaxation relaxation(problem);
  const Packing start = rounded_point(problem, relaxation.whole());
  const std::vector<int> core = choose_core(relaxation.whole(), start.solution(), 64, 0, random);
  NearWalk walk(problem, relaxation.whole(), start, core, {.tenure = 1000, .budget = 5000}, random);
  walk.go(1000);
  EXPECT_FALSE(walk.stuck());
}

TEST(NearWalk, EndsWhenATinyCoreHasNoNewPoint) {
  Random random(5);
  const Problem problem = testing::correlated_problem(random, 60, 10);
  NearWalk walk = near_walk_on(problem, lp_count(problem), 4, random);
  EXPECT_LT(walk.go(1'000'000).work, 1000);
  EXPECT_TRUE(walk.stuck());
}

}  // namespace
}  // namespace satchel
