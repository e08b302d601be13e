// The methods on whole counts, each against a list of all answers.
#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "methods/exact/integer/ranking.hpp"
#include "model/verifier.hpp"
#include "support/answers.hpp"
#include "support/instances.hpp"
#include "support/problems.hpp"

namespace satchel::integer {
namespace {

using testing::ValuedAnswer;

Resources ample_allowance() {
  return {1e8, [] { return false; }};
}

// Awkward ones, with short and long numbers, and ones of up to 12 items in many styles.
Instance listable_instance(Random& random, int trial) {
  if (trial % 3 < 2) return testing::awkward_instance(random, trial % 3 == 1);
  return testing::instance_of(testing::random_problem(random, 2 + trial % 11, 1 + trial % 4));
}

// The answers are distinct and feasible, and the first `count` are worth what the best are.
::testing::AssertionResult are_the_best(const Instance& instance,
                                        const std::vector<Counts>& answers,
                                        const std::vector<ValuedAnswer>& all, std::size_t count) {
  if (answers.size() < count || std::set(answers.begin(), answers.end()).size() < answers.size()) {
    return ::testing::AssertionFailure() << "too few distinct answers";
  }
  for (std::size_t place = 0; place < answers.size(); ++place) {
    const Verdict verdict = verify(instance, answers[place]);
    if (!verdict.feasible() || (place < count && verdict.value != all[place].value)) {
      return ::testing::AssertionFailure() << "answer " << place << " is wrong";
    }
  }
  return ::testing::AssertionSuccess();
}

// `start` gives null if its method does not apply.
void expect_complete_alone(const std::function<std::unique_ptr<Enumeration>(const Task&)>& start) {
  Random random(1);
  int tried = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const Instance instance = listable_instance(random, trial);
    const int keep = 1 + trial % 7;
    const auto kinds = Kinds::of(instance, keep, ample_allowance().interrupted);
    ASSERT_TRUE(kinds);
    BestSolutions best(*kinds, keep);
    const Subproblem part(kinds->problem(), {Counts(kinds->problem().n), kinds->problem().most},
                          keep);
    const Task task{part.problem(), [&] { return part.value_within(best.cutoff()); },
                    [&](const Counts& counts) {
                      best.offer(part.whole_counts(counts));
                      return Nanos{1};
                    },
                    1e6, ample_allowance().interrupted};
    const auto method = start(task);
    if (!method) continue;
    ++tried;
    method->advance(10'000'000'000);
    ASSERT_EQ(method->state(), Enumeration::State::complete) << trial;
    const auto all = testing::all_answers(instance);
    ASSERT_TRUE(
        are_the_best(instance, best.answers(), all, std::min<std::size_t>(keep, all.size())))
        << trial;
  }
  EXPECT_GT(tried, 250);
}

TEST(Integer, BranchingFindsTheBestAnswers) { expect_complete_alone(branch_and_bound); }

TEST(Integer, TheCapacityTableFindsTheBestAnswers) {
  expect_complete_alone(
      [](const Task& task) { return capacity_table_nanos(task) ? capacity_table(task) : nullptr; });
}

TEST(Integer, MeetingInTheMiddleFindsTheBestAnswers) {
  expect_complete_alone([](const Task& task) {
    return meet_in_the_middle_nanos(task) ? meet_in_the_middle(task) : nullptr;
  });
}

TEST(Integer, ARankingHoldsTheBestAnswersInOrder) {
  Random random(2);
  for (int trial = 0; trial < 3000; ++trial) {
    const Instance instance = listable_instance(random, trial);
    const auto all = testing::all_answers(instance);
    RankingRequest request{1 + trial % 20, {}, {}, 100'000'000, ample_allowance()};
    if (trial % 2 == 0) {
      request.known = {all.back().counts, all.front().counts};
      request.optimum = all.front().value;
    }
    const Ranking ranking = rank_answers(instance, request);
    const std::size_t count = std::min<std::size_t>(request.keep, all.size());
    ASSERT_TRUE(are_the_best(instance, ranking.answers, all, count)) << trial;
    ASSERT_EQ(ranking.proved, count) << trial;
    ASSERT_EQ(ranking.exhaustive, std::ssize(all) < request.keep) << trial;
  }
}

TEST(Integer, AnInterruptedRankingClaimsOnlyWhatItProved) {
  Random random(3);
  int partly_proved = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const Instance instance = listable_instance(random, trial);
    const auto all = testing::all_answers(instance);
    int patience = trial % 61;
    const Ranking ranking = rank_answers(
        instance, {8, {all.front().counts}, all.front().value, 100'000'000, {1e8, [&] {
                                                                               return --patience <
                                                                                      0;
                                                                             }}});
    ASSERT_TRUE(are_the_best(instance, ranking.answers, all, ranking.proved)) << trial;
    if (ranking.exhaustive) {
      ASSERT_EQ(ranking.answers.size(), all.size()) << trial;
    }
    partly_proved += ranking.proved > 0 && ranking.proved < std::min<int>(8, std::ssize(all));
  }
  EXPECT_GT(partly_proved, 50);
}

}  // namespace
}  // namespace satchel::integer
