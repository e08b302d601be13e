#include "bounds/sparse/cuts.hpp"

#include <gtest/gtest.h>

#include "support/linear_models.hpp"
#include "support/rule_models.hpp"

namespace satchel {
namespace {

TEST(Cuts, KeepEverySolutionWhateverPointTheyAreMadeFor) {
  std::size_t cliques = 0;
  std::size_t covers = 0;
  for (int seed = 0; seed < 900 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance model = seed % 3 == 0 ? testing::random_model(random)
                                         : testing::rule_model(testing::random_mix(random), random);
    const GeneralPresolved presolved(model, tighten(model));
    const GeneralProblem& problem = presolved.problem();
    std::vector<double> x(problem.n);
    for (double& share : x) share = std::clamp(random.uniform(-0.4, 1.3), 0.0, 1.0);
    std::vector<Cut> cuts;
    std::int64_t effort = 0;
    find_clique_cuts(problem, x, cuts, effort);
    cliques += std::exchange(cuts, {}).size();
    find_cover_cuts(problem, x, cuts, effort);
    covers += cuts.size();
    find_clique_cuts(problem, x, cuts, effort);
    EXPECT_EQ(testing::feasible_points(with_cuts(problem, cuts)),
              testing::feasible_points(problem));
  }
  EXPECT_GT(cliques, 1000);
  EXPECT_GT(covers, 500);
}

std::vector<Weight> deepest_cut_of(const Instance& model, const std::vector<double>& x) {
  const GeneralPresolved presolved(model, tighten(model));
  std::int64_t effort = 0;
  const Cut cut = deepest_cuts(presolved.problem(), x, 1, effort).at(0);
  std::vector<Weight> numbers(x.size());
  for (const auto [item, weight] : cut.entries) numbers[item] = weight;
  numbers.push_back(cut.capacity);
  return numbers;
}

TEST(Cuts, LiftACover) {
  const Instance model{.profits = DecimalVector(Counts(5, 1)),
                       .rows = {{"", DecimalVector({5, 5, 5, 11, 2}), 14}}};
  EXPECT_EQ(deepest_cut_of(model, {0.9, 0.9, 0.9, 0, 0}), (std::vector<Weight>{1, 1, 1, 2, 0, 2}));
}

TEST(Cuts, JoinConflictsIntoAClique) {
  Instance model{.profits = DecimalVector(Counts(5, 1))};
  for (int a = 0; a < 5; ++a) {
    for (int b = a + 1; b < 5; ++b)
      model.rows.push_back({"", DecimalVector({1, 1}), 1, no_minimum, {{a, b}}});
  }
  EXPECT_EQ(deepest_cut_of(model, {0.5, 0.5, 0.5, 0, 0}), std::vector<Weight>(6, 1));
}

TEST(Cuts, StopGrowingAVeryLongClique) {
  const int items = 50'000;  // the square of this would take minutes
  Instance model{
      .profits = DecimalVector(Counts(items + 1, 1)),
      .rows = {{"", DecimalVector(Counts(items, 1)), 1, no_minimum, consecutive(items)}}};
  for (int item = 0; item < items; ++item)
    model.rows.push_back({"", DecimalVector({1, -1}), 0, no_minimum, {{item, items}}});
  const GeneralPresolved presolved(model, tighten(model));
  std::vector<double> x(items + 1);
  x[0] = x[1] = x[items] = 0.5;
  std::vector<Cut> cuts;
  std::int64_t effort = 0;
  find_clique_cuts(presolved.problem(), x, cuts, effort);
  EXPECT_EQ(cuts.size(), 1);
  EXPECT_LT(effort, 30'000'000);
}

}  // namespace
}  // namespace satchel
