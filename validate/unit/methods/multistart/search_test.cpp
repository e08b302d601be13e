#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "cuda/host.hpp"
#include "lone_rank.hpp"
#include "methods/multistart/core.hpp"
#include "methods/multistart/method.hpp"
#include "methods/multistart/reactive.hpp"
#include "support/problems.hpp"
#include "support/team.hpp"

namespace satchel::testing {
namespace {

Value greedy_value(const Problem& problem) {
  Relaxation relaxation(problem);
  Packing packing(problem);
  packing.fill(relaxation.greedy_order());
  return packing.value();
}

TEST(CoreTables, AgreeWithExactIntegersOnWhatIsFeasible) {
  Random random(3);
  for (int trial = 0; trial < 300; ++trial) {
    const int n = random.between(2, cuda::core_slots);
    const int m = random.between(1, 40);
    const bool small_numbers = trial % 2 == 0;
    const Problem problem =
        small_numbers ? correlated_problem(random, n, m) : random_problem(random, n, m);
    std::vector<int> items(n);
    std::iota(items.begin(), items.end(), 0);
    const auto core = multistart::make_core(Packing(problem), items);
    const cuda::Plan plan{.rows = m, .cores = 1};
    cuda::Buffer input(cuda::core_bytes(cuda::lanes_for(m)));
    cuda::Buffer scratch(cuda::CoreSearch<0, false>::scratch_bytes(plan));
    Relaxation relaxation(problem);
    const bool exact =
        multistart::write_core(problem, relaxation.whole().duals, core, {}, input.data());
    ASSERT_TRUE(exact || !small_numbers);

    cuda::CorePoint<0, false> point(cuda::CoreTables::of(plan, input.data(), 0),
                                    cuda::Scratch<false>(scratch.data()));
    point.start();
    while (!point.unpacked().empty()) {
      const int slot = point.unpacked().nth(random.below(point.unpacked().size()));
      const cuda::Move move = point.look(cuda::no_slot, slot);
      point.make(move);
      const Packing packing = multistart::packing_on(core, point.packed());
      ASSERT_EQ(packing.value(), multistart::value_on(problem, core, point.packed()));
      // Rounding can only matter for a load that is within a hair of a capacity.
      const bool alone = point.packed().size() == 1;
      const auto near = [&](Weight slack) { return std::abs(slack) < (max_total >> 14); };
      if (exact || alone || std::none_of(packing.slack().begin(), packing.slack().end(), near)) {
        ASSERT_EQ(move.score == move.merit, packing.feasible());
      }
    }
  }
}

TEST(Reactive, TriesEveryValueAndThenFavoursTheBest) {
  multistart::Reactive reactive;
  Random random(1);
  const std::vector<int> values{4, 5, 6};
  std::map<int, int> chosen;
  for (int turn = 0; turn < 1000; ++turn) {
    const int value = reactive.choose(values, random);
    ASSERT_TRUE(turn >= 3 || value == values[turn]);
    reactive.learn(value, value == 5 ? 100 : 200);
    ++chosen[value];
  }
  EXPECT_GT(chosen[5], 900);
  EXPECT_GT(chosen[4], 5);
}

class EitherMultiStart : public ::testing::TestWithParam<bool> {
 protected:
  const Method method = GetParam() ? grasp_method() : anneal_method();
  const std::string searches{method.parameters.front()->name};
};
INSTANTIATE_TEST_SUITE_P(, EitherMultiStart, ::testing::Bool(),
                         [](const auto& test) { return test.param ? "Grasp" : "Anneal"; });

TEST_P(EitherMultiStart, TunedReachesTheOptimumOfSmallProblemsOfEveryStyle) {
  Random random(11);
  for (int trial = 0; trial < 60; ++trial) {
    const int n = random.between(2, 16);
    const Problem problem = random_problem(random, n, random.between(1, 12));
    const Value optimum = brute_force(problem).value;
    Team team(problem, method);
    for (int turn = 0; turn < 20 && team.best().value < optimum; ++turn) team.turn();
    EXPECT_EQ(team.best().value, optimum) << "trial " << trial;
  }
}

TEST_P(EitherMultiStart, TunedClosesMuchOfGreedysGap) {
  Random random(12);
  for (const auto& [n, m] : {std::pair{250, 5}, {250, 30}, {150, 100}, {30'000, 3}}) {
    const Problem problem = correlated_problem(random, n, m);
    Team team(problem, method);
    team.run(12);
    const Value greedy = greedy_value(problem);
    const Value gap = Relaxation(problem).whole().bound - greedy;
    EXPECT_GT(team.best().value, greedy + gap / 5) << n << " items, " << m << " rows";
  }
}

TEST_P(EitherMultiStart, RunsAgainToTheSamePoolAndToAnotherWithAnotherSeed) {
  Random random(13);
  const Problem problem = correlated_problem(random, 200, 10);
  for (const Preset preset : {Preset::tuned, Preset::paper}) {
    const auto pool = [&](std::uint64_t seed) {
      Team team(problem, method, {.threads = 3, .seed = seed, .settings = {preset}});
      team.run(2);
      return team.pool(0).members();
    };
    const auto first = pool(1);
    EXPECT_TRUE(first == pool(1));
    EXPECT_FALSE(first == pool(2));
  }
}

TEST_P(EitherMultiStart, PaperEndsAfterItsSearchesOverTheWholeTeam) {
  Random random(14);
  for (int trial = 0; trial < 60; ++trial) {
    const int n = random.between(2, 70);
    const Problem problem = random_problem(random, n, random.between(1, 6));
    const int count = random.between(1, 30);
    const int size = random.between(1, 4);
    Team team(problem, method, {.size = size, .settings = {Preset::paper, {{searches, count}}}});
    ASSERT_TRUE(team.run(1000));
    std::int64_t done = 0;
    for (int member = 0; member < size; ++member) done += recorded(team.role(member), "searches");
    EXPECT_EQ(done, count);
    EXPECT_GT(team.best().value, 0);
  }
}

TEST_P(EitherMultiStart, AResumedRunDoesOnlyWhatIsLeft) {
  Random random(15);
  const Problem problem = correlated_problem(random, 60, 3);
  const int count = GetParam() ? 400 : 8000;
  const Settings settings{Preset::paper, {{searches, count}}};
  Team before(problem, method, {.settings = settings});
  while (recorded(before.role(0), "searches") == 0) before.turn();
  ASSERT_FALSE(before.role(0).finished());

  Team after(problem, method, {.size = 2, .settings = settings});
  for (const int member : {0, 1}) after.role(member).restore(before.role(0).state());
  ASSERT_TRUE(after.run(1000));
  EXPECT_EQ(recorded(before.role(0), "searches") + recorded(after.role(0), "searches") +
                recorded(after.role(1), "searches"),
            count);
}

// Greedy by ratio packs items 0 and 1, worth 16; one exchange and another reach 23.
TEST_P(EitherMultiStart, PaperEscapesTheGreedySolution) {
  const Problem problem{4, 1, {6, 10, 12, 13}, {2, 4, 6, 7}, {11}};
  Team team(problem, method, {.settings = {Preset::paper, {{searches, 100}, {"grasp-alpha", 1}}}});
  ASSERT_TRUE(team.run(100));
  EXPECT_EQ(team.best().value, 23);
}

// Filled up, the greedy solution would hold four items; the optimum holds two.
TEST(PaperAnneal, ReachesAnOptimumOfFewItems) {
  const Problem problem{5, 1, {70, 20, 37, 7, 5}, {31, 10, 19, 4, 3}, {50}};
  Team team(problem, anneal_method(), {.settings = {Preset::paper, {{"anneal-chains", 100}}}});
  ASSERT_TRUE(team.run(100));
  EXPECT_EQ(team.best().value, 107);
}

TEST(PaperAnneal, CoolsFromAThousandToOneIn135Steps) {
  Random random(16);
  const Problem problem = correlated_problem(random, 50, 1);
  Team team(problem, anneal_method(), {.settings = {Preset::paper, {{"anneal-chains", 1}}}});
  ASSERT_TRUE(team.run(1));
  EXPECT_EQ(recorded(team.role(0), "steps"), 135);
}

}  // namespace
}  // namespace satchel::testing
