#include <gtest/gtest.h>

#include "methods/exact/bags/tree.hpp"
#include "methods/exact/method.hpp"
#include "model/general/presolve.hpp"
#include "support/bag_cases.hpp"
#include "support/team.hpp"

namespace satchel::multiple {
namespace {

using testing::BagCase;

BagCase seeded_case(int seed, Random& random) {
  if (seed % 3 != 0) return testing::odd_bags(random);
  return testing::tight_bags(random, 11, random.between(2, 4), random.between(1, 2));
}

struct Presolve {
  explicit Presolve(const BagCase& bags, Random random = Random(1))
      : model(testing::shuffled_model(bags, random)), presolved(model, tighten(model)) {}

  Instance model;
  GeneralPresolved presolved;
  const GeneralProblem& whole = presolved.problem();
};

struct Proof {
  Value best = -1;
  std::int64_t nodes = 0;
};

// Each solution is checked. Now and then the open nodes are taken out, to be opened afresh.
Proof prove(const GeneralProblem& whole, Strategy strategy, Random& random, double reopening = 0) {
  Nanos effort = 0;
  const Model model(whole.bags->problem, effort);
  Tree tree(
      model, strategy, Random(random.next()), [] { return false; }, 1 << 20);
  Proof proof;
  std::vector<exact::Node> nodes{{any_count, max_general_total, {}}};
  while (!nodes.empty()) {
    tree.open(nodes.back());
    nodes.pop_back();
    while (!tree.idle()) {
      tree.step();
      if (const auto best = tree.take_best()) {
        const Solution solution = whole.bags->solution_of(whole, *best);
        EXPECT_TRUE(Point(whole, solution).feasible() && solution.value > proof.best);
        proof.best = solution.value;
      }
      if (random.chance(reopening)) tree.shed_shallowest(nodes);
      if (!random.chance(reopening / 10)) continue;
      tree.list_open(nodes);
      tree.close();
    }
  }
  proof.nodes = tree.nodes;
  return proof;
}

TEST(BagTree, EachStrategyEndsWithWhatEnumerationFinds) {
  std::int64_t nodes = 0;
  for (int seed = 0; seed < 600 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const BagCase bags = seeded_case(seed, random);
    const Presolve made(bags);
    if (!made.whole.bags) continue;
    const Wide optimum = testing::best_value(bags);
    for (const bool dives : {false, true}) {
      const Proof proof = prove(made.whole, {dives, random.chance(0.2)}, random, 0.2);
      EXPECT_TRUE(made.presolved.value(proof.best) == optimum);
      nodes += proof.nodes;
    }
  }
  EXPECT_GT(nodes, 3000);
}

TEST(BagTree, PacksManyCopiesOfFewKinds) {
  for (int seed = 0; seed < 12; ++seed) {
    Random random(seed);
    BagCase bags = testing::tight_bags(random, 3, 3, 1 + seed % 2);
    bags.copies = {random.between(17, 24), random.between(17, 24), 4};
    for (auto& capacities : bags.capacities) {
      for (std::int64_t& capacity : capacities) capacity = random.between(350, 450);
    }
    const Presolve made(bags);
    ASSERT_TRUE(made.whole.bags) << seed;
    EXPECT_TRUE(made.presolved.value(prove(made.whole, {}, random).best) ==
                testing::best_value(bags))
        << seed;
  }
}

// Too large to enumerate. The two strategies share no branches.
TEST(BagTree, StrategiesAgreeOnLargerProblems) {
  for (int seed = 0; seed < 30 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Presolve made(testing::tight_bags(random, 22, random.between(4, 7), 1 + seed % 2));
    ASSERT_TRUE(made.whole.bags);
    EXPECT_EQ(prove(made.whole, {.dives = true, .heuristics = false}, random).best,
              prove(made.whole, {}, random).best);
  }
}

// A proof that told the 16 bags apart would have 16! copies of each node.
TEST(BagTree, EqualBagsDoNotMultiplyTheProof) {
  for (int seed = 0; seed < 8; ++seed) {
    Random random(seed);
    BagCase bags = testing::tight_bags(random, 64, 16, 1);
    std::ranges::fill(bags.capacities, bags.capacities[0]);
    const Presolve made(bags);
    EXPECT_LT(prove(made.whole, {}, random).nodes, 1000) << seed;
  }
}

// The sizes are rounded for the table, and the prices to 29 bits.
TEST(BagTree, ScalingTheNumbersScalesTheOptimum) {
  constexpr std::int64_t factor = 1'000'000'000'000;
  for (int seed = 0; seed < 10; ++seed) {
    Random random(seed);
    BagCase bags = testing::tight_bags(random, 20, 5, 1);
    const Presolve small(bags);
    for (std::int64_t& profit : bags.profits) profit = profit * factor + random.below(2);
    for (auto& weights : bags.weights) weights[0] = weights[0] * factor + random.below(9);
    for (auto& capacities : bags.capacities) capacities[0] = capacities[0] * factor + 1000;
    const Presolve large(bags);
    EXPECT_TRUE(large.presolved.value(prove(large.whole, {}, random).best) / factor ==
                small.presolved.value(prove(small.whole, {}, random).best))
        << seed;
  }
}

TEST(BagProver, ATeamWithLateMessagesProvesTheOptimum) {
  std::int64_t messages = 0;
  for (int seed = 0; seed < 200 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const bool small = seed % 4 != 0;
    const BagCase bags = small ? seeded_case(seed, random) : testing::tight_bags(random, 24, 6, 1);
    const Presolve made(bags);
    if (!made.whole.bags) continue;
    const Wide optimum = small ? testing::best_value(bags)
                               : made.presolved.value(prove(made.whole, {}, random).best);
    testing::TeamSetup setup{.size = random.between(1, 4),
                             .threads = seed % 10 == 1 ? 2 : 1,
                             .seed = random.next(),
                             .max_delay = random.between(0, 12),
                             .share_best = random.chance(0.5)};
    setup.settings.chosen = {{"exact-episode", 20}};
    testing::Team team(made.whole, exact_method(), setup);
    for (int turn = 0; turn < 200'000 && !team.pool(0).proved(); ++turn) {
      team.turn();
      ASSERT_TRUE(made.presolved.bound(team.bound()) >= optimum);
    }
    EXPECT_TRUE(team.pool(0).proved() && made.presolved.value(team.pool(0).incumbent()) == optimum);
    messages += team.messages_sent();
  }
  EXPECT_GT(messages, 100);
}

TEST(BagProver, WithoutMemoryForTheLpItStillSearchesAndBounds) {
  Random random(5);
  const Presolve made(testing::tight_bags(random, 90, 30, 1));
  const Value optimum = prove(made.whole, {}, random).best;
  testing::Team team(made.whole, exact_method(), {.memory_limit = 1 << 20});
  team.run(10);
  EXPECT_GE(team.bound(), optimum);
  EXPECT_GT(team.best().value, optimum * 99 / 100);
}

}  // namespace
}  // namespace satchel::multiple
