// Each engine alone, on one rank, against oracles that share no code with it.
#include <gtest/gtest.h>

#include "methods/exact/method.hpp"
#include "proving.hpp"

namespace satchel::testing {
namespace {

// Proves seeded problems from nothing, and from the runner-up, where every rule must hold to the
// unit. Returns the queries made.
std::int64_t agrees_with_brute_force(int problems, const std::function<Settings(Random&)>& choose) {
  std::int64_t queries = 0;
  for (int seed = 0; seed < problems && !::testing::Test::HasFailure(); ++seed) {
    Random random(seed);
    const Problem problem = mixed_problem(random, random.between(2, 15), random.between(2, 7));
    const Value optimum = brute_force(problem).value;
    for (const bool warm : {false, true}) {
      Team team(problem, exact_method(), {.settings = choose(random)});
      if (warm) team.pool(0).offer(runner_up(problem, optimum));
      EXPECT_TRUE(prove_watched(team, 1, optimum)) << "seed " << seed << ", warm " << warm;
      queries += recorded(team.role(0), "exact/search", "queries");
    }
  }
  return queries;
}

TEST(Prover, JoinAgreesWithBruteForce) {
  EXPECT_GT(agrees_with_brute_force(5000, cramped_settings), 50'000);
}

// Each row and the profits are on a scale of their own, so that lanes lose bits.
Problem problem_on_many_scales(Random& random, int n, int m) {
  Problem problem = correlated_problem(random, n, m, random.uniform(0.3, 0.8));
  const auto any_factor = [&] { return random.between<Weight>(1, Weight{1} << random.below(47)); };
  const Value profit_factor = any_factor();
  for (Value& profit : problem.profit)
    profit = profit * profit_factor + random.below(profit_factor);
  for (int row = 0; row < m; ++row) {
    const Weight factor = any_factor();
    problem.capacity[row] = (problem.capacity[row] + 1) * factor - 1;
    for (int item = 0; item < n; ++item) {
      Weight& weight = problem.weights[item * m + row];
      weight = weight * factor + random.below(factor);
    }
  }
  return problem;
}

// The optimum beats the incumbent by as little as can be, and fills some rows to the last unit.
TEST(Prover, JoinFindsAnExactFitOnAnyScaleAndBeyondItsLanesRows) {
  std::int64_t queries = 0;
  for (int seed = 0; seed < 2000; ++seed) {
    Random random(seed);
    const int m = seed % 8 == 0 ? random.between(31, 40) : random.between(2, 7);
    Problem problem = problem_on_many_scales(random, random.between(10, 15), m);
    const Solution best = brute_force(problem);
    const Packing packing(problem, best.packed);
    for (int row = 0; row < m; ++row) {
      Weight least = problem.capacity[row] - packing.slack()[row];
      for (int item = 0; item < problem.n; ++item) {
        least = std::max(least, problem.weight(row, item));
      }
      if (random.chance(0.5)) problem.capacity[row] = least;
    }
    Solution second = runner_up(problem, best.value);
    for (int item = 0; item < problem.n; ++item) {
      if (second.packed[item] <= best.packed[item]) continue;
      problem.profit[item] += best.value - 1 - second.value;
      second.value = best.value - 1;
    }
    Team team(problem, exact_method(), {.settings = cramped_settings(random)});
    team.pool(0).offer(second);
    ASSERT_TRUE(prove_watched(team, 1, brute_force(problem).value)) << "seed " << seed;
    queries += recorded(team.role(0), "exact/search", "queries");
  }
  EXPECT_GT(queries, 10'000);
}

TEST(Prover, BranchAndBoundAgreesWithBruteForce) {
  const auto no_join = [](Random& random) {
    Settings settings = cramped_settings(random);
    settings.chosen["exact-table-items"] = 0;
    return settings;
  };
  EXPECT_EQ(agrees_with_brute_force(3000, no_join), 0);
}

TEST(Prover, DefaultsAgreeWithBruteForce) {
  agrees_with_brute_force(1000, [](Random&) { return Settings{}; });
}

TEST(Prover, PaperPresetAgreesWithBruteForce) {
  EXPECT_EQ(agrees_with_brute_force(1000, [](Random&) { return Settings{Preset::paper}; }), 0);
}

TEST(Prover, PaperPresetTakesOneRowAndCountsItsNodes) {
  Random random(1);
  const Problem problem = correlated_problem(random, 18, 1);
  Team team(problem, exact_method(), {.settings = {Preset::paper}});
  EXPECT_TRUE(prove_watched(team, 1, brute_force(problem).value));
  EXPECT_GT(recorded(team.role(0), "exact/search", "nodes"), 2);
}

TEST(Prover, AgreesWithTheDynamicProgramOnLargerProblems) {
  for (int seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const int m = random.between(2, 3);
    const Problem problem =
        small_weight_problem(random, random.between(25, 48), m, m == 2 ? 20 : 4);
    const Value optimum = dynamic_program(problem);
    for (const Settings& settings : {Settings{}, cramped_settings(random)}) {
      Team team(problem, exact_method(), {.settings = settings});
      ASSERT_TRUE(prove_watched(team, 1, optimum)) << "seed " << seed;
    }
  }
}

// Stretches a problem's numbers towards the limit. The added noise sums to less than one old unit,
// so the same solutions fit, and their order by value is kept.
Problem stretched(Problem problem, Weight factor, Random& random) {
  for (Weight& weight : problem.weights)
    weight = weight * factor + random.below(factor / problem.n);
  for (Value& profit : problem.profit) profit = profit * factor + random.below(factor / problem.n);
  for (Weight& capacity : problem.capacity) capacity = (capacity + 1) * factor - 1;
  return problem;
}

TEST(Prover, DeepTablesAndRoundedLanesAgreeWithPlainBranchAndBound) {
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const Problem problem =
        correlated_problem(random, random.between(28, 38), random.between(2, 8));
    Team plain(problem, exact_method(), {.settings = {Preset::paper}});
    ASSERT_TRUE(plain.run(100'000));

    Settings settings;
    settings.chosen = {{"exact-first-table", random.between(12, 17)}};
    const Weight factor = seed % 2 == 0 ? max_total / 1500 / problem.n : 1000 + seed;
    const Problem large = stretched(problem, factor, random);
    Team joined(large, exact_method(), {.settings = settings});
    ASSERT_TRUE(joined.run(100'000));
    EXPECT_EQ(joined.best().value / factor, plain.best().value) << "seed " << seed;
    EXPECT_GT(recorded(joined.role(0), "exact/search", "queries"), 0);
  }
}

TEST(Prover, TakesMoreRowsThanALaneQueryHolds) {
  for (int seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const Problem problem = mixed_problem(random, 14, random.between(33, 120));
    Team team(problem, exact_method(), {.settings = cramped_settings(random)});
    ASSERT_TRUE(prove_watched(team, 1, brute_force(problem).value)) << "seed " << seed;
  }
}

}  // namespace
}  // namespace satchel::testing
