// The tuned master and slaves on a simulated team.
#include <gtest/gtest.h>

#include "methods/tabu/method.hpp"
#include "support/problems.hpp"
#include "support/team.hpp"

namespace satchel::tabu {
namespace {

// Large enough for the near walk; all but 20 items are too poor for any optimum, or too good to be
// left out, so brute force on those 20 gives the optimum.
Problem with_settled_items(const Problem& small, Value& settled_profit) {
  Problem problem = small;
  for (int extra = 0; extra < 40; ++extra) {
    const bool packed = extra % 2 == 0;
    problem.profit.push_back(packed ? 2000 : 300);
    settled_profit += packed ? 2000 : 0;
    problem.weights.insert(problem.weights.end(), problem.m, packed ? 100 : 2000);
    for (Weight& capacity : problem.capacity) capacity += packed ? 100 : 0;
    ++problem.n;
  }
  return problem;
}

TEST(TunedTabu, ReachesTheOptimumOfManyRowsWithLateMessages) {
  Random random(1);
  for (const int size : {1, 3}) {
    const Problem small = testing::correlated_problem(random, 20, 12);
    Value optimum = testing::brute_force(small).value;
    const Problem problem = with_settled_items(small, optimum);
    testing::Team team(problem, tabu_method(), {.size = size, .threads = 2, .max_delay = 3});
    team.run(20);
    EXPECT_EQ(team.best().value, optimum) << size;
  }
}

TEST(TunedTabu, KeepsOnlyTrueSolutionsOfAnyProblemWithManyRows) {
  Random random(2);
  for (int trial = 0; trial < 30; ++trial) {
    const Problem problem =
        testing::random_problem(random, random.between(48, 120), random.between(8, 20));
    testing::Team team(problem, tabu_method(), {.size = 2, .max_delay = 1});
    team.run(8);
    for (const Solution& member : team.pool(0).members()) {
      const Packing check(problem, member.packed);
      ASSERT_TRUE(check.feasible()) << trial;
      ASSERT_EQ(check.value(), member.value) << trial;
    }
  }
}

TEST(TunedTabu, ARestoredStrategyOutlivesItsSeatsFirstReport) {
  Random random(3);
  const Problem problem = testing::correlated_problem(random, 100, 5);
  testing::Team earlier(problem, tabu_method(), {.seed = 1});
  earlier.run(6);
  const std::vector<Table> saved = earlier.role(0).state();
  ASSERT_EQ(saved.at(0).row_count(), 1U);

  testing::Team resumed(problem, tabu_method(), {.seed = 2});
  resumed.role(0).restore(saved);
  resumed.turn();
  const Table now = resumed.role(0).state().at(0);
  for (const char* column : {"score", "tenure", "core_size", "noise", "penalty", "thrift"}) {
    EXPECT_EQ(now.at(0, column).real, saved[0].at(0, column).real) << column;
  }
}

TEST(TunedTabu, LearnsFromAFreshWalkOnEveryHyperplaneThatItTries) {
  Random random(4);
  const Problem problem = testing::correlated_problem(random, 250, 10);
  for (std::uint64_t seed = 1; seed <= 8; ++seed) {
    testing::Team team(problem, tabu_method(), {.seed = seed});
    team.run(5);
    const std::vector<Table> record = team.role(0).record();
    const Table* arms = find_table(record, "tabu/hyperplanes");
    ASSERT_NE(arms, nullptr);
    int tried = 0;
    int rated = 0;
    for (std::size_t row = 0; row < arms->row_count(); ++row) {
      tried += arms->at(row, "walks").real > 0 ? 1 : 0;
      rated += arms->at(row, "best").real > 0 ? 1 : 0;
    }
    EXPECT_GE(rated, std::max(tried - 1, 1)) << seed;  // one walk is under way
  }
}

}  // namespace
}  // namespace satchel::tabu
