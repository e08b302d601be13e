#include "model/general/bag_structure.hpp"

#include <gtest/gtest.h>

#include "model/general/presolve.hpp"
#include "support/bag_cases.hpp"
#include "support/linear_models.hpp"

namespace satchel {
namespace {

using testing::BagCase;

std::shared_ptr<const BagStructure> bags_in(const Instance& model) {
  return GeneralPresolved(model, tighten(model)).problem().bags;
}

BagCase case_of(const BagProblem& problem) {
  BagCase bags{problem.profit, problem.copies};
  const auto copy_of = [](auto numbers) { return Counts(numbers.begin(), numbers.end()); };
  for (int kind = 0; kind < problem.kind_count(); ++kind)
    bags.weights.push_back(copy_of(problem.weights_of(kind)));
  for (int bag = 0; bag < problem.bag_count(); ++bag)
    bags.capacities.push_back(copy_of(problem.capacities_of(bag)));
  return bags;
}

TEST(BagStructure, HasTheOptimumOfTheModelHoweverThatIsStated) {
  int found = 0;
  for (int seed = 0; seed < 1000 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const BagCase bags = testing::odd_bags(random);
    const Instance model = seed % 2 == 0 ? testing::with_helpers(bags, random.below(3))
                                         : testing::shuffled_model(bags, random);
    const GeneralPresolved presolved(model, tighten(model));
    const auto& structure = presolved.problem().bags;
    if (!structure) continue;
    ++found;
    const Value best = structure->offset + testing::best_value(case_of(structure->problem));
    EXPECT_TRUE(presolved.value(best) == testing::best_value(bags));
  }
  EXPECT_GT(found, 500);
}

TEST(BagStructure, IsTheSameUnderShufflingAndScaling) {
  for (int seed = 0; seed < 60 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int resources = 1 + seed % 3;
    BagCase bags = testing::tight_bags(random, 30, 5, resources);
    bags.capacities[0].assign(resources, 70);  // which some items do not fit
    if (seed % 2 == 0) bags.copies[3] = bags.copies[7] = 4;
    bags.copies[9] = 1000;  // too many to bind
    const auto plain = bags_in(testing::with_helpers(bags));
    const auto shuffled = bags_in(testing::shuffled_model(bags, random));
    ASSERT_TRUE(plain && shuffled);
    EXPECT_EQ(shuffled->problem.resources, resources);
    EXPECT_TRUE(std::ranges::is_permutation(plain->problem.profit, shuffled->problem.profit));
    EXPECT_TRUE(std::ranges::is_permutation(plain->problem.copies, shuffled->problem.copies));
    EXPECT_TRUE(std::ranges::is_permutation(plain->problem.weights, shuffled->problem.weights));
    EXPECT_TRUE(
        std::ranges::is_permutation(plain->problem.capacities, shuffled->problem.capacities));
  }
}

// The small bag holds only even weights, so presolve halves its row.
TEST(BagStructure, MergesEqualItemsAndUndoesARowsOwnDivisor) {
  const BagCase bags{{5, 7, 7, 9, 11, 4},
                     {1, 1, 1, 1, 1, 1},
                     {{4}, {6}, {6}, {13}, {15}, {2}},
                     {{21}, {11}, {0}, {21}}};
  const Instance model = testing::with_helpers(bags);
  const GeneralPresolved presolved(model, tighten(model));
  const GeneralProblem& whole = presolved.problem();
  ASSERT_TRUE(whole.bags);
  EXPECT_EQ(whole.bags->problem.weights, (Counts{2, 4, 6, 13, 15}));
  EXPECT_EQ(whole.bags->problem.copies, (Counts{1, 1, 2, 1, 1}));
  EXPECT_EQ(whole.bags->problem.capacities, (Counts{10, 21, 21}));

  const Loading loading{{{1, 1}, {2, 1}}, {{2, 1}, {4, 1}}, {}};
  const Solution solution = whole.bags->solution_of(whole, loading);
  EXPECT_TRUE(presolved.value(solution.value) == 30 && Point(whole, solution).feasible());
  EXPECT_EQ(whole.bags->loading_of(whole, solution), loading);
}

TEST(BagStructure, LeavesLargeQuantitiesUnderSeveralResourcesToTheGeneralSearch) {
  for (const int resources : {1, 2}) {
    Random random(resources);
    BagCase bags = testing::tight_bags(random, 12, 3, resources);
    std::ranges::fill(bags.copies, 100);
    for (auto& capacities : bags.capacities) {
      for (std::int64_t& capacity : capacities) capacity *= 100;
    }
    EXPECT_EQ(bags_in(testing::with_helpers(bags)) != nullptr, resources == 1);
  }
}

// Each change leaves the rows looking much like bags. If bags are still found, they must be true.
TEST(BagStructure, IsNotFoundInWhatOnlyResemblesBags) {
  int refused = 0;
  for (int seed = 0; seed < 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    BagCase bags = testing::tight_bags(random, 5, 2, 1 + seed % 2);
    for (auto& capacities : bags.capacities)
      std::ranges::fill(capacities, random.between(100, 150));
    Instance model = testing::shuffled_model(bags, random);
    const int variable = random.below(model.item_count());
    const auto raised = [](const DecimalVector& numbers, std::size_t place) {
      Counts copy(numbers.narrow().begin(), numbers.narrow().end());
      copy[place] *= 2;
      return DecimalVector(std::move(copy));
    };
    Row& row = model.rows[random.below(model.rows.size())];
    const int change = random.below(4);
    if (change == 0) model.most[variable] = 0;
    if (change == 1) model.profits = raised(model.profits, variable);
    if (change == 2) row.weights = raised(row.weights, random.below(row.weights.size()));
    if (change == 3) row.minimum = row.capacity = row.weights[0];
    const GeneralPresolved presolved(model, tighten(model));
    const auto& structure = presolved.problem().bags;
    refused += structure ? 0 : 1;
    if (!structure) continue;
    const Value best = structure->offset + testing::best_value(case_of(structure->problem));
    EXPECT_TRUE(presolved.value(best) == testing::enumerate(model).front().value);
  }
  EXPECT_GT(refused, 200);
}

}  // namespace
}  // namespace satchel
