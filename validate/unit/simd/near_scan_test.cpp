#include "simd/near_scan.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "simd/targets.hpp"
#include "support/near_scans.hpp"
#include "support/problems.hpp"

namespace satchel::simd {
namespace {

template <class Scanner>
std::pair<int, std::vector<NearSwap>> bar_and_swaps(Scanner scanner, const NearScan& scan,
                                                    std::size_t room) {
  std::vector<NearSwap> swaps(room);
  const Shortlist shortlist = scanner(scan, swaps);
  swaps.resize(shortlist.count);
  return {shortlist.bar, swaps};
}

TEST(NearScan, EveryInstructionSetAgreesWithTheScalarTwin) {
  Random random(1);
  std::size_t scored = 0;
  for (int trial = 0; trial < 60; ++trial) {
    const int rows = random.chance(0.1) ? 70 : random.between(1, 34);
    const int items = random.between(2, 260);
    const Problem problem = random.chance(0.5) ? testing::random_problem(random, items, rows)
                                               : testing::correlated_problem(random, items, rows);
    testing::CoreScan core(problem, random.between(2, 260), random);
    NearScan& scan = core.lanes().scan();
    for (int step = 0; step < 12; ++step) {
      scan.wanted = random.between(1, 20);
      core.lanes().set_margin(random.uniform(-1, 4));
      core.lanes().set_gain(random.uniform(0.01, 1));
      core.freeze(random.between(0, scan.size - 1));
      const std::size_t room = random.chance(0.2) ? 3 : 128;
      const auto expected = bar_and_swaps(scan_near_scalar, scan, room);
      for (const std::string& target : vector_targets()) {
        use_vector_target(target);
        ASSERT_EQ(bar_and_swaps(scan_near, scan, room), expected) << target << ' ' << trial;
      }
      use_vector_target("");
      if (expected.second.empty()) break;
      scored += expected.second.size();
      const NearSwap move = expected.second[random.below(expected.second.size())];
      core.swap(move.out, move.in);
    }
  }
  EXPECT_GT(scored, 3000U);
}

// The score of any swap, straight from its definition.
int true_score(const NearScan& scan, int out, int in) {
  int score = 2 * (scan.merit[in] - scan.merit[out]);
  for (int row = 0; row < scan.rows; ++row) {
    const int past_margin = scan.by_row[row * scan.size + in] - scan.by_row[row * scan.size + out] -
                            scan.slack[row] + scan.margin[row];
    score -= std::max(0, past_margin - scan.knee[row]) + std::max(0, past_margin + scan.knee[row]);
  }
  return score;
}

TEST(NearScan, TheShortlistMostlyHoldsTheBestOfAllSwaps) {
  Random random(2);
  int hits = 0;
  constexpr int trials = 40;
  for (int trial = 0; trial < trials; ++trial) {
    testing::CoreScan core(testing::correlated_problem(random, 200, 30), 128, random);
    const NearScan& scan = core.lanes().scan();
    int best = INT32_MIN;
    for (int out = 0; out < scan.size; ++out) {
      for (int in = 0; in < std::ssize(core.lanes().items()); ++in) {
        if (core.packed(out) && !core.packed(in)) best = std::max(best, true_score(scan, out, in));
      }
    }
    const auto swaps = bar_and_swaps(scan_near, scan, 128).second;
    ASSERT_LT(swaps.size(), 64U);  // of some 4,000
    for (const NearSwap& swap : swaps) ASSERT_EQ(swap.score, true_score(scan, swap.out, swap.in));
    hits += std::any_of(swaps.begin(), swaps.end(),
                        [&](const NearSwap& swap) { return swap.score == best; })
                ? 1
                : 0;
  }
  EXPECT_GE(hits, trials * 3 / 4);
}

}  // namespace
}  // namespace satchel::simd
