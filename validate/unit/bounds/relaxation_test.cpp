#include "bounds/relaxation.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "bounds/simplex.hpp"
#include "support/problems.hpp"

namespace satchel {
namespace {

using testing::correlated_problem;
using testing::random_problem;

// The best value at each count, or -1.
std::vector<Value> best_by_count(const Problem& problem) {
  std::vector<Value> best(problem.n + 1, -1);
  for (unsigned bits = 0; bits < 1U << problem.n; ++bits) {
    Packing packing(problem);
    for (int item = 0; item < problem.n; ++item) {
      if ((bits >> item & 1) != 0) packing.add(item);
    }
    Value& entry = best[packed_count(packing.solution())];
    if (packing.feasible()) entry = std::max(entry, packing.value());
  }
  return best;
}

Simplex simplex_of(const Problem& problem) {
  std::vector<int> items(problem.n);
  std::iota(items.begin(), items.end(), 0);
  return {problem, items, problem.capacity};
}

// A feasible point whose value meets a valid bound is optimal: no other solver is needed to tell.
void expect_optimal(const Problem& problem, const LpSolution& lp) {
  double value = 0;
  std::vector<double> loads(problem.m);
  for (int item = 0; item < problem.n; ++item) {
    value += lp.x[item] * static_cast<double>(problem.profit[item]);
    for (int row = 0; row < problem.m; ++row) {
      loads[row] += lp.x[item] * static_cast<double>(problem.weight(row, item));
    }
  }
  for (int row = 0; row < problem.m; ++row) {
    EXPECT_LE(loads[row], static_cast<double>(problem.capacity[row]) * (1 + 1e-6));
  }
  EXPECT_NEAR(static_cast<double>(lp.bound), value, 1 + 1e-6 * value);
}

TEST(Relaxation, WorkingSetsOfRowsReachTheOptimum) {
  Random random(7);
  for (int trial = 0; trial < 3; ++trial) {
    const Problem problem = correlated_problem(random, 60, 1500);
    expect_optimal(problem, Relaxation(problem).whole());
  }
}

TEST(Relaxation, TooLittleMemoryOrEffortOnlyWeakensTheBound) {
  Random random(8);
  for (const auto& [n, m] : {std::pair{5000, 5}, {200, 300}, {60, 1500}}) {
    const Problem problem = correlated_problem(random, n, m);
    Simplex full = simplex_of(problem);
    ASSERT_TRUE(full.solve());
    for (const LpBudget& budget : {LpBudget{.bytes = 0}, LpBudget{.effort = 100'000}}) {
      const Value bound = Relaxation(problem, {}, budget).whole().bound;
      EXPECT_GE(static_cast<double>(bound), full.objective() - 1.001) << n;
    }
  }
}

TEST(Relaxation, NoBoundIsBelowBruteForce) {
  Random random(1);
  for (int trial = 0; trial < 1500; ++trial) {
    const Problem problem = random_problem(random, random.between(2, 10), random.between(1, 6));
    const std::vector<Value> best = best_by_count(problem);
    const Value optimum = *std::max_element(best.begin(), best.end());
    Relaxation relaxation(problem);
    ASSERT_GE(relaxation.whole().bound, optimum) << trial;
    const Value incumbent = random.chance(0.5) ? optimum - 1 : random.below(optimum);
    const auto open = relaxation.open_counts(incumbent, random.between(0, 4));
    for (int count = 0; count <= problem.n; ++count) {
      ASSERT_GE(relaxation.hyperplane(count).bound, best[count]) << trial;
      if (std::count(open.counts.begin(), open.counts.end(), count) > 0) continue;
      ASSERT_GE(open.rest_bound, best[count]) << trial;
    }
  }
}

TEST(Relaxation, ReachesTheLpOptimum) {
  Random random(2);
  for (int trial = 0; trial < 300; ++trial) {
    const Problem problem = random_problem(random, random.between(2, 150), random.between(1, 40));
    Relaxation relaxation(problem);
    expect_optimal(problem, relaxation.whole());
    const LpSolution& lp = relaxation.hyperplane(static_cast<int>(relaxation.whole().item_sum));
    expect_optimal(problem, lp);
    EXPECT_NEAR(lp.item_sum, lp.count.value_or(-1), 1e-6);
    EXPECT_EQ(relaxation.hyperplane(problem.n).bound, -1) << trial;
  }
}

TEST(Relaxation, SiftingReachesItOnManyItems) {
  Random random(3);
  for (int trial = 0; trial < 12; ++trial) {
    const Problem problem = random_problem(random, 12'000, random.between(1, 8));
    expect_optimal(problem, Relaxation(problem).whole());
  }
}

TEST(Relaxation, AnInterruptedSolveStillBounds) {
  Random random(4);
  const Problem problem = correlated_problem(random, 100, 10);
  const Value bound = Relaxation(problem).whole().bound;
  for (int pivots = 0; pivots < 10; ++pivots) {
    int asked = 0;
    EXPECT_GE(Relaxation(problem, [&] { return ++asked > pivots; }).whole().bound, bound);
  }
}

TEST(Lagrangian, HoldsForAnyMultipliers) {
  Random random(5);
  const std::vector<double> wild{0,      -3,           1e-300,
                                 0.7,    1e18,         1e300,
                                 -1e300, std::nan(""), std::numeric_limits<double>::infinity()};
  for (int trial = 0; trial < 1000; ++trial) {
    const Problem problem = random_problem(random, random.between(2, 8), random.between(1, 4));
    Duals duals{std::vector<double>(problem.m), wild[random.below(wild.size())]};
    for (double& dual : duals.row) dual = wild[random.below(wild.size())];
    const Lagrangian lagrangian(problem, duals);
    const std::vector<Value> best = best_by_count(problem);
    for (int count = 0; count <= problem.n; ++count) {
      ASSERT_GE(lagrangian.floor(lagrangian.total(count)), best[count]) << trial;
    }
  }
}

TEST(Simplex, WarmSolvesAgreeWithColdOnes) {
  Random random(6);
  const Problem problem = correlated_problem(random, 200, 8);
  Simplex warm = simplex_of(problem);
  for (int change = 0; change < 300; ++change) {
    const int count = random.between(20, 140);
    Simplex cold = simplex_of(problem);
    for (Simplex* simplex : {&warm, &cold}) {
      simplex->set_count(count);
      simplex->solve();
    }
    ASSERT_NEAR(warm.objective(), cold.objective(), 1e-5) << change;
  }
}

}  // namespace
}  // namespace satchel
