#include "search/core.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "support/problems.hpp"

namespace satchel {
namespace {

using testing::correlated_problem;

TEST(Core, HoldsTheCheapestFlipsOfEachSide) {
  Random random(7);
  const Problem problem = correlated_problem(random, 200, 5);
  Relaxation relaxation(problem);
  const LpSolution& lp = relaxation.whole();
  Packing point = rounded_point(problem, lp);
  const std::vector<int> core = choose_core(lp, point.solution(), 40, 0, random);
  EXPECT_EQ(std::count_if(core.begin(), core.end(), [&](int item) { return point.has(item); }), 20);
  for (int item = 0; item < problem.n; ++item) {
    if (std::count(core.begin(), core.end(), item) > 0) continue;
    for (const int member : core) {
      if (point.has(member) != point.has(item)) continue;
      EXPECT_LE(std::abs(lp.reduced[member]), std::abs(lp.reduced[item]));
    }
  }
  repair(point, relaxation.greedy_order());
  EXPECT_TRUE(point.feasible());
}

}  // namespace
}  // namespace satchel
