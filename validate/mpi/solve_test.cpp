#include "portfolio/solve.hpp"

#include <gtest/gtest.h>

#include <map>

#include "portfolio/sharing/final_pool.hpp"
#include "support/instances.hpp"
#include "support/problems.hpp"
#include "world.hpp"

namespace satchel {
namespace {

bool is_leader() { return testing::world().rank() == 0; }
int rank_count() { return testing::world().size(); }

satchel::Run solve_on_all(const Instance& instance, SolveOptions options) {
  options.device = Device::cpu;
  return solve(instance, options, testing::world());
}

Instance unprovable_instance() {
  Random random(1);
  return testing::instance_of(testing::correlated_problem(random, 120, 30));
}

SolveOptions rounds_of_work(int rounds) {
  return {.time_limit = std::nullopt, .work_limit = rounds * episode_work * rank_count()};
}

// Of 8 items with profits of 1 or 2, so that ranks hold many ties and many of the same solutions.
FinalPool final_pool_of(int rank, const Problem& problem, int capacity, Random random) {
  random = random.stream(rank);
  Pool pool(problem, capacity);
  for (int offers = random.between(0, 2 * capacity); offers > 0; --offers) {
    Packing packing(problem);
    for (int item = 0; item < problem.n; ++item) {
      if (random.chance(0.5) && packing.fits(item)) packing.add(item);
    }
    pool.offer(packing.solution());
  }
  const Origin origin{random.uniform(0, 1), rank, 0};
  return {pool.members(), origin, random.between(12, 99), {{origin, true, pool.incumbent()}}};
}

TEST(SolveOnRanks, ReducedPoolsEqualThePlainMerge) {
  const Problem problem{8, 1, {1, 2, 1, 2, 1, 2, 1, 2}, std::vector<Weight>(8, 1), {6}};
  for (const int capacity : {1, 2, 5, 32, 300}) {
    const Random random(capacity);
    const FinalPool own = final_pool_of(testing::world().rank(), problem, capacity, random);
    const FinalPool reduced = reduce_pools(testing::world(), own, capacity);
    if (!is_leader()) continue;
    Pool plain(problem, capacity);
    History history;
    Value bound = max_total;
    int finder = 0;
    for (int rank = 0; rank < rank_count(); ++rank) {
      const FinalPool other = final_pool_of(rank, problem, capacity, random);
      if (other.pool.front().value > plain.incumbent()) finder = rank;
      for (const Solution& solution : other.pool) plain.offer(solution);
      history.absorb(other.events);
      bound = std::min(bound, other.bound);
    }
    EXPECT_EQ(reduced.pool, plain.members());
    EXPECT_EQ(reduced.bound, bound);
    EXPECT_EQ(reduced.best_origin.rank, finder);
    const auto finders = [](const std::vector<Step>& events) {
      std::vector<int> ranks;
      for (const Step& event : events) {
        if (event.value > 0) ranks.push_back(event.origin.rank);
      }
      return ranks;
    };
    EXPECT_EQ(finders(reduced.events), finders(history.events()));
  }
}

TEST(SolveOnRanks, AReductionKeepsTheOrderOfRanksAndHearsFromFew) {
  std::vector<int> ranks{testing::world().rank()};
  int heard = 0;
  reduce_to_root(testing::world(), ranks, [&](auto& merged, const auto& later) {
    merged.insert(merged.end(), later.begin(), later.end());
    ++heard;
  });
  EXPECT_LT(1 << heard, 2 * rank_count());
  if (is_leader()) {
    EXPECT_EQ(ranks, consecutive(rank_count()));
  }
}

TEST(SolveOnRanks, ProvesTheOptimum) {
  Random random(2);
  for (int trial = 0; trial < 60 / rank_count() + 3; ++trial) {
    const Instance awkward = testing::awkward_instance(random, trial % 2 == 0);
    const Problem problem = testing::correlated_problem(random, 20, 1 + trial % 4);
    const SolveOptions options{.time_limit = 300};
    const auto first = solve_on_all(awkward, options);
    const auto second = solve_on_all(testing::instance_of(problem), options);
    EXPECT_EQ(first.stop_reason, StopReason::proof);
    EXPECT_EQ(second.stop_reason, StopReason::proof);
    if (!is_leader()) continue;
    EXPECT_TRUE(first.value == testing::exact_optimum(awkward));
    EXPECT_TRUE(second.value == testing::brute_force(problem).value);
  }
}

TEST(SolveOnRanks, EveryMethodStopsCleanlyAtAnyMoment) {
  const Instance instance = unprovable_instance();
  Random random(3);
  for (const Method& method : all_methods()) {
    for (const Preset preset : {Preset::tuned, Preset::paper}) {
      const auto run = solve_on_all(
          instance,
          {.method = method.name, .settings = {preset}, .time_limit = random.uniform(0, 0.15)});
      EXPECT_TRUE(run.stop_reason == StopReason::time_limit ||
                  run.stop_reason == StopReason::finished)
          << method.name;
      const Table* traffic = find_table(run.records, "portfolio/traffic");
      EXPECT_EQ(traffic != nullptr, is_leader() && rank_count() > 1);
      if (traffic == nullptr || method.shuffles) continue;  // a shuffle cut short is never taken
      std::int64_t unreceived = 0;
      for (std::size_t row = 0; row < traffic->row_count(); ++row) {
        unreceived += traffic->at(row, "messages_sent").integer;
        unreceived -= traffic->at(row, "messages_received").integer;
      }
      EXPECT_EQ(unreceived, 0) << method.name;
    }
  }
}

TEST(SolveOnRanks, WorkIsReproducibleAndEveryRoleDoesSome) {
  const Instance instance = unprovable_instance();
  const SolveOptions options = rounds_of_work(rank_count() > 16 ? 4 : 22);
  const auto first = solve_on_all(instance, options);
  const auto second = solve_on_all(instance, options);
  EXPECT_EQ(first.pool, second.pool);
  EXPECT_EQ(first.work, second.work);
  if (!is_leader()) return;
  std::map<std::string, Work> work;
  for (const RoleUse& use : first.roles) work[use.role] += use.work;
  for (const Method& method : all_methods()) EXPECT_GT(work[method.name], 0) << method.name;
}

TEST(SolveOnRanks, APlainProofThatRunsOutOfMemoryEnds) {
  SolveOptions options = rounds_of_work(1000);
  options.method = "exact";
  options.settings.preset = Preset::paper;
  options.memory_limit = 1 << 12;
  EXPECT_EQ(solve_on_all(unprovable_instance(), options).stop_reason, StopReason::finished);
}

TEST(SolveOnRanks, ManySlavesGetSeveralMasters) {
  SolveOptions options = rounds_of_work(1);
  options.method = "tabu";
  const auto run = solve_on_all(unprovable_instance(), options);
  const Table* strategies = find_table(run.records, "tabu/strategies");
  EXPECT_EQ(strategies != nullptr, is_leader());
  if (strategies == nullptr) return;
  std::map<std::int64_t, int> slaves;  // by master
  for (std::size_t row = 0; row < strategies->row_count(); ++row) {
    ++slaves[strategies->at(row, "rank").integer];
  }
  EXPECT_EQ(std::ssize(slaves), (rank_count() + 32) / 33);
  EXPECT_EQ(slaves[0], std::min(rank_count(), 33));
}

}  // namespace
}  // namespace satchel
