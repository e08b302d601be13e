// The prover's vector kernels against their scalar twins, on every instruction set here.
#include <gtest/gtest.h>

#include <vector>

#include "model/random.hpp"
#include "simd/box_filter.hpp"
#include "simd/eliminate.hpp"
#include "simd/targets.hpp"

namespace satchel::simd {
namespace {

class ProverKernel : public ::testing::TestWithParam<std::string> {
 protected:
  void SetUp() override { use_vector_target(GetParam()); }
  void TearDown() override { use_vector_target(""); }
};

std::vector<BoxLanes> random_prices(Random& random, int rows) {
  std::vector<BoxLanes> prices(rows);
  for (BoxLanes& price : prices) std::fill_n(price.lane, box_fanout, random.below(1 << 16));
  return prices;
}

TEST_P(ProverKernel, BoxFilterMatchesItsTwin) {
  constexpr std::uint32_t count = 9;  // of blocks, and of queries
  std::size_t passed_in_all = 0;
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const int rows = random.between(1, 6);
    const bool points = random.chance(0.5);
    const int range = 1 << random.between(1, 16);
    const auto draw = [&] { return random.chance(0.05) ? UINT16_MAX : random.below(range); };
    std::vector<BoxLanes> blocks(count * box_block_size(rows, points));
    for (BoxLanes& lanes : blocks) std::generate_n(lanes.lane, box_fanout, draw);
    std::vector<std::uint16_t> lanes(count * (BoxQueries::budgets + rows));
    std::generate(lanes.begin(), lanes.end(), draw);
    std::vector<std::uint32_t> first_child;
    std::vector<BoxProbe> probes;
    for (std::uint32_t index = 0; index < count; ++index) {
      first_child.push_back(random.below(1000));
      probes.push_back({index, random.below(count)});
    }
    const auto prices = random_prices(random, rows);
    const auto own_prices = random_prices(random, rows);
    const BoxLevel level{rows, prices.data(), blocks.data(), points ? nullptr : first_child.data()};
    const BoxQueries queries{lanes.data(), own_prices.data()};

    std::vector<BoxProbe> passed(count * box_fanout);
    std::vector<BoxProbe> expected = passed;
    passed.resize(filter_boxes(level, queries, probes, passed.data()));
    expected.resize(filter_boxes_scalar(level, queries, probes, expected.data()));
    ASSERT_EQ(passed, expected) << "seed " << seed;
    passed_in_all += passed.size();
  }
  EXPECT_GT(passed_in_all, 1000);
}

TEST_P(ProverKernel, EliminationMatchesItsTwinToTheBit) {
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const int height = padded_height(random.between(2, 70));
    const int columns = random.between(1, 20);
    const auto draw = [&](int size) {
      std::vector<double> numbers(size);
      for (double& number : numbers) number = random.uniform(-5, 5);
      return numbers;
    };
    auto cells = draw(height * columns);
    auto values = draw(height);
    auto norms = draw(height);
    auto twin_cells = cells;
    auto twin_values = values;
    auto twin_norms = norms;
    const int row = random.below(height);
    const int entering = random.below(columns);
    eliminate(cells, height, row, entering, values.data(), norms.data());
    eliminate_scalar(twin_cells, height, row, entering, twin_values.data(), twin_norms.data());
    ASSERT_EQ(cells, twin_cells);
    ASSERT_EQ(values, twin_values);
    ASSERT_EQ(norms, twin_norms);

    sum_row_squares(cells, height, norms.data());
    for (int index = 0; index < height; ++index) {
      ASSERT_NEAR(norms[index], twin_norms[index], 1e-12 * twin_norms[index]);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Targets, ProverKernel, ::testing::ValuesIn(vector_targets()));

}  // namespace
}  // namespace satchel::simd
