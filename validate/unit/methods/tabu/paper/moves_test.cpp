#include "methods/tabu/paper/moves.hpp"

#include <gtest/gtest.h>

#include "methods/tabu/paper/master_policy.hpp"
#include "methods/tabu/paper/slave.hpp"
#include "support/problems.hpp"

namespace satchel::tabu {
namespace {

// With items 0 and 1 packed the slacks are 3 and 1. Item 0 is the heavier for its profit in the
// first row, and item 1 in the second.
const Problem two_rows{4, 2, {10, 10, 9, 12}, {6, 2, 1, 7, 4, 8, 8, 3}, {10, 10}};
const Bytes first_two{1, 1, 0, 0};
const Settings as_published{Preset::paper};

Report report_with_spread(int distance) {
  Report report{.strategy = {.tenure = 4, .drops = 2, .patience = 20}};
  report.found.assign(2, {Bytes(100), 1});
  std::fill_n(report.found[1].packed.begin(), distance, 1);
  return report;
}

TEST(PaperMove, DropsFromTheRowOfLeastSlackAndHoldsWhatMoved) {
  Packing packing(two_rows, first_two);
  TabuList tabu(4);
  PaperMoves(two_rows).move(packing, tabu, 1, 2, 20);
  EXPECT_EQ(packing.solution().packed, (Bytes{1, 0, 1, 0}));
  EXPECT_FALSE(tabu.holds(0));
  for (int move = 0; move < 3; ++move, tabu.tick()) {
    EXPECT_EQ(tabu.holds(1), move < 2);
    EXPECT_EQ(tabu.holds(2), move < 2);
  }
}

TEST(PaperMove, DropsNoTabuItemAndAddsOneOnlyToBeatTheBest) {
  for (const Value best : {21, 22}) {
    Packing packing(two_rows, first_two);
    TabuList tabu(4);
    tabu.hold(1, 5);
    tabu.hold(3, 5);
    PaperMoves(two_rows).move(packing, tabu, 1, 2, best);
    EXPECT_EQ(packing.value(), best == 21 ? 22 : 10);
  }
}

TEST(PaperIntensification, ExchangesOnlyForAMoreProfitableItemThatFits) {
  const PaperMoves moves(two_rows);
  Packing packing(two_rows, first_two);
  moves.exchange(packing, 1);
  EXPECT_EQ(packing.solution().packed, first_two);
  moves.exchange(packing, 0);
  EXPECT_EQ(packing.solution().packed, (Bytes{0, 1, 0, 1}));
}

TEST(PaperIntensification, OscillationReachesWhatNoExchangeCan) {
  const Problem problem{3, 1, {5, 5, 12}, {3, 3, 6}, {6}};
  const PaperMoves moves(problem);
  Random random(1);
  Packing packing(problem, Bytes{1, 1, 0});
  moves.exchange(packing, 0);
  EXPECT_EQ(packing.value(), 10);
  for (int attempt = 0; attempt < 20; ++attempt) moves.oscillate(packing, 1, random);
  EXPECT_EQ(packing.solution().packed, (Bytes{0, 0, 1}));
}

TEST(PaperDiversification, ForcesOutTheFrequentAndInTheRare) {
  Random random(2);
  int both = 0;
  for (int trial = 0; trial < 50; ++trial) {
    Packing packing(two_rows, first_two);
    TabuList tabu(4);
    PaperMoves(two_rows).diversify(packing, tabu, {95, 50, 50, 5}, 100, 0.1, 3, random);
    EXPECT_TRUE(packing.feasible());
    EXPECT_TRUE(tabu.holds(0) || tabu.holds(3));
    EXPECT_FALSE(tabu.holds(1) || tabu.holds(2));
    EXPECT_FALSE(tabu.holds(0) && packing.has(0));
    EXPECT_TRUE(!tabu.holds(3) || packing.has(3));  // even if others must make room
    both += tabu.holds(0) && tabu.holds(3) ? 1 : 0;
  }
  EXPECT_GT(both, 0);
}

TEST(PaperSlave, ReturnsItsBestDistinctSolutionsOnProblemsOfEveryStyle) {
  Random random(3);
  for (int trial = 0; trial < 100; ++trial) {
    const Problem problem =
        testing::random_problem(random, random.between(2, 60), random.between(1, 12));
    const PaperMoves moves(problem);
    PaperSlave slave(problem, as_published, random.stream(trial));
    slave.take({.strategy = draw_paper_strategy(as_published, random)});
    Outcome outcome = slave.search(moves, 1);
    ASSERT_FALSE(outcome.complete);
    while (slave.busy()) outcome = slave.search(moves, 100);
    ASSERT_TRUE(outcome.complete);
    const auto& found = outcome.report.found;
    ASSERT_LE(found.size(), 5);
    ASSERT_GE(found.back().value, outcome.report.start_value);
    for (auto solution = found.begin(); solution != found.end(); ++solution) {
      const Packing packing(problem, solution->packed);
      ASSERT_TRUE(packing.feasible() && packing.value() == solution->value);
      ASSERT_EQ(std::count(found.begin(), found.end(), *solution), 1);
      ASSERT_LE(solution->value, found.back().value);
    }
  }
}

TEST(PaperMaster, SendsASlaveRoamingIfItsBestLieCloseAndTheReverse) {
  Random random(4);
  for (int trial = 0; trial < 50; ++trial) {
    const Strategy roaming = revise_strategy(report_with_spread(2), as_published, random);
    EXPECT_TRUE(roaming.tenure > 4 && roaming.drops > 2 && roaming.patience < 20);
    const Strategy staying = revise_strategy(report_with_spread(40), as_published, random);
    EXPECT_TRUE(staying.tenure < 4 && staying.drops == 1 && staying.patience > 20);
  }
}

TEST(PaperMaster, ARoundEndsWithItsLastReport) {
  Round round(2);
  for (int repeat = 0; repeat < 2; ++repeat) {
    EXPECT_TRUE(round.add(1, {.slave = 1, .slaves = 2}).empty());
    EXPECT_TRUE(round.add(0, {.slave = 0, .slaves = 1}).empty());
    const Round::Reports reports = round.add(1, {.slave = 0, .slaves = 2});
    ASSERT_EQ(reports.size(), 2);
    EXPECT_EQ(reports.at(1).at(1).slave, 1);
  }
}

}  // namespace
}  // namespace satchel::tabu
