// The push walk's kernels against their scalar twins, on every instruction set here.
#include "simd/push_scan.hpp"

#include <gtest/gtest.h>

#include <vector>

#include "model/random.hpp"
#include "simd/targets.hpp"

namespace satchel::simd {
namespace {

class PushKernel : public ::testing::TestWithParam<std::string> {
 protected:
  void SetUp() override { use_vector_target(GetParam()); }
  void TearDown() override { use_vector_target(""); }
};

template <class Number>
std::vector<Number> drawn_numbers(int count, std::int64_t size, Random& random) {
  std::vector<Number> numbers(count);
  for (Number& number : numbers) number = static_cast<Number>(random.between(-size, size));
  return numbers;
}

// Small ranges make many ties.
TEST_P(PushKernel, ScanMatchesItsTwin) {
  int barred = 0;
  for (int seed = 0; seed < 1000; ++seed) {
    Random random(seed);
    const int count = push_block * random.between(1, 5);
    const int rows = random.between(0, 4);
    const std::int64_t size = std::int64_t{1} << random.between(0, 29);
    const auto merit = drawn_numbers<std::int32_t>(count, size, random);
    const auto load = drawn_numbers<std::int32_t>(count * rows, size, random);
    const auto noise = drawn_numbers<float>(count, 9, random);
    const auto tabu_until = drawn_numbers<std::int32_t>(count, 50, random);
    const auto slack = drawn_numbers<float>(rows, size, random);
    const std::vector<float> price(rows, static_cast<float>(random.uniform()));
    const std::vector<float> steep(rows, static_cast<float>(random.uniform(1, 5)));
    const PushScan scan{count,
                        rows,
                        merit.data(),
                        load.data(),
                        noise.data(),
                        tabu_until.data(),
                        slack.data(),
                        price.data(),
                        steep.data(),
                        random.chance(0.5) ? 0 : static_cast<float>(random.uniform()),
                        random.between(-55, 20)};
    ASSERT_EQ(scan_pushes(scan), scan_pushes_scalar(scan)) << seed;
    barred += scan_pushes(scan) < 0 ? 1 : 0;
  }
  EXPECT_GT(barred, 10);
  EXPECT_LT(barred, 200);
}

TEST_P(PushKernel, SubtractionMatchesItsTwin) {
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const int count = push_block * random.between(1, 5);
    std::vector<std::uint64_t> bits(count / 64);
    for (std::uint64_t& word : bits) word = random.next();
    auto sums = drawn_numbers<std::int32_t>(count, 1 << 29, random);
    auto expected = sums;
    const int change = random.between(-(1 << 29), 1 << 29);
    subtract_where(bits.data(), change, sums.data(), count);
    subtract_where_scalar(bits.data(), change, expected.data(), count);
    ASSERT_EQ(sums, expected) << seed;
  }
}

INSTANTIATE_TEST_SUITE_P(Targets, PushKernel, ::testing::ValuesIn(vector_targets()),
                         [](const auto& info) { return info.param; });

}  // namespace
}  // namespace satchel::simd
