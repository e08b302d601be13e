#include "model/problem.hpp"

#include <gtest/gtest.h>

namespace satchel {
namespace {

const Problem reduced{3, 2, {3, 4, 5}, {2, 0, 3, 1, 0, 2}, {4, 2}};

Problem with(void (*change)(Problem&)) {
  Problem problem = reduced;
  change(problem);
  return problem;
}

TEST(ProblemPromises, EachBrokenOneIsNoticed) {
  ASSERT_TRUE(is_reduced(reduced));
  for (const Problem& broken :
       {with([](Problem& p) { p.weights[1] = -1; }), with([](Problem& p) { p.capacity[0] = -1; }),
        with([](Problem& p) { p.profit[2] = 0; }),
        with([](Problem& p) { p.profit[2] = max_total - 7; }),
        with([](Problem& p) { p.weights[0] = max_total - 3; })}) {
    EXPECT_FALSE(is_packing(broken) || is_reduced(broken));
  }
  for (const Problem& loose : {with([](Problem& p) { p.weights[0] = 5; }),
                               with([](Problem& p) { p.weights = {0, 0, 3, 1, 2, 2}; }),
                               with([](Problem& p) { p.capacity[1] = 3; })}) {
    EXPECT_TRUE(is_packing(loose) && !is_reduced(loose));
  }
}

}  // namespace
}  // namespace satchel
