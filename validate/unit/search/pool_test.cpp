#include "search/pool.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <stdexcept>

#include "search/parallel.hpp"

namespace satchel {
namespace {

Problem three_items() { return {3, 1, {5, 4, 3}, {2, 2, 2}, {4}}; }

TEST(Pool, KeepsTheBestDistinctSolutions) {
  const Problem problem = three_items();
  Pool pool(problem, 2);
  EXPECT_TRUE(pool.offer({{0, 1, 1}, 7}));
  EXPECT_FALSE(pool.offer({{0, 1, 1}, 7}));
  EXPECT_FALSE(pool.offer({{1, 0, 0}, 5}));
  EXPECT_TRUE(pool.offer({{1, 1, 0}, 9}));
  EXPECT_EQ(pool.members(), (std::vector<Solution>{{{1, 1, 0}, 9}, {{0, 1, 1}, 7}}));
  EXPECT_FALSE(pool.proved());
  pool.tighten(3);
  EXPECT_EQ(pool.bound(), 9);
}

TEST(Pool, RefusesWhatIsFalse) {
  const Problem problem = three_items();
  Pool pool(problem, 2);
  EXPECT_THROW(pool.offer({{1, 1, 1}, 12}), std::logic_error);
  EXPECT_THROW(pool.offer({{1, 0, 0}, 6}), std::logic_error);
  pool.tighten(8);
  EXPECT_THROW(pool.offer({{1, 1, 0}, 9}), std::logic_error);
}

TEST(Tasks, AllRunAndAFaultComesOut) {
  std::atomic<int> sum = 0;
  const auto task = [&](int index) {
    sum += index;
    if (index == 3) throw std::runtime_error("fault");
  };
  EXPECT_THROW(run_tasks(10, 3, task), std::runtime_error);
  EXPECT_EQ(sum, 45);
}

}  // namespace
}  // namespace satchel
