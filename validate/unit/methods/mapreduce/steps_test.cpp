#include <gtest/gtest.h>

#include "methods/mapreduce/method.hpp"
#include "methods/mapreduce/neighbourhood.hpp"
#include "methods/mapreduce/reduce.hpp"
#include "methods/mapreduce/shuffle_log.hpp"
#include "support/problems.hpp"
#include "support/records.hpp"

namespace satchel::mapreduce {
namespace {

using Listing = std::vector<std::pair<int, Value>>;  // seed item, from 1, and value

const Problem worked_example{5, 1, {50, 40, 15, 80, 20}, {2, 9, 3, 8, 5}, {20}};

Solution with_items(std::initializer_list<int> items_from_one) {
  Packing packing(worked_example);
  for (const int item : items_from_one) packing.add(item - 1);
  return packing.solution();
}

// So many draws that none of the example's few neighbours is missed.
std::vector<Keyed> map_example(const Solution& input, Move move) {
  const auto neighbourhood = paper_neighbourhood(worked_example);
  Random random(1);
  std::vector<Keyed> output;
  for (int draw = 0; draw < 200; ++draw) {
    if (const auto found = neighbourhood->draw(input, move, random).solution) {
      output.push_back({seed_of(*found, neighbourhood->ratio_order()), *found});
    }
  }
  reduce(output, {});
  return output;
}

Listing listed(const std::vector<Keyed>& solutions) {
  const SeedItems order = paper_neighbourhood(worked_example)->ratio_order();
  Listing listing;
  for (const Keyed& keyed : solutions) {
    listing.emplace_back(order[keyed.seed] + 1, keyed.solution.value);
  }
  return listing;
}

TEST(WorkedExample, StepByStep) {
  const Solution start = with_items({1, 3, 5});
  EXPECT_EQ(start.value, 85);

  // 3 for 4, 5 for 4, 1 for 4, 3 for 2, 5 for 2, 1 for 2.
  std::vector<Keyed> swaps = map_example(start, Move::swap);
  EXPECT_EQ(listed(swaps), (Listing{{1, 150}, {1, 145}, {4, 115}, {1, 110}, {1, 105}, {3, 75}}));
  reduce(swaps, {.floor = start.value, .per_seed = 1});
  EXPECT_EQ(listed(swaps), (Listing{{1, 150}, {4, 115}}));
  EXPECT_EQ(swaps.at(0).solution, with_items({1, 4, 5}));

  const std::vector<Keyed> inserts = map_example(swaps.at(0).solution, Move::insert);
  EXPECT_EQ(listed(inserts), (Listing{{1, 165}}));
  const Solution end = inserts.at(0).solution;
  EXPECT_EQ(end, with_items({1, 3, 4, 5}));

  EXPECT_EQ(listed(map_example(end, Move::swap)), (Listing{{1, 125}}));
  EXPECT_TRUE(map_example(end, Move::insert).empty());
}

TEST(WorkedExample, ThePaperStopsShortOfTheOptimumAndTheTunedFormDoesNot) {
  ASSERT_EQ(testing::brute_force(worked_example), with_items({1, 2, 4}));
  testing::Team paper(worked_example, mapreduce_method(nullptr), {.settings = {Preset::paper}});
  ASSERT_TRUE(paper.run(100));
  EXPECT_EQ(paper.best().value, 165);
  EXPECT_GT(paper.bound(), 165);
  EXPECT_EQ(testing::sum_of(paper, 1, "mapreduce/totals", "iterations"), 2);

  testing::Team tuned(worked_example, mapreduce_method(nullptr));
  tuned.run(4);
  EXPECT_EQ(tuned.best().value, 170);
}

TEST(PaperNeighbourhood, ASwapMayBringInSeveralItems) {
  const Problem problem{3, 1, {5, 3, 3}, {4, 2, 2}, {4}};
  Random random(2);
  const auto drawn = paper_neighbourhood(problem)->draw({{1, 0, 0}, 5}, Move::swap, random);
  EXPECT_EQ(drawn.solution, (Solution{{0, 1, 1}, 6}));
}

TEST(Reduce, KeepsTheBestDistinctOfEachSeedWithinItsLimits) {
  const std::vector<Keyed> input{{0, {{1}, 5}}, {0, {{2}, 9}}, {0, {{2}, 9}}, {0, {{3}, 7}},
                                 {1, {{4}, 6}}, {2, {{5}, 4}}, {1, {{6}, 6}}};
  const auto values = [&](const ReduceRule& rule) {
    std::vector<Keyed> solutions = input;
    reduce(solutions, rule);
    std::vector<Value> kept;
    kept.reserve(solutions.size());
    for (const Keyed& keyed : solutions) kept.push_back(keyed.solution.value);
    return kept;
  };
  EXPECT_EQ(values({}), (std::vector<Value>{9, 7, 6, 6, 5, 4}));
  EXPECT_EQ(values({.per_seed = 1}), (std::vector<Value>{9, 6, 4}));
  EXPECT_EQ(values({.floor = 6, .per_seed = 2}), (std::vector<Value>{9, 7, 6, 6}));
  EXPECT_EQ(values({.per_seed = 1, .in_all = 2}), (std::vector<Value>{9, 6}));
}

TEST(Seeds, AnItemThatManyPackIsNotContested) {
  std::vector<Solution> sample(16, {{1, 0, 0, 0}, 0});
  for (int index = 0; index < 8; ++index) sample[index].packed[1] = 1;
  sample[0].packed[3] = sample[9].packed[3] = 1;
  const SeedItems items = contested_items({0, 1, 3, 2}, sample);
  EXPECT_EQ(items, (SeedItems{3, 2}));
  EXPECT_EQ(seed_of(sample[0], items), 0);
  EXPECT_EQ(seed_of(sample[1], items), 2);
}

TEST(ShuffleLog, StaysSmallAndKeepsTrueTotals) {
  ShuffleLog log;
  for (int iteration = 1; iteration <= 10'000; ++iteration) {
    log.add({.iteration = iteration, .received = 3});
  }
  const std::vector<Table> tables = log.tables(0);
  const Table& shuffles = *find_table(tables, "mapreduce/shuffles");
  EXPECT_LE(shuffles.row_count(), 256);
  EXPECT_GT(shuffles.at(shuffles.row_count() - 1, "iteration").integer, 9900);
  EXPECT_EQ(find_table(tables, "mapreduce/totals")->at(0, "received").integer, 30'000);
}

}  // namespace
}  // namespace satchel::mapreduce
