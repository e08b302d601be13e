#include "model/general/presolve.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "model/general/packing_form.hpp"
#include "model/general/routing.hpp"
#include "model/generate/relative_families.hpp"
#include "model/verifier.hpp"
#include "support/linear_models.hpp"
#include "support/rule_models.hpp"

namespace satchel {
namespace {

using testing::respelt;

TEST(GeneralPresolve, FindsTheSameStructureHoweverItIsSpelt) {
  struct Case {
    Instance model;
    int groups;
    int rows;
  };
  Random random(1);
  for (const auto& [model, groups, rows] :
       {Case{generate_relative(MultiDemandRecipe{.items = 60, .rows = 4}), 0, 8},
        Case{generate_relative(MultipleChoiceRecipe{.groups = 20, .rows = 5}), 20, 5},
        Case{generate_relative(AssignmentRecipe{.jobs = 30, .agents = 4}), 30, 4}}) {
    const GeneralPresolved plain(model, tighten(model));
    for (int trial = 0; trial < 5; ++trial) {
      const Instance other = respelt(model, random);
      const GeneralPresolved presolved(other, tighten(other));
      const GeneralProblem& problem = presolved.problem();
      EXPECT_EQ(problem.group_count(), groups);
      EXPECT_EQ(problem.m, rows);
      EXPECT_EQ(problem.columns.entry_count(), plain.problem().columns.entry_count());
      EXPECT_TRUE(std::ranges::is_permutation(problem.capacity, plain.problem().capacity));
    }
  }
}

TEST(GeneralPresolve, KeepsEveryAnswerAndItsValue) {
  int packings = 0;
  for (int seed = 0; seed < 1500 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance model = testing::random_model(random);
    const auto answers = testing::enumerate(model);
    const Tightened tightened = tighten(model);
    ASSERT_TRUE(!tightened.infeasible || answers.empty());
    const GeneralPresolved presolved(model, tightened);
    const auto form = PackingForm::of(model, tightened);
    for (const auto& [value, x] : answers) {
      const Solution solution = presolved.reduce(x);
      ASSERT_TRUE(Point(presolved.problem(), solution).feasible());
      ASSERT_EQ(presolved.expand(solution), x);
      ASSERT_TRUE(presolved.value(solution.value) <= value &&
                  value <= presolved.bound(solution.value));
      if (!form) continue;
      const Verdict verdict = verify(form->instance(), form->as_packing(x));
      ASSERT_TRUE(verdict.feasible() && verdict.value == value);
      ASSERT_EQ(form->as_written(form->as_packing(x)), x);
    }
    if (!form) continue;
    ++packings;
    EXPECT_TRUE(has_packing_rows(form->instance()));
    EXPECT_EQ(testing::enumerate(form->instance()).size(), answers.size());
  }
  EXPECT_GT(packings, 300);
}

TEST(GeneralPresolve, AKnapsackOfManyGroupsIsSearchedByThem) {
  Instance model = generate_relative(MultipleChoiceRecipe{.groups = 12, .rows = 3});
  for (Row& row : model.rows) row.minimum = no_minimum;
  Random random(1);
  EXPECT_TRUE(suits_general_search(tighten(respelt(model, random))));
  model.rows.resize(6);  // three groups are left
  EXPECT_FALSE(suits_general_search(tighten(model)));
}

TEST(GeneralPresolve, LimitsTheItemsOfALongCover) {
  const int items = 200'000;  // the square of this would take minutes
  const Instance cover{.profits = DecimalVector(Counts(items, 2)),
                       .rows = {{"", DecimalVector(Counts(items, 7)), no_capacity, 100}},
                       .most = Counts(items, unlimited),
                       .sense = Sense::min};
  EXPECT_EQ(tighten(cover).range, Counts(items, 15));
  EXPECT_EQ(tighten(cover, 3).range, Counts(items, 17));
}

}  // namespace
}  // namespace satchel
