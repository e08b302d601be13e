#include <gtest/gtest.h>

#include <algorithm>

#include "methods/tabu/method.hpp"
#include "methods/tabu/paper/master_policy.hpp"
#include "methods/tabu/paper/parameters.hpp"
#include "support/problems.hpp"
#include "support/records.hpp"

namespace satchel::testing {
namespace {

using tabu::Mode;

constexpr int few_rounds = 12;

Settings short_rounds(Mode mode) {
  return {Preset::paper,
          {{"tabu-mode", static_cast<int>(mode)}, {"tabu-rounds", few_rounds}, {"tabu-moves", 60}}};
}

Problem paper_problem(int n = 30) {
  Random random(31);
  return correlated_problem(random, n, 5);
}

class PaperTeams : public ::testing::TestWithParam<int> {};
INSTANTIATE_TEST_SUITE_P(Sizes, PaperTeams, ::testing::Values(1, 2, 3, 7, 16, 40));

TEST_P(PaperTeams, EveryModeEndsAfterItsRoundsWithEveryReportHeard) {
  const int size = GetParam();
  const Problem problem = paper_problem();
  for (const Mode mode : {Mode::single, Mode::independent, Mode::shared, Mode::scored}) {
    Team team(problem, tabu_method(),
              {.size = size, .max_delay = 25, .settings = short_rounds(mode), .share_best = false});
    ASSERT_TRUE(team.run(100'000));
    for (int turn = 0; turn < 100'000 && team.messages_in_flight() > 0; ++turn) team.turn();
    EXPECT_EQ(team.messages_in_flight(), 0);
    const auto total = [&](auto column) { return sum_of(team, size, "tabu/strategies", column); };
    EXPECT_EQ(total("reports"), few_rounds * (mode == Mode::single ? 1 : size));
    EXPECT_EQ(total("replacements") > 0, mode == Mode::scored);
    const Value second_masters = size > 33 ? team.pool(33).incumbent() : 0;
    EXPECT_EQ(std::max(team.pool(0).incumbent(), second_masters), team.best().value);
  }
}

TEST(PaperTabu, NoSlaveRunsAheadAndItMayStopAfterAnyTurn) {
  const Problem problem = paper_problem();
  for (int turns = 1; turns < 60; ++turns) {
    Team team(problem, tabu_method(),
              {.size = 3, .max_delay = 4, .settings = short_rounds(Mode::scored)});
    team.run(turns);
    EXPECT_GT(team.best().value, 0);
    const auto reports = column_of(team.role(0), "tabu/strategies", "reports");
    EXPECT_TRUE(reports.empty() || reports == std::vector(3, reports[0]));
  }
}

TEST(PaperTabu, SeatsSearchTheSameOnAnyNumberOfThreads) {
  const Problem problem = paper_problem(80);
  const auto search = [&](int threads) {
    Settings settings = short_rounds(Mode::scored);
    settings.chosen["tabu-seats"] = 5;
    Team team(problem, tabu_method(), {.threads = threads, .settings = settings});
    EXPECT_TRUE(team.run(1000));
    EXPECT_EQ(sum_of(team, 1, "tabu/strategies", "reports"), 5 * few_rounds);
    return team.pool(0).members();
  };
  EXPECT_EQ(search(1), search(3));
}

TEST(PaperTabu, SolvesSmallProblemsOfEveryStyle) {
  Random random(32);
  for (int trial = 0; trial < 60; ++trial) {
    const Problem problem = random_problem(random, random.between(2, 16), random.between(1, 6));
    const Value optimum = brute_force(problem).value;
    Team team(problem, tabu_method(), {.settings = {Preset::paper}});
    for (int turn = 0; turn < 200 && team.best().value < optimum; ++turn) team.turn();
    EXPECT_EQ(team.best().value, optimum) << "trial " << trial;
  }
}

TEST(PaperTabu, ALargeProblemGetsShortEpisodes) {
  const Problem problem = paper_problem(20'000);
  Team team(problem, tabu_method(), {.settings = {Preset::paper}});
  for (int turn = 0; turn < 3; ++turn) EXPECT_LT(team.turn(), 2 * episode_work);
  EXPECT_GT(team.best().value, 0);
}

TEST(PaperStarts, GiveOwnBestThenTheGlobalBestThenARandomSolution) {
  const Problem problem{3, 1, {1000, 995, 900}, {2, 2, 2}, {3}};
  const Solution best{{1, 0, 0}, 1000};
  const Solution close{{0, 1, 0}, 995};
  const Solution poor{{0, 0, 1}, 900};
  std::optional<RoleContext> context;
  const Method spy{"spy", {}, [&](const RoleContext& given) {
                     context.emplace(given);
                     return std::unique_ptr<Role>();
                   }};
  Team team(problem, spy, {.settings = {Preset::paper}});
  team.pool(0).offer(best);
  Random random(33);
  const auto first_start = [&](const Solution& own, int round) {
    return tabu::PaperStarts().next({.found = {own}}, round, context.value(), random);
  };
  EXPECT_EQ(first_start(close, 0), close);
  EXPECT_EQ(first_start(poor, 0), best);
  EXPECT_EQ(first_start(close, 9), best);  // α has climbed to 1

  tabu::PaperStarts starts;
  int others = 0;
  for (int round = 0; round < 40; ++round) {
    const bool same = starts.next({.found = {best}}, round, context.value(), random) == best;
    EXPECT_TRUE(same || round >= 3);
    others += same ? 0 : 1;
  }
  EXPECT_GE(others, 5);
}

}  // namespace
}  // namespace satchel::testing
