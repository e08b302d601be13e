#include "support/team.hpp"

#include <gtest/gtest.h>

#include "methods/genetic/method.hpp"
#include "support/problems.hpp"
#include "support/records.hpp"

namespace satchel::testing {
namespace {

const Settings brisk_tuned{
    Preset::tuned, {{"genetic-population", 4}, {"genetic-steps", 10}, {"genetic-migration", 2}}};

Problem island_problem(int n = 40) {
  Random random(11);
  return correlated_problem(random, n, 5);
}

class Islands : public ::testing::TestWithParam<int> {};
INSTANTIATE_TEST_SUITE_P(Sizes, Islands, ::testing::Values(1, 2, 3, 7, 16, 40));

TEST_P(Islands, ShareThePapersEvaluationsAndReceiveEveryMigrant) {
  const int size = GetParam();
  const Problem problem = island_problem();
  Team team(problem, genetic_method(),
            {.size = size, .max_delay = 30, .settings = {Preset::paper}});
  ASSERT_TRUE(team.run(100'000));
  for (int turn = 0; turn < 100'000 && team.messages_in_flight() > 0; ++turn) team.turn();
  EXPECT_EQ(team.messages_in_flight(), 0);

  const auto total = [&](auto column) { return sum_of(team, size, "genetic/islands", column); };
  EXPECT_GE(total("evaluations"), 20'000);
  EXPECT_LT(total("evaluations"), 20'000 + size);
  EXPECT_EQ(total("emigrants"), team.messages_sent());
  EXPECT_EQ(total("immigrants"), team.messages_sent());
  for (int member = 0; member < size; ++member) {
    const auto generations = column_of(team.role(member), "genetic/islands", "generations")[0];
    const auto when = column_of(team.role(member), "genetic/migrations", "generation");
    ASSERT_EQ(when.size(), size == 1 ? 0 : generations / 20);
    for (std::size_t row = 0; row < when.size(); ++row) EXPECT_EQ(when[row], 20 * (row + 1));
    for (const auto target : column_of(team.role(member), "genetic/migrations", "target")) {
      EXPECT_NE(target, member);
    }
  }
}

TEST_P(Islands, FindTheOptimumDespiteDelays) {
  Random random(GetParam());
  const Problem problem = correlated_problem(random, 20, 4);
  const Value optimum = brute_force(problem).value;
  Team team(problem, genetic_method(),
            {.size = GetParam(), .max_delay = 9, .settings = brisk_tuned});
  for (int turn = 0; turn < 200 && team.best().value < optimum; ++turn) team.turn();
  EXPECT_EQ(team.best().value, optimum);
}

TEST(Genetic, AnIslandNeverWaitsForTheOthers) {
  const Problem problem = island_problem();
  Team team(problem, genetic_method(), {.size = 3, .settings = {Preset::paper}});
  while (!team.role(0).finished()) ASSERT_GT(team.role(0).episode(), 0);
  EXPECT_GT(team.messages_in_flight(), 0);
  team.role(1).poll();  // migrants that come before the first episode
  EXPECT_GT(team.role(1).episode(), 0);
}

TEST(Genetic, MayStopAfterAnyTurn) {
  const Problem problem = island_problem();
  for (int turns = 0; turns < 12; ++turns) {
    Team team(problem, genetic_method(), {.size = 3, .max_delay = 4, .settings = brisk_tuned});
    team.run(turns);
    EXPECT_EQ(team.best().value > 0, turns > 0);
    EXPECT_EQ(sum_of(team, 3, "genetic/islands", "emigrants"),
              sum_of(team, 3, "genetic/islands", "immigrants") + team.messages_in_flight());
  }
}

TEST(Genetic, ThreadsRepeatThemselvesAndTradeMigrants) {
  const Problem problem = island_problem(120);
  const auto evolve = [&] {
    Team team(problem, genetic_method(), {.size = 2, .threads = 3, .settings = brisk_tuned});
    team.run(12);
    EXPECT_EQ(column_of(team.role(0), "genetic/islands", "island").size(), 3);
    EXPECT_GT(sum_of(team, 2, "genetic/islands", "immigrants"), 0);
    return team.pool(0).members();
  };
  EXPECT_EQ(evolve(), evolve());
}

TEST(Genetic, BothPresetsSolveSmallProblemsOfEveryStyle) {
  Random random(12);
  int paper_misses = 0;
  for (int trial = 0; trial < 40; ++trial) {
    const Problem problem = random_problem(random, random.between(2, 12), random.between(1, 6));
    const Value optimum = brute_force(problem).value;
    Team tuned(problem, genetic_method());
    tuned.run(1);
    EXPECT_EQ(tuned.best().value, optimum) << "trial " << trial;
    Team paper(problem, genetic_method(), {.settings = {Preset::paper}});
    paper.run(1);
    paper_misses += paper.best().value < optimum ? 1 : 0;
  }
  EXPECT_LE(paper_misses, 4);  // its genes cannot always reach the optimum's order
}

TEST(Genetic, ALargeProblemGetsShortEpisodesAndAPopulationThatFits) {
  const Problem problem = island_problem(20'000);
  for (const Preset preset : {Preset::tuned, Preset::paper}) {
    Team team(problem, genetic_method(), {.settings = {preset}, .memory_limit = 1 << 20});
    for (int turn = 0; turn < 3; ++turn) EXPECT_LT(team.turn(), 3 * episode_work);
    // A mebibyte holds 13 genomes; the presets' own populations would still be in their first.
    EXPECT_GE(sum_of(team, 1, "genetic/islands", "generations"), 3);
  }
}

}  // namespace
}  // namespace satchel::testing
