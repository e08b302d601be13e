// Whole runs on conflicts, dependencies and sparse rows, and the roles that need the prover's tree.
#include <gtest/gtest.h>

#include "methods/mapreduce/sparse/role.hpp"
#include "model/generate/packing_families.hpp"
#include "model/generate/planning_families.hpp"
#include "model/generate/relative_families.hpp"
#include "portfolio/solve.hpp"
#include "search/sparse/greedy_start.hpp"
#include "support/linear_models.hpp"
#include "support/rule_models.hpp"
#include "support/team.hpp"
#include "transport/local_transport.hpp"

namespace satchel {
namespace {

satchel::Run sparse_run(const Instance& model, Work work, std::string method = "auto",
                        const Observer& observer = {}) {
  return solve(model,
               {.method = std::move(method),
                .time_limit = std::nullopt,
                .work_limit = work,
                .device = Device::cpu},
               LocalTransport(), observer);
}

TEST(SparseRun, ProvesWhatEnumerationFinds) {
  for (int seed = 0; seed < 250 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance model =
        testing::respelt(testing::rule_model(testing::random_mix(random), random), random);
    const auto answers = testing::enumerate(model);
    const satchel::Run run = sparse_run(model, 2'000'000);
    EXPECT_TRUE(is_sound(run, model) && run.proved());
    EXPECT_TRUE(run.value == (answers.empty() ? no_value : answers.front().value));
  }
}

TEST(SparseRun, EachHeuristicIsTrueAndMostlyFindsTheOptimum) {
  for (const std::string method : {"tabu", "mapreduce", "anneal"}) {
    int optimal = 0;
    for (int seed = 0; seed < 30 && !HasFailure(); ++seed) {
      SCOPED_TRACE(method + std::to_string(seed));
      Random random(seed);
      const Instance model = testing::rule_model({14, 6, 5, 1, seed % 2 == 0 ? 0 : 14}, random);
      const Wide optimum = testing::enumerate(model).front().value;
      const satchel::Run run = sparse_run(model, 8000, method);
      EXPECT_TRUE(is_sound(run, model) && run.value <= optimum && optimum <= run.bound);
      optimal += run.value == optimum ? 1 : 0;
    }
    EXPECT_GE(optimal, 27) << method;
  }
}

Row pair_row(int a, int b, std::int64_t weight_of_b) {
  return {"", DecimalVector({1, weight_of_b}), weight_of_b > 0 ? 1 : 0, no_minimum, {{a, b}}};
}

TEST(SparseRun, TakesADependencyCycleWholeAndNeverAnItemInConflictWithWhatItNeeds) {
  // 0, 1 and 2 need each other in a ring. 3 needs 4, which needs 5, and 3 conflicts with 5.
  const Instance model{.profits = DecimalVector({10, -3, -4, 100, 2, -1}),
                       .rows = {pair_row(0, 1, -1),
                                pair_row(1, 2, -1),
                                {"", DecimalVector({-1, 1}), 0, no_minimum, {{0, 2}}},
                                pair_row(3, 4, -1),
                                pair_row(4, 5, -1),
                                pair_row(3, 5, 1)}};
  for (const std::string method : {"auto", "tabu", "mapreduce", "anneal", "genetic", "exact"}) {
    std::string found;
    const satchel::Run run = sparse_run(
        model, 30'000, method, {.structure = [&](const std::string& text) { found += text; }});
    EXPECT_EQ(run.x, (Counts{1, 1, 1, 0, 1, 1})) << method;
    EXPECT_EQ(found, "found 1 conflict and 5 dependencies");
  }
}

// The first part would take hours to prove, and the second has no solution, which takes branching.
TEST(SparseRun, AHardPartDoesNotHideThatAnotherHasNoSolution) {
  Instance model = generate_relative(MultiDemandRecipe{.items = 150, .rows = 20, .demands = 1});
  for (Row& row : model.rows) row.items = consecutive(150);
  for (int item = 0; item < 201; ++item) ASSERT_TRUE(model.profits.push_back({1}));
  for (int item = 0; item < 201; ++item) {  // an odd ring, in which just one of each two is chosen
    const auto [a, b] = std::minmax({150 + item, 150 + (item + 1) % 201});
    model.rows.push_back({"", DecimalVector({1, 1}), 1, 1, {{a, b}}});
  }
  EXPECT_EQ(sparse_run(model, 100'000, "exact").status(), Status::infeasible);
}

TEST(SparseRun, AMethodForDenseRowsGetsTheRowsAsWritten) {
  const int items = 12'000;  // as so many conflicts, their dense rows would be refused
  Counts weights(items + 1, 1);
  weights.back() = items;
  const Instance model{
      .profits = DecimalVector(Counts(items + 1, 1)),
      .rows = {{"", DecimalVector(weights), items, no_minimum, consecutive(items + 1)}}};
  EXPECT_TRUE(sparse_run(model, 1000, "grasp").value == items);
}

TEST(SparseRun, WalksALargeProblemAWindowAtATime) {
  const Instance model = generate_relative(ConflictRecipe{.items = 7000});
  const satchel::Run run = sparse_run(model, 250'000, "tabu");
  EXPECT_TRUE(is_sound(run, model));
  EXPECT_LT(gap_percent(run.value, run.bound), 2);
  EXPECT_EQ(run.trace.back().role, "tabu");
}

TEST(SparseRun, QuantitiesComeWithinAnItemsRoundingOfTheBound) {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    const satchel::Run run =
        sparse_run(generate_relative(QuantityRecipe{.seed = seed}), 120'000, "exact");
    EXPECT_TRUE(run.bound - run.value < 300) << seed;  // an item is worth 750
  }
}

TEST(SparseMapReduce, MergesTheChangesThatCanStandTogether) {
  const Instance model{.profits = DecimalVector({5, 4, 3, 2, 1, 1}),
                       .rows = {{"", DecimalVector({3, 4, 2, 0, 0, 0}), 6},
                                {"", DecimalVector({0, 0, 0, 3, 4, 2}), 6}}};
  const GeneralPresolved presolved(model, tighten(model));
  Point point(presolved.problem());
  std::vector<Change> changes{{1, 4, {{1, 0, 1}}},
                              {3, 2, {{3, 0, 1}}},
                              {0, 5, {{0, 0, 1}}},
                              {2, 5, {{0, 0, 1}}},
                              {5, 1, {{5, 0, 1}, {4, 1, 0}}}};
  mapreduce::merge_changes(presolved.problem(), changes, point);
  EXPECT_EQ(point.counts(), (Counts{1, 0, 0, 1, 0, 0}));
  EXPECT_EQ(changes.size(), 2);
}

TEST(SparseMapReduce, MembersGainFromEachOthersChangesWithoutASharedPool) {
  const Instance model = generate_relative(BookingRecipe{.bookings = 30'000});
  const GeneralPresolved presolved(model, tighten(model));
  const SolveOptions options;
  GeneralRelaxation relaxation(presolved.problem());
  Point start(presolved.problem());
  fill_by_shares(presolved.problem(), relaxation.whole(), start);
  const auto gain_of_team = [&](int size) {
    testing::Team team(presolved.problem(), options.methods[options.method_named("mapreduce")],
                       {.size = size, .max_delay = 2, .share_best = false});
    for (int member = 0; member < size; ++member) team.pool(member).offer(start.solution());
    team.run(10 * size);
    const std::vector<Table> record = team.role(0).record();
    EXPECT_TRUE(size == 1 ||
                find_table(record, "mapreduce/neighbourhoods")->at(0, "merged").integer > 0);
    return team.best().value - start.value();
  };
  EXPECT_GT(gain_of_team(4), gain_of_team(1) * 5 / 4);
}

}  // namespace
}  // namespace satchel
