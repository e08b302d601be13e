#include <gtest/gtest.h>

#include "methods/exact/method.hpp"
#include "methods/exact/sparse/root_cuts.hpp"
#include "methods/exact/sparse/tighter_rows.hpp"
#include "model/generate/packing_families.hpp"
#include "support/linear_models.hpp"
#include "support/rule_models.hpp"
#include "support/team.hpp"

namespace satchel {
namespace {

struct TeamProof {
  std::int64_t messages = 0;
  std::vector<Table> record;
};

// With late messages, and now and then a new team that goes on from the last one's state.
TeamProof prove_as_team(const Instance& model, Wide optimum, Random& random) {
  const GeneralPresolved presolved(model, testing::with_rules_restated(model));
  TeamProof proof;
  std::vector<Table> state;
  std::vector<Solution> known;
  for (int turns = random.between(1, 30); presolved.problem().n > 0 && turns < 1'000'000;
       turns *= 4) {
    testing::TeamSetup setup{.size = random.between(1, 4),
                             .threads = random.between(1, 2),
                             .seed = random.next(),
                             .max_delay = random.between(0, 12),
                             .share_best = random.chance(0.5)};
    setup.settings.chosen = {{"exact-episode", 4}};
    testing::Team team(presolved.problem(), exact_method(), setup);
    for (const Solution& solution : known) team.pool(0).offer(solution);
    team.role(0).restore(state);
    for (int turn = 0; turn < turns && !team.pool(0).proved(); ++turn) {
      team.turn();
      EXPECT_TRUE(presolved.bound(team.bound()) >= optimum);
    }
    proof = {proof.messages + team.messages_sent(), team.role(0).record()};
    if (team.pool(0).proved()) {
      EXPECT_TRUE(presolved.value(team.pool(0).incumbent()) == optimum);
      return proof;
    }
    state = team.role(0).state();
    known = team.pool(0).members();
  }
  EXPECT_EQ(presolved.problem().n, 0) << "the proof did not end";
  return proof;
}

TEST(SparseProver, ATeamProvesWhatEnumerationFinds) {
  int in_parts = 0;
  for (int seed = 0; seed < 400 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance model = testing::rule_model(testing::random_mix(random), random);
    const auto answers = testing::enumerate(model);
    const TeamProof proof =
        prove_as_team(model, answers.empty() ? no_value : answers.front().value, random);
    in_parts += find_table(proof.record, "exact/parts") != nullptr ? 1 : 0;
  }
  EXPECT_GT(in_parts, 50);
}

TEST(SparseProver, ATeamProvesDenseConflictsByCliqueCovers) {
  int by_covers = 0;
  std::int64_t messages = 0;
  for (std::uint64_t seed = 0; seed < 60 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Instance model =
        generate_relative(ConflictRecipe{.items = random.between(40, 75),
                                         .density = random.uniform(0.4, 0.6),
                                         .range = seed % 3 == 0 ? 1'000'000'000'000 : 100,
                                         .profits = static_cast<Correlation>(seed % 4),
                                         .seed = seed});
    if (seed % 5 == 0)
      model.rows.push_back(
          testing::rule_model({.items = model.item_count(), .budgets = 1}, random).rows[0]);
    if (seed % 5 == 0) model.rows.back().capacity = 60;
    const TeamProof proof = prove_as_team(model, testing::packing_optimum(model), random);
    by_covers += find_table(proof.record, "exact/conflict_graph") != nullptr ? 1 : 0;
    messages += proof.messages;
  }
  EXPECT_GT(by_covers, 30);
  EXPECT_GT(messages, 200);
}

// Together they have 2^320 points, and a tree over all would multiply their gaps.
TEST(SparseProver, ProvesPartsApart) {
  Random random(5);
  Counts profits;
  Instance model;
  Wide optimum = 0;
  for (int part = 0; part < 20; ++part) {
    const Instance own = testing::rule_model({.items = 16, .budgets = 3}, random);
    optimum += testing::packing_optimum(own);
    for (const Row& row : own.rows) model.rows.emplace_back(row).items = consecutive(16, 16 * part);
    profits.insert(profits.end(), own.profits.narrow().begin(), own.profits.narrow().end());
  }
  model.profits = DecimalVector(profits);
  EXPECT_GT(prove_as_team(model, optimum, random).messages, 0);
}

TEST(RootCuts, LowerTheBoundAndKeepItTrue) {
  int lowered = 0;
  for (int seed = 0; seed < 200 && !HasFailure(); ++seed) {
    Random random(seed);
    const Instance model =
        testing::rule_model({.items = 18, .conflicts = 12, .sparse_rows = 12}, random);
    const GeneralPresolved presolved(model, tighten(model));
    exact::RootCuts root(presolved.problem(), [] { return false; });
    while (!root.done()) root.step(10'000, 0);
    EXPECT_TRUE(presolved.bound(root.bound()) >= testing::packing_optimum(model)) << seed;
    lowered += root.bound() < GeneralRelaxation(presolved.problem()).whole().bound ? 1 : 0;
  }
  EXPECT_GT(lowered, 150);
}

TEST(TighterRows, AllowTheSamePoints) {
  int dropped = 0;
  for (int seed = 0; seed < 800 && !HasFailure(); ++seed) {
    Random random(seed);
    const Instance model =
        seed % 2 == 0 ? testing::random_model(random)
                      : testing::rule_model({.items = 6, .sparse_rows = 12, .minimums = 1}, random);
    const GeneralPresolved presolved(model, tighten(model));
    const GeneralProblem tighter = exact::with_tighter_rows(presolved.problem());
    EXPECT_EQ(testing::feasible_points(tighter), testing::feasible_points(presolved.problem()))
        << seed;
    dropped += presolved.problem().m - tighter.m;
  }
  EXPECT_GT(dropped, 30);
}

}  // namespace
}  // namespace satchel
