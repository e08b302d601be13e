// Whole runs on several bags, against enumeration.
#include <gtest/gtest.h>

#include "portfolio/solve.hpp"
#include "support/bag_cases.hpp"
#include "transport/local_transport.hpp"

namespace satchel {
namespace {

SolveOptions with_work(Work work, std::string method) {
  return {.method = std::move(method),
          .time_limit = std::nullopt,
          .work_limit = work,
          .device = Device::cpu};
}

bool searched_as_bags(const satchel::Run& run) {
  return find_table(run.records, "exact/bags") != nullptr;
}

TEST(BagRun, ProvesWhatEnumerationFinds) {
  int as_bags = 0;
  for (int seed = 0; seed < 400 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const testing::BagCase bags =
        seed % 4 == 0 ? testing::tight_bags(random, 11, 3, 1) : testing::odd_bags(random);
    const Instance model = random.chance(0.5) ? testing::with_helpers(bags, random.below(3))
                                              : testing::shuffled_model(bags, random);
    const satchel::Run run =
        solve(model, with_work(5'000'000, seed % 5 == 0 ? "auto" : "exact"), LocalTransport());
    const Wide optimum = testing::best_value(bags);
    EXPECT_TRUE(is_sound(run, model) && run.optimal() && run.value == optimum);
    for (const Improvement& step : run.trace) EXPECT_TRUE(optimum <= step.bound);
    as_bags += searched_as_bags(run) ? 1 : 0;
  }
  EXPECT_GT(as_bags, 80);
}

TEST(BagRun, IsReproducibleAndResumesToTheSameOptimum) {
  int resumed_proofs = 0;
  for (int seed = 0; seed < 12 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance model = testing::with_helpers(testing::tight_bags(random, 28, 7, 1 + seed % 2));
    SolveOptions options = with_work(5'000'000, "exact");
    options.threads = 2;
    options.settings.chosen = {{"exact-episode", 200}};
    const satchel::Run whole = solve(model, options, LocalTransport());
    const satchel::Run again = solve(model, options, LocalTransport());
    ASSERT_TRUE(whole.optimal() && searched_as_bags(whole));
    EXPECT_TRUE(again.x == whole.x && again.work == whole.work);

    satchel::Run run{.value = no_value};
    for (int legs = 1; legs < 100 && !run.proved(); ++legs) {
      resumed_proofs += run.state.empty() ? 0 : 1;
      options.work_limit = run.work + 2000 * legs;
      run = solve(model, options, LocalTransport());
      EXPECT_TRUE(run.value <= whole.value && whole.value <= run.bound);
      options.resumed = &run;
    }
    EXPECT_TRUE(run.optimal());
  }
  EXPECT_GT(resumed_proofs, 3);
}

}  // namespace
}  // namespace satchel
