#include "portfolio/roles/scheduler.hpp"

#include <gtest/gtest.h>

namespace satchel {
namespace {

std::vector<int> turns_taken(int improver) {
  Scheduler scheduler;
  for (const double weight : {1.0, 0.05, 0.05}) scheduler.add(weight);
  std::vector<int> turns(3);
  for (int turn = 0; turn < 1100; ++turn) {
    const int role = scheduler.queue().front();
    scheduler.charge(role, 1, role == improver && turns[role] % 10 == 0);
    ++turns[role];
  }
  return turns;
}

TEST(Scheduler, TimeFollowsWeightsAndThenResults) {
  EXPECT_NEAR(turns_taken(-1)[1], 50, 2);
  const std::vector<int> turns = turns_taken(1);
  EXPECT_GT(turns[1], 300);
  EXPECT_GT(turns[2], 20);
}

}  // namespace
}  // namespace satchel
