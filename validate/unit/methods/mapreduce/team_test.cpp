#include "support/team.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "methods/mapreduce/method.hpp"
#include "support/problems.hpp"
#include "support/records.hpp"

namespace satchel::testing {
namespace {

const Settings short_walks{Preset::tuned, {{"mapreduce-steps", 10}}};

Problem shuffled_problem(int n = 60) {
  Random random(21);
  return correlated_problem(random, n, 5);
}

std::int64_t team_total(Team& team, int size, std::string_view column) {
  return sum_of(team, size, "mapreduce/totals", column);
}

// The busiest reducer's arrivals over the mean, in the worst of a 16-member team's first shuffles.
double worst_imbalance(const Settings& settings, int shuffles) {
  const Problem problem = shuffled_problem(250);
  Team team(problem, mapreduce_method(nullptr), {.size = 16, .settings = settings});
  while (team_total(team, 16, "iterations") < 16 * (shuffles + 1)) team.run(16);
  double worst = 0;
  for (int shuffle = 0; shuffle < shuffles; ++shuffle) {
    double sum = 0;
    double most = 0;
    for (int member = 0; member < 16; ++member) {
      const double got = column_of(team.role(member), "mapreduce/shuffles", "received").at(shuffle);
      sum += got;
      most = std::max(most, got);
    }
    if (sum > 0) worst = std::max(worst, 16 * most / sum);
  }
  return worst;
}

class Shuffles : public ::testing::TestWithParam<int> {};
INSTANTIATE_TEST_SUITE_P(Sizes, Shuffles, ::testing::Values(1, 2, 3, 7, 16, 40));

TEST_P(Shuffles, AllMembersStopTogetherWithTheBestAndNothingUnreceived) {
  const int size = GetParam();
  const Problem problem = shuffled_problem();
  for (const Settings& settings :
       {Settings{Preset::paper},
        Settings{
            Preset::tuned,
            {{"mapreduce-steps", 5}, {"mapreduce-neighbours", 8}, {"mapreduce-patience", 2}}}}) {
    Team team(problem, mapreduce_method(nullptr),
              {.size = size, .max_delay = 20, .settings = settings, .share_best = false});
    ASSERT_TRUE(team.run(100'000));
    const auto improved = column_of(team.role(0), "mapreduce/shuffles", "improved");
    ASSERT_GE(improved.size(), 3);
    EXPECT_EQ(std::vector(improved.end() - 3, improved.end()),
              (std::vector<std::int64_t>{1, 0, 0}));
    for (int member = 0; member < size; ++member) {
      EXPECT_EQ(column_of(team.role(member), "mapreduce/shuffles", "improved"), improved);
      EXPECT_EQ(team.pool(member).incumbent(), team.best().value);
    }
    EXPECT_EQ(team_total(team, size, "sent"), team_total(team, size, "received"));
    EXPECT_EQ(team_total(team, size, "sent_bytes"), team_total(team, size, "received_bytes"));
  }
}

TEST_P(Shuffles, FindTheOptimumDespiteDelays) {
  Random random(GetParam());
  const Problem problem = correlated_problem(random, 20, 4);
  const Value optimum = brute_force(problem).value;
  Team team(problem, mapreduce_method(nullptr),
            {.size = GetParam(), .max_delay = 9, .settings = short_walks});
  for (int turn = 0; turn < 2000 && team.best().value < optimum; ++turn) team.turn();
  EXPECT_EQ(team.best().value, optimum);
}

TEST(MapReduce, MayStopAfterAnyTurn) {
  const Problem problem = shuffled_problem();
  Value before = 0;
  for (int turns = 1; turns < 40; ++turns) {
    Team team(problem, mapreduce_method(nullptr),
              {.size = 3, .max_delay = 4, .settings = short_walks});
    team.run(turns);
    EXPECT_GE(team.best().value, std::max<Value>(before, 1));
    before = team.best().value;
    const auto first = sum_of(team, 1, "mapreduce/totals", "iterations");
    EXPECT_LE(std::abs(team_total(team, 3, "iterations") - 3 * first), 2);
  }
}

TEST(MapReduce, AMemberThatWaitsReportsNoWork) {
  const Problem problem = shuffled_problem();
  Team team(problem, mapreduce_method(nullptr), {.size = 2, .settings = {Preset::paper}});
  while (team.role(0).episode() > 0) continue;
  EXPECT_FALSE(team.role(0).finished());
  while (team.role(1).episode() > 0) continue;
  EXPECT_GT(team.role(0).episode(), 0);
}

TEST(MapReduce, ContestedSeedsSpreadWhatThePapersSendToOneReducer) {
  EXPECT_GT(worst_imbalance({Preset::paper, {{"mapreduce-patience", 0}}}, 4), 12);
  EXPECT_LE(worst_imbalance(short_walks, 12), 3);
}

TEST(MapReduce, ThreadsDoNotChangeTheSearch) {
  const Problem problem = shuffled_problem(120);
  const auto search = [&](int threads) {
    Settings settings = short_walks;
    settings.chosen.insert({{"mapreduce-mappers", 3}, {"mapreduce-patience", 3}});
    Team team(problem, mapreduce_method(nullptr), {.threads = threads, .settings = settings});
    EXPECT_TRUE(team.run(10'000));
    return team.pool(0).members();
  };
  EXPECT_EQ(search(1), search(3));
}

TEST(MapReduce, SolvesSmallProblemsOfEveryStyle) {
  Random random(22);
  for (int trial = 0; trial < 60; ++trial) {
    const Problem problem = random_problem(random, random.between(2, 14), random.between(1, 6));
    Team tuned(problem, mapreduce_method(nullptr));
    tuned.run(4);
    EXPECT_EQ(tuned.best().value, brute_force(problem).value) << "trial " << trial;
    Team paper(problem, mapreduce_method(nullptr), {.size = 2, .settings = {Preset::paper}});
    EXPECT_TRUE(paper.run(1000));
  }
}

TEST(MapReduce, ALargeProblemGetsShortEpisodesAndShufflesThatFit) {
  const Problem problem = shuffled_problem(20'000);
  for (const Preset preset : {Preset::tuned, Preset::paper}) {
    Team team(problem, mapreduce_method(nullptr),
              {.size = 2, .settings = {preset}, .memory_limit = 1 << 20});
    while (team_total(team, 2, "iterations") < 2) ASSERT_LT(team.turn(), 3 * episode_work);
    EXPECT_GT(team_total(team, 2, "received"), 0);
    EXPECT_LE(team_total(team, 2, "received") * problem.n, 2 * (1 << 20) / 8);
  }
}

}  // namespace
}  // namespace satchel::testing
