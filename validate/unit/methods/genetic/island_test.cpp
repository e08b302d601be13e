#include "methods/genetic/island.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "support/problems.hpp"

namespace satchel::genetic {
namespace {

// Greatest shares of a capacity: 0.6, 0.5, 0.5 and 0.8. Densities: 20, 18, 16 and 5.
const Problem four_items{4, 2, {12, 9, 8, 4}, {6, 2, 5, 2, 1, 10, 1, 16}, {10, 20}};

IslandPlan small_plan(int genes) {
  return {.genes = genes, .population = 10, .crossover = 0.9, .mutation = 0.05};
}

std::vector<std::uint8_t> packed_by(const Decoder& decoder, const Genome& genes) {
  Random random(1);
  return decoder.decode(genes, random).solution.packed;
}

// Fitness is the first gene's size, and every genome that it is shown is noted.
struct FirstGeneDecoder : Decoder {
  Decoded decode(const Genome& genes, Random& /*random*/) const override {
    shown.push_back(genes);
    return {{{}, static_cast<Value>(std::abs(genes[0]) * 1e6)}, 1};
  }
  mutable std::vector<Genome> shown;
};

TEST(PaperDecoder, PacksByProfitOverTheGreatestShareOfACapacity) {
  EXPECT_EQ(packed_by(*paper_decoder(four_items), Genome(4)), (Bytes{1, 0, 1, 0}));
}

TEST(PaperDecoder, AGeneOfOneLiftsTheLeastDenseItemToTheTop) {
  const auto decoder = paper_decoder(four_items);
  const auto first_pair = Bytes{1, 0, 0, 1};
  EXPECT_EQ(packed_by(*decoder, {0, 0, 0, 1.01F}), first_pair);
  // The scale is 12, so 0.7 lifts the last item's density to 15.5, still under the third's 16.
  EXPECT_EQ(packed_by(*decoder, {0, 0, 0, 0.7F}), (Bytes{1, 0, 1, 0}));
  EXPECT_EQ(packed_by(*decoder, {0, 0, 0, 0.75F}), first_pair);
}

TEST(Decoders, GiveFeasibleMaximalSolutionsAtTheirTrueValue) {
  Random random(2);
  for (int trial = 0; trial < 200; ++trial) {
    const Problem problem =
        testing::random_problem(random, random.between(2, 90), random.between(1, 12));
    Relaxation relaxation(problem);
    const auto decoder =
        trial % 2 == 0 ? paper_decoder(problem) : core_decoder({problem, relaxation, 16, 20});
    Genome genes(problem.n);
    for (float& gene : genes) gene = static_cast<float>(random.uniform(-3, 3));
    const Solution solution = decoder->decode(genes, random).solution;
    const Packing packing(problem, solution.packed);
    ASSERT_TRUE(packing.feasible());
    ASSERT_EQ(packing.value(), solution.value);
    for (int item = 0; item < problem.n; ++item)
      ASSERT_TRUE(packing.has(item) || !packing.fits(item));
  }
}

TEST(CoreDecoder, AnEncodedSolutionDecodesToNoWorse) {
  Random random(3);
  for (int trial = 0; trial < 30; ++trial) {
    const Problem problem = testing::correlated_problem(random, 18, 4);
    Relaxation relaxation(problem);
    const auto decoder = core_decoder({problem, relaxation, 4, 2});
    const Solution optimum = testing::brute_force(problem);
    EXPECT_EQ(decoder->decode(decoder->encode(optimum).value(), random).solution.value,
              optimum.value);
  }
}

TEST(Island, StartsFromTheZeroGenomeAndStopsAtItsEvaluations) {
  IslandPlan plan = small_plan(3);
  plan.evaluations = 37;
  Island island(plan, Random(4));
  const FirstGeneDecoder decoder;
  island.evolve(decoder, 1000, 0);
  EXPECT_TRUE(island.finished());
  ASSERT_EQ(decoder.shown.size(), 37);
  EXPECT_EQ(decoder.shown[0], Genome(3));
  EXPECT_EQ(island.tally().generations, 4);  // 10 founders, then 9 children beside the elite
  for (const Genome& genes : decoder.shown) {
    for (const float gene : genes) EXPECT_LE(std::abs(gene), 1);
  }
}

TEST(Island, NeverLosesItsFittest) {
  Island island(small_plan(1), Random(5));
  const FirstGeneDecoder decoder;
  Value best = 0;
  for (int generation = 0; generation < 50; ++generation) {
    for (const Solution& met : island.evolve(decoder, generation == 0 ? 10 : 9, 0).found) {
      best = std::max(best, met.value);
    }
    ASSERT_EQ(island.population().size(), 10);
    ASSERT_EQ(island.population().front().fitness, best);
  }
}

TEST(Island, SelectsInProportionToFitnessAboveTheLeast) {
  const FirstGeneDecoder decoder;
  int copies = 0;
  for (int trial = 0; trial < 4000; ++trial) {
    Island island({.genes = 1, .population = 3, .range = 0}, Random(trial));
    island.evolve(decoder, 3, 0);
    island.admit({{0.5F}, 1000});
    island.admit({{0.25F}, 1100});
    island.admit({{0.75F}, 1300});
    island.evolve(decoder, 1, 0);
    copies += decoder.shown.back()[0] == 0.75F ? 1 : 0;
  }
  EXPECT_NEAR(copies, 3000, 100);
}

TEST(Island, AChildLiesBetweenItsParents) {
  const FirstGeneDecoder decoder;
  Island island({.genes = 50, .population = 2, .crossover = 1, .range = 0}, Random(6));
  island.evolve(decoder, 2, 0);
  island.add_parent(Genome(50, 1));
  island.evolve(decoder, 1, 0);
  const auto [least, most] = std::ranges::minmax(decoder.shown.back());
  EXPECT_TRUE(0 <= least && least < 0.2 && 0.8 < most && most <= 1);
}

TEST(Island, StartsAfreshWhenItsPatienceRunsOut) {
  Island island({.genes = 1, .population = 2, .range = 0, .patience = 3}, Random(7));
  island.evolve(FirstGeneDecoder(), 4, 0);
  EXPECT_EQ(island.tally().restarts, 0);
  island.evolve(FirstGeneDecoder(), 1, 0);
  EXPECT_EQ(island.tally().restarts, 1);
  EXPECT_TRUE(island.population().empty());
}

}  // namespace
}  // namespace satchel::genetic
