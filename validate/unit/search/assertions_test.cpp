// That the builds which promise assertions have them.
#include <gtest/gtest.h>

#include "search/pool.hpp"
#include "search/walk.hpp"

namespace satchel {
namespace {

TEST(AssertionsDeathTest, StopAtABrokenPromise) {
#ifdef NDEBUG
  GTEST_SKIP() << "this build has no assertions";
#endif
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  const Problem negative{2, 1, {3, 5}, {2, -2}, {3}};
  EXPECT_DEATH(Pool(negative, 1), "is_packing");
  EXPECT_DEATH(Packing(negative).remove(0), "has");
  EXPECT_DEATH(to_lane(7001, 7000), "range");
}

}  // namespace
}  // namespace satchel
