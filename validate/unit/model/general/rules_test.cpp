#include "model/general/rules.hpp"

#include <gtest/gtest.h>

#include <set>

#include "model/general/cliques.hpp"
#include "model/general/parts.hpp"
#include "model/general/routing.hpp"
#include "model/generate/packing_families.hpp"
#include "model/generate/planning_families.hpp"
#include "support/linear_models.hpp"
#include "support/rule_models.hpp"

namespace satchel {
namespace {

TEST(Rules, RestatedTheyAllowJustWhatTheModelDoes) {
  std::size_t dependencies = 0;
  std::size_t merged = 0;
  for (int seed = 0; seed < 600 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance model =
        testing::respelt(testing::rule_model(testing::random_mix(random), random), random);
    Tightened tightened = tighten(model);
    const RuleCounts counts = restate_rules(model, tightened);
    dependencies += counts.dependencies;
    merged += counts.conflicts - counts.cliques;
    const GeneralPresolved presolved(model, tightened);
    std::set<std::pair<Wide, Counts>> allowed;
    for (const Counts& x : testing::feasible_points(presolved.problem())) {
      const Solution solution = presolved.problem().solution_of(x);
      allowed.emplace(presolved.value(solution.value), presolved.expand(solution));
    }
    std::set<std::pair<Wide, Counts>> answers;
    for (const auto& [value, x] : testing::enumerate(model)) answers.emplace(value, x);
    EXPECT_TRUE(allowed == answers);
  }
  EXPECT_GT(dependencies, 1000);
  EXPECT_GT(merged, 100);
}

TEST(Rules, AreFoundAlikeHoweverTheyAreShuffledAndScaled) {
  struct Case {
    Instance model;
    std::size_t conflicts;
    std::size_t dependencies;
    Shape shape;
  };
  Random random(1);
  for (const auto& [model, conflicts, dependencies, shape] :
       {Case{generate_relative(ConflictRecipe{.items = 60, .conflicts = 500}), 500, 0,
             Shape::rules},
        Case{generate_relative(DependencyRecipe{.items = 80, .needs = 130}), 0, 130, Shape::rules},
        Case{generate_relative(BookingRecipe{.bookings = 300}), 0, 0, Shape::sparse}}) {
    Tightened plain = tighten(model);
    const RuleCounts counts = restate_rules(model, plain);
    EXPECT_TRUE(shape == Shape::sparse ||
                (counts.conflicts == conflicts && counts.dependencies == dependencies));
    EXPECT_LE(2 * counts.cliques, shape == Shape::sparse ? SIZE_MAX : conflicts);
    for (int trial = 0; trial < 4; ++trial) {
      const Instance other = testing::respelt(model, random);
      Tightened tightened = tighten(other);
      EXPECT_EQ(restate_rules(other, tightened), counts);
      EXPECT_TRUE(suits_general_search(tightened));
      EXPECT_EQ(GeneralPresolved(other, tightened).problem().shape(), shape);
    }
  }
}

TEST(Routing, SparseRowsOverItemsOfLikeSizeStayADenseKnapsack) {
  Random random(1);
  Instance model{.profits = DecimalVector(Counts(300, 1))};
  for (int row = 0; row < 50; ++row) {
    Counts weights(300);
    for (std::int64_t& weight : weights) weight = random.chance(0.12) ? random.between(1, 1000) : 0;
    model.rows.push_back({"", DecimalVector(weights), 8000});
  }
  EXPECT_FALSE(suits_general_search(tighten(model)));
  EXPECT_TRUE(suits_general_search(tighten(generate_relative(ProjectRecipe{}))));
  EXPECT_TRUE(suits_general_search(tighten(generate_relative(BookingRecipe{.periods = 100}))));
}

TEST(Rules, AreDescribedInOneLine) {
  EXPECT_EQ(describe({.other_rows = 5}, 0), "");
  EXPECT_EQ(describe({.conflicts = 1, .cliques = 1}, 0), "found 1 conflict");
  EXPECT_EQ(describe({9, 4, 1, 2, 3}, 0),
            "found 9 conflicts in 4 cliques, 2 dependencies, 1 choose-one row and 3 other rows");
  EXPECT_EQ(describe({.other_rows = 7}, 3), "found 3 bags");
}

TEST(Cliques, HoldEveryPairAndNoOther) {
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const int items = random.between(2, 50);
    const double density = random.uniform();
    std::vector<std::pair<int, int>> pairs;
    for (int a = 0; a < items; ++a) {
      for (int b = a + 1; b < items; ++b) {
        if (random.chance(a == 0 ? 0.9 : density * density)) pairs.emplace_back(a, b);
      }
    }
    std::set<std::pair<int, int>> held;
    for (const auto& clique : cover_by_cliques(pairs, std::vector<Wide>(items))) {
      for (auto a = clique.begin(); a != clique.end(); ++a) {
        for (auto b = a + 1; b != clique.end(); ++b) held.emplace(*a, *b);
      }
    }
    EXPECT_TRUE(std::ranges::equal(held, pairs)) << seed;
  }
}

TEST(Parts, MakeUpTheWholeProblem) {
  int split = 0;
  for (int seed = 0; seed < 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    testing::RuleMix mix = testing::random_mix(random);
    mix.parts = 3;
    const Instance model = testing::rule_model(mix, random);
    const GeneralPresolved presolved(model, testing::with_rules_restated(model));
    const GeneralProblem& whole = presolved.problem();
    if (count_parts(whole) < 2) continue;
    ++split;
    const std::vector<Counts> points = testing::feasible_points(whole);
    const std::vector<Part> parts = split_into_parts(whole);
    std::size_t combinations = 1;
    for (const Part& part : parts) combinations *= testing::feasible_points(part.problem).size();
    EXPECT_EQ(combinations, points.size());
    for (const Counts& x : points) {
      const Solution solution = whole.solution_of(x);
      Value total = 0;
      for (const Part& part : parts)
        total += part.problem.solution_of(part.counts_in(whole, solution)).value;
      ASSERT_EQ(total, solution.value);
    }
  }
  EXPECT_GT(split, 100);
}

}  // namespace
}  // namespace satchel
