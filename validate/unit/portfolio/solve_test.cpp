#include "portfolio/solve.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <set>

#include "model/verifier.hpp"
#include "simd/targets.hpp"
#include "support/answers.hpp"
#include "support/instances.hpp"
#include "support/problems.hpp"
#include "transport/local_transport.hpp"

namespace satchel {
namespace {

SolveOptions with_work(Work work) {
  return {.time_limit = std::nullopt, .work_limit = work, .device = Device::cpu};
}

Instance hard_instance() {
  Random random(1);
  return testing::instance_of(testing::correlated_problem(random, 150, 25));
}

void expect_true_run(const Instance& instance, const satchel::Run& run) {
  const Verdict verdict = verify(instance, run.x);
  ASSERT_TRUE(verdict.feasible());
  EXPECT_TRUE(verdict.value == run.value && verdict.loads == run.loads);
  EXPECT_EQ(run.stop_reason == StopReason::proof, run.optimal());
  EXPECT_EQ(run.pool.at(0), run.x);
  EXPECT_TRUE(run.trace.back().value == run.value && run.trace.back().bound == run.bound);
  for (std::size_t step = 1; step < run.trace.size(); ++step) {
    EXPECT_TRUE(run.trace[step].value >= run.trace[step - 1].value);
    EXPECT_TRUE(run.trace[step].bound <= run.trace[step - 1].bound);
  }
}

TEST(Solve, ProvesAwkwardInstancesAtTheirOptimum) {
  Random random(2);
  for (int trial = 0; trial < 1500; ++trial) {
    const Instance instance = testing::awkward_instance(random, trial % 2 == 1);
    const Wide optimum = testing::exact_optimum(instance);
    const auto is_true = [&](const Improvement& step) {
      EXPECT_TRUE(step.value <= optimum && optimum <= step.bound) << trial;
    };
    const auto run =
        solve(instance, with_work(10'000'000), LocalTransport(), {.improved = is_true});
    expect_true_run(instance, run);
    ASSERT_TRUE(run.optimal() && run.value == optimum) << trial;
  }
}

// The signal comes at the first look for one, then at the second, and so on through the phases.
TEST(Solve, ASignalInAnyPhaseLeavesATrueRun) {
  Random random(5);
  for (const auto& [n, m] : {std::pair{200'000, 1}, {60'000, 4}, {300, 1500}}) {
    const Instance instance = testing::instance_of(testing::correlated_problem(random, n, m));
    const auto whole = solve(instance, with_work(200'000), LocalTransport());
    std::set<Wide> bounds;
    for (int last = 0; last < 200; last += 1 + last / 3) {
      std::atomic<int> looks = 0;
      SolveOptions options = with_work(200'000);
      options.grace = 0;
      const StopToken stop{[&] { return looks++ >= last; }};
      const auto run = solve(instance, options, LocalTransport(), {}, stop);
      expect_true_run(instance, run);
      ASSERT_TRUE(whole.value <= run.bound && run.value <= whole.bound) << n << ' ' << last;
      bounds.insert(run.bound);
    }
    EXPECT_GT(bounds.size(), 1U) << n;
  }
}

TEST(Solve, KeepsTheTrueRunnersUp) {
  Random random(4);
  for (int trial = 0; trial < 1000; ++trial) {
    const Instance instance = testing::awkward_instance(random, trial % 2 == 1);
    const auto all = testing::all_answers(instance);
    SolveOptions options = with_work(10'000'000);
    options.keep = 2 + trial % 9;
    const auto run = solve(instance, options, LocalTransport());
    expect_true_run(instance, run);
    const std::size_t count = std::min<std::size_t>(options.keep, all.size());
    ASSERT_GE(run.pool.size(), count) << trial;
    ASSERT_EQ(std::set(run.pool.begin(), run.pool.end()).size(), run.pool.size()) << trial;
    for (std::size_t place = 0; place < count; ++place) {
      const Verdict verdict = verify(instance, run.pool[place]);
      ASSERT_TRUE(verdict.feasible() && verdict.value == all[place].value) << trial;
    }
  }
}

TEST(Solve, EveryMethodAndPresetStaysWithinTheTruth) {
  Random random(3);
  for (const Method& method : all_methods()) {
    for (int trial = 0; trial < 80; ++trial) {
      const Instance instance = testing::awkward_instance(random, trial % 4 == 1);
      SolveOptions options = with_work(1);
      options.method = method.name;
      options.settings.preset = trial % 3 == 0 ? Preset::paper : Preset::tuned;
      const auto run = solve(instance, options, LocalTransport());
      expect_true_run(instance, run);
      const Wide optimum = testing::exact_optimum(instance);
      ASSERT_TRUE(run.value <= optimum && optimum <= run.bound) << method.name << trial;
    }
  }
}

TEST(Solve, WorkGivesTheSameRunOnEveryInstructionSet) {
  const Instance instance = hard_instance();
  SolveOptions options = with_work(60'000);
  options.threads = 2;
  const auto first = solve(instance, options, LocalTransport());
  EXPECT_EQ(first.stop_reason, StopReason::work_limit);
  for (const std::string& target : simd::vector_targets()) {
    simd::use_vector_target(target);
    const auto again = solve(instance, options, LocalTransport());
    EXPECT_EQ(again.pool, first.pool) << target;
    EXPECT_EQ(again.work, first.work) << target;
  }
  simd::use_vector_target("");
}

TEST(Solve, StopsAtATargetOrAGap) {
  const Instance instance = hard_instance();
  const auto known = solve(instance, with_work(30'000), LocalTransport());
  SolveOptions options = with_work(10'000'000);
  options.target = Decimal{(known.value - 200) * 10 - 5, 1};
  auto run = solve(instance, options, LocalTransport());
  EXPECT_EQ(run.stop_reason, StopReason::target);
  EXPECT_TRUE(run.value >= known.value - 200);

  options.target.reset();
  options.gap_percent = 1.3 * gap_percent(known.value, known.bound);
  run = solve(instance, options, LocalTransport());
  EXPECT_EQ(run.stop_reason, StopReason::gap);
  EXPECT_LE(gap_percent(run.value, run.bound), options.gap_percent);
}

TEST(Solve, GoesOnFromACheckpointOrAStart) {
  const Instance instance = hard_instance();
  SolveOptions options = with_work(60'000);
  options.checkpoint_every = 0;
  satchel::Run saved;
  solve(instance, options, LocalTransport(),
        {.checkpoint = [&](const satchel::Run& run) { saved = run; }});
  ASSERT_EQ(saved.stop_reason, StopReason::none);

  options = with_work(saved.work + 1);
  options.resumed = &saved;
  const auto resumed = solve(instance, options, LocalTransport());
  expect_true_run(instance, resumed);
  EXPECT_TRUE(resumed.value >= saved.value && resumed.bound <= saved.bound);
  EXPECT_GT(resumed.work, saved.work);
  EXPECT_GT(resumed.seconds, saved.seconds);

  options = with_work(1);
  options.starts = {saved.x};
  EXPECT_TRUE(solve(instance, options, LocalTransport()).value >= saved.value);
}

TEST(Solve, KeepsTheVeryBestSolutionsOfASmallProblem) {
  Random random(4);
  for (int trial = 0; trial < 100; ++trial) {
    const Problem problem = testing::correlated_problem(random, 10, 1 + trial % 3);
    const Instance instance = testing::instance_of(problem);
    std::vector<Value> values;
    for (int bits = 0; bits < 1 << problem.n; ++bits) {
      Counts x(problem.n);
      for (int item = 0; item < problem.n; ++item) x[item] = bits >> item & 1;
      const Verdict verdict = verify(instance, x);
      if (verdict.feasible()) values.push_back(static_cast<Value>(verdict.value));
    }
    std::sort(values.rbegin(), values.rend());
    SolveOptions options = with_work(10'000'000);
    options.keep = 5;
    const auto run = solve(instance, options, LocalTransport());
    for (int place = 0; place < options.keep; ++place) {
      ASSERT_TRUE(verify(instance, run.pool.at(place)).value == values[place]) << trial;
    }
  }
}

// After each of its episodes the one solve waits for an episode of the other, so they must overlap.
TEST(Solve, TwoRunAtOnceInOneProcessAndDoNotDisturbEachOther) {
  const Instance instance = hard_instance();
  SolveOptions options = with_work(400'000);
  options.threads = 2;
  const auto alone = solve(instance, options, LocalTransport());

  Random random(7);
  const Instance other = testing::instance_of(testing::correlated_problem(random, 200, 30));
  std::atomic<int> other_ticks = 0;
  std::atomic<bool> done = false;
  auto stopped = std::async(std::launch::async, [&] {
    return solve(other, {.time_limit = std::nullopt, .device = Device::cpu}, LocalTransport(),
                 {.tick = [&](double) { ++other_ticks; }}, {[&] { return done.load(); }});
  });
  const auto wait_for_other = [&](double) {
    const int seen = other_ticks;
    while (other_ticks == seen &&
           stopped.wait_for(std::chrono::milliseconds(1)) != std::future_status::ready) {
    }
  };
  const auto beside = solve(instance, options, LocalTransport(), {.tick = wait_for_other});
  done = true;

  EXPECT_EQ(beside.stop_reason, StopReason::work_limit);
  EXPECT_EQ(beside.pool, alone.pool);
  EXPECT_EQ(beside.work, alone.work);
  const auto run = stopped.get();
  expect_true_run(other, run);
  EXPECT_EQ(run.stop_reason, StopReason::signal);
}

TEST(Solve, NoRoleIsStarved) {
  const auto run = solve(hard_instance(), with_work(600'000), LocalTransport());
  ASSERT_EQ(run.roles.size(), all_methods().size());
  for (const RoleUse& use : run.roles) EXPECT_GT(use.work, 0) << use.role;
}

}  // namespace
}  // namespace satchel
