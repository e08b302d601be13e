// Whole runs on linear models of every kind, against enumeration.
#include <gtest/gtest.h>

#include <map>
#include <set>

#include "model/error.hpp"
#include "model/generate/relative_families.hpp"
#include "model/ranking_record.hpp"
#include "model/verifier.hpp"
#include "portfolio/solve.hpp"
#include "support/linear_models.hpp"
#include "transport/local_transport.hpp"

namespace satchel {
namespace {

using testing::Enumerated;

SolveOptions limited_to(Work work, std::string method = "auto") {
  return {.method = std::move(method),
          .time_limit = std::nullopt,
          .work_limit = work,
          .device = Device::cpu};
}

Wide optimum_of(const std::vector<Enumerated>& answers) {
  return answers.empty() ? no_value : answers.front().value;
}

void expect_true(const Instance& model, const satchel::Run& run, Wide optimum) {
  EXPECT_TRUE(is_sound(run, model));
  EXPECT_TRUE(run.value <= optimum && optimum <= run.bound);
  for (const Improvement& step : run.trace)
    EXPECT_TRUE(step.value <= optimum && optimum <= step.bound);
}

Instance with_rows(const Instance& model, const std::vector<int>& rows) {
  Instance part = model;
  part.rows.clear();
  for (const int row : rows) part.rows.push_back(model.rows[row]);
  return part;
}

void expect_least_conflict(const Instance& model, const std::vector<int>& rows) {
  EXPECT_TRUE(testing::enumerate(with_rows(model, rows)).empty());
  for (const int spared : rows) {
    std::vector<int> rest = rows;
    std::erase(rest, spared);
    EXPECT_FALSE(testing::enumerate(with_rows(model, rest)).empty());
  }
}

TEST(GeneralRun, ProvesWhatEnumerationFinds) {
  std::map<Status, int> statuses;
  for (int seed = 0; seed < 4000 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance model = testing::random_model(random);
    const satchel::Run run = solve(model, limited_to(2'000'000, "exact"), LocalTransport());
    expect_true(model, run, optimum_of(testing::enumerate(model)));
    EXPECT_TRUE(run.proved() && run.stop_reason == StopReason::proof);
    if (run.status() == Status::infeasible) expect_least_conflict(model, run.conflicting_rows);
    ++statuses[run.status()];
  }
  EXPECT_GT(statuses[Status::optimal], 2000);
  EXPECT_GT(statuses[Status::infeasible], 400);
}

TEST(GeneralRun, EachMethodIsTrueAndTheHeuristicsMostlyFindTheOptimum) {
  for (const std::string method : {"auto", "tabu", "genetic"}) {
    int feasible = 0;
    int reached = 0;
    for (int seed = 0; seed < 300 && !HasFailure(); ++seed) {
      SCOPED_TRACE(method + " " + std::to_string(seed));
      Random random(seed + 10'000);
      const Instance model = testing::random_model(random);
      const Wide optimum = optimum_of(testing::enumerate(model));
      const satchel::Run run =
          solve(model, limited_to(method == "auto" ? 1'000'000 : 3000, method), LocalTransport());
      expect_true(model, run, optimum);
      EXPECT_TRUE(method != "auto" || run.proved());
      if (run.status() == Status::unknown) {
        EXPECT_FALSE(verify(model, run.nearest).broken_rows.empty());
      }
      feasible += optimum != no_value ? 1 : 0;
      reached += optimum != no_value && run.value == optimum ? 1 : 0;
    }
    EXPECT_GT(reached, 0.9 * feasible) << method;
  }
}

TEST(GeneralRun, KeepsTheBestAnswersInOrder) {
  for (int seed = 0; seed < 600 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed + 20'000);
    const Instance model = testing::random_model(random);
    const auto answers = testing::enumerate(model);
    if (answers.empty()) continue;
    SolveOptions options = limited_to(5'000'000, "exact");
    options.keep = random.between(2, 12);
    const satchel::Run run = solve(model, options, LocalTransport());
    const ProvedRanking ranking = proved_ranking(run);
    const auto wanted = std::min<int>(options.keep, static_cast<int>(answers.size()));
    ASSERT_EQ(ranking.solutions, wanted);
    EXPECT_TRUE(!ranking.exhaustive || std::ssize(answers) == wanted);
    EXPECT_EQ(std::set(run.pool.begin(), run.pool.end()).size(), run.pool.size());
    for (int place = 0; place < wanted; ++place)
      EXPECT_TRUE(verify(model, run.pool.at(place)).value == answers[place].value);
  }
}

TEST(GeneralRun, TheJoinLosesNoSolution) {
  std::int64_t queries = 0;
  for (int seed = 0; seed < 400 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed + 30'000);
    const Instance model = testing::tight_model(random, random.between(8, 15), random.between(1, 6),
                                                seed % 2 == 0 ? 1 : 4);
    SolveOptions options = limited_to(5'000'000, "exact");
    options.settings.chosen = {{"exact-first-table", random.between(1, 8)},
                               {"exact-join-sets", random.between(1, 12)},
                               {"exact-hyperplanes", random.between(0, 4)},
                               {"exact-passes", random.between(0, 1)},
                               {"exact-episode", random.between(1, 40)}};
    options.threads = random.between(1, 2);
    const satchel::Run run = solve(model, options, LocalTransport());
    expect_true(model, run, optimum_of(testing::enumerate(model)));
    EXPECT_TRUE(run.proved());
    if (const Table* search = find_table(run.records, "exact/search"))
      queries += search->at(0, "queries").integer;
  }
  EXPECT_GT(queries, 1000);
}

TEST(GeneralRun, GoesOnFromAnyCheckpoint) {
  int resumed_without_solution = 0;
  for (int seed = 0; seed < 60 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed + 40'000);
    const Instance model = testing::tight_model(random, 15, 8, seed % 2 == 0 ? 1 : 3);
    const Wide optimum = optimum_of(testing::enumerate(model));
    SolveOptions options = limited_to(0, "exact");
    options.settings.chosen = {{"exact-episode", 30}};
    satchel::Run run{.value = no_value};
    for (int legs = 0; legs < 300 && !run.proved(); ++legs) {
      options.work_limit = run.work + 40 + 10 * legs;
      run = solve(model, options, LocalTransport());
      expect_true(model, run, optimum);
      resumed_without_solution += run.status() == Status::unknown ? 1 : 0;
      options.resumed = &run;
    }
    EXPECT_TRUE(run.proved());
  }
  EXPECT_GT(resumed_without_solution, 5);
}

// x + y >= 7 and x - y >= 2 with no upper limits, at a cost of 3x + 2y.
Instance open_ended() {
  return {.profits = DecimalVector({3, 2}),
          .rows = {{"total", DecimalVector({1, 1}), no_capacity, 7},
                   {"lead", DecimalVector({1, -1}), no_capacity, 2}},
          .item_names = {"x", "y"},
          .most = {unlimited, 100},
          .sense = Sense::min};
}

TEST(GeneralRun, LimitsAnItemByItsRowsOrNamesIt) {
  Instance model = open_ended();
  EXPECT_EQ(solve(model, limited_to(100'000), LocalTransport()).x, (Counts{5, 2}));
  model.sense = Sense::max;
  try {
    solve(model, limited_to(100'000), LocalTransport());
    ADD_FAILURE();
  } catch (const InputError& error) {
    EXPECT_NE(error.cause.find("item x is unbounded"), std::string::npos) << error.cause;
  }
  model.rows.push_back({"budget", DecimalVector({2, 1}), 31});
  EXPECT_TRUE(solve(model, limited_to(100'000), LocalTransport()).value == 51);
}

TEST(GeneralRun, AMethodThatCannotTakeTheModelSaysSo) {
  SolveOptions paper = limited_to(1000, "tabu");
  paper.settings.preset = Preset::paper;
  SolveOptions on_gpu = limited_to(1000, "anneal");
  on_gpu.device = Device::gpu;
  for (const SolveOptions& options : {limited_to(1000, "grasp"), on_gpu, paper}) {
    EXPECT_THROW(solve(open_ended(), options, LocalTransport()), InputError) << options.method;
  }
}

TEST(GeneralRun, ACoverIsAKnapsackForEveryMethod) {
  const Instance cover{.profits = DecimalVector({4, 3, 5, 6}),
                       .rows = {{"", DecimalVector({3, 2, 4, 5}), no_capacity, 7},
                                {"", DecimalVector({-1, -4, -2, -3}), -5}},
                       .sense = Sense::min};
  const satchel::Run run = solve(cover, limited_to(50'000, "grasp"), LocalTransport());
  EXPECT_EQ(run.x, (Counts{0, 1, 0, 1}));
  EXPECT_TRUE(run.value == -9 && is_sound(run, cover));
}

TEST(GeneralRun, RepeatsUnderAWorkLimitOnEachFamily) {
  for (const Instance& model :
       {generate_relative(MultiDemandRecipe{}), generate_relative(MultipleChoiceRecipe{}),
        generate_relative(AssignmentRecipe{})}) {
    SolveOptions options = limited_to(150'000);
    options.threads = 2;
    const satchel::Run first = solve(model, options, LocalTransport());
    const satchel::Run second = solve(model, options, LocalTransport());
    EXPECT_TRUE(first.has_solution() && is_sound(first, model));
    EXPECT_TRUE(first.pool == second.pool && first.bound == second.bound &&
                first.work == second.work);
  }
}

}  // namespace
}  // namespace satchel
