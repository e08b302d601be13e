#include <gtest/gtest.h>
#include <zlib.h>

#include <random>

#include "model/bags.hpp"
#include "model/verifier.hpp"
#include "results/file.hpp"
#include "results/sparse_chunk.hpp"

namespace satchel {
namespace {

TEST(SparseChunk, InflatesToTheDenseChunk) {
  std::mt19937 random(1);
  for (std::size_t size = 2; size <= 40; ++size) {
    std::vector<char> zero(size);
    zero[0] = size % 2 == 0 ? '\0' : '0';
    const std::size_t count = 1 + random() % 3000;
    hdf5::SparseChunkPacker packer(zero, count);
    for (const unsigned rarity : {1, 2, 40, 500, 1'000'000}) {
      std::vector<char> dense;
      for (std::size_t place = 0; place < count; ++place) {
        std::vector<char> element = zero;
        if (random() % rarity == 0) {
          for (char& byte : element) byte = static_cast<char>(random());
          packer.put(place, element.data());
        }
        dense.insert(dense.end(), element.begin(), element.end());
      }
      const std::vector<unsigned char> stream = packer.finish();
      std::vector<char> inflated(dense.size());
      uLongf length = inflated.size();
      ASSERT_EQ(uncompress(reinterpret_cast<Bytef*>(inflated.data()), &length, stream.data(),
                           stream.size()),
                Z_OK);
      ASSERT_EQ(inflated, dense);
    }
  }
}

TEST(ResultFile, GivesBackTheHelpersOfBagsWithEveryStatus) {
  const Instance instance =
      with_bags({"gear",
                 DecimalVector({35, 40, 5}, 1),
                 {{"count", DecimalVector({1, 1, 1}), 302}, {"kg", DecimalVector({4, 0, 3})}},
                 {"a", "", "c"},
                 {0, 1, 0},
                 {1, unlimited, 2},
                 Sense::min,
                 7},
                {{{5}}, {{65, 1}}}, {1});
  const Counts x = counts_of_bags(instance, {{{0, 1}}, {{1, 300}, {2, 1}}});
  const Counts other = counts_of_bags(instance, {{{1, 1}}, {}});
  const Verdict verdict = verify(instance, x);
  const std::vector<satchel::Run> runs{
      {.x = x, .value = verdict.value, .loads = verdict.loads, .pool = {x, other}},
      {.value = no_value, .nearest = other},
      {.value = no_value, .bound = no_value, .conflicting_rows = {0, 2, 4}}};
  ResultFile file;
  file.add_instance(0, instance, {});
  for (int run = 0; run < std::ssize(runs); ++run) file.put_run({0, run}, runs[run], {});

  const ResultFile read(file.image({}));
  EXPECT_EQ(read.instance(0), instance);
  for (int index = 0; index < std::ssize(runs); ++index) {
    const satchel::Run run = read.run({0, index});
    EXPECT_EQ(run.x, runs[index].x);
    EXPECT_TRUE(run.loads == runs[index].loads);
    EXPECT_EQ(run.pool, runs[index].pool);
    EXPECT_EQ(run.nearest, runs[index].nearest);
    EXPECT_EQ(run.conflicting_rows, runs[index].conflicting_rows);
  }
}

}  // namespace
}  // namespace satchel
