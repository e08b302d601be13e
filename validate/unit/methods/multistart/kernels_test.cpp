#include <gtest/gtest.h>

#include <cmath>
#include <set>

#include "cuda/gpu.hpp"
#include "cuda/philox.hpp"
#include "emulator.hpp"
#include "lone_rank.hpp"
#include "methods/multistart/devices.hpp"
#include "methods/multistart/planner.hpp"
#include "mock_runtime.hpp"
#include "support/problems.hpp"
#include "transport/transport.hpp"

namespace satchel::cuda {
namespace {

using Reports = std::vector<std::byte>;

// The reports of three launches; only the paper's GRASP carries anything from one to the next.
Reports reports_of(Plan plan, const std::function<const std::byte*(const Plan&)>& launch) {
  Reports all;
  for (int round = 0; round < (plan.search == Search::paper_grasp ? 3 : 1); ++round) {
    const std::byte* output = launch(plan);
    all.insert(all.end(), output, output + plan.blocks() * report_bytes(plan));
    plan.resume = true;
  }
  return all;
}

Reports host_reports(const multistart::Batch& batch, Vectors vectors = widest_vectors()) {
  Buffer scratch(batch.plan.searches * scratch_bytes_each(batch.plan));
  Buffer output(batch.plan.blocks() * report_bytes(batch.plan));
  return reports_of(batch.plan, [&](const Plan& plan) {
    for (int block = 0; block < plan.blocks(); ++block) {
      run_block_on_host(plan, {batch.input->data(), scratch.data(), output.data()}, block, vectors);
    }
    return output.data();
  });
}

// Every kernel: each count of lanes, a core in shared memory and one too large for it, items
// beyond a word and a tile, and a last block with idle threads.
void for_every_kernel(const std::function<void(const multistart::Batch&)>& check) {
  Random random(7);
  for (const Search search :
       {Search::core_grasp, Search::core_anneal, Search::paper_grasp, Search::paper_anneal}) {
    for (const int m : {1, 8, 9, 30, 80, 81}) {
      SCOPED_TRACE(::testing::Message() << "search " << static_cast<int>(search) << ", m " << m);
      const bool tuned = Plan{.search = search}.is_tuned();
      const int n = random.between(2, tuned ? 200 : 80);
      testing::LoneRank rank(testing::random_problem(random, n, m),
                             {tuned ? Preset::tuned : Preset::paper});
      const auto make = tuned ? multistart::core_planner : multistart::paper_planner;
      multistart::Batch batch = make(rank.context, search)->plan({true, 150, 1, 150});
      batch.plan.key = random.next();
      batch.plan.batch = m;
      batch.plan.steps = tuned ? 1500 : 25;
      check(batch);
    }
  }
}

void expect_device_equals_host(Runtime& runtime) {
  Gpu gpu(runtime, 0);
  for_every_kernel([&](const multistart::Batch& batch) {
    const Reports reports = reports_of(batch.plan, [&](const Plan& plan) {
      gpu.launch(plan, batch.input->bytes(), plan.searches * scratch_bytes_each(plan));
      while (!gpu.done()) pause_briefly();
      return gpu.output();
    });
    EXPECT_TRUE(reports == host_reports(batch));
  });
}

TEST(Kernels, EmulatedEqualTheHostBitForBit) {
  static_assert(core_fits_shared(lanes_for(80)) && !core_fits_shared(lanes_for(81)));
  MockRuntime runtime;
  expect_device_equals_host(runtime);
}

TEST(Kernels, OnARealGpuEqualTheHostBitForBit) {
  const GpuList gpus = list_gpus();
  if (gpus.devices.empty()) GTEST_SKIP() << "no GPU: " << gpus.reason;
  expect_device_equals_host(system_runtime());
}

TEST(Kernels, GiveTheSameOnEveryInstructionSet) {
  for_every_kernel([](multistart::Batch batch) {
    batch.plan.searches = 20;
    const Reports plain = host_reports(batch, Vectors::baseline);
    EXPECT_TRUE(plain == host_reports(batch, std::min(Vectors::avx2, widest_vectors())));
    EXPECT_TRUE(plain == host_reports(batch));
  });
}

int sum_through_shared_memory(bool with_barrier) {
  Random random(1);
  int sum = 0;
  emulate({1, 64, 64}, random, [&](std::byte* shared) {
    shared[threadIdx.x] = std::byte{1};
    if (with_barrier) __syncthreads();
    sum += static_cast<int>(shared[threadIdx.x / 2]);
  });
  return sum;
}

TEST(Emulator, ExposesAMissingBarrier) {
  EXPECT_EQ(sum_through_shared_memory(true), 64);
  EXPECT_NE(sum_through_shared_memory(false), 64);
}

TEST(Emulator, RefusesABarrierThatSomeThreadsSkip) {
  Random random(1);
  const auto kernel = [](std::byte*) {
    if (threadIdx.x > 0) __syncthreads();
  };
  EXPECT_THROW(emulate({1, 32, 0}, random, kernel), std::logic_error);
  EXPECT_EQ(sum_through_shared_memory(true), 64);
}

std::vector<std::uint32_t> listed(const Draws& draws) {
  return {draws.a, draws.b, draws.c, draws.d};
}

// Two of the known answers that Philox's authors publish.
TEST(Philox, GivesTheKnownAnswers) {
  EXPECT_EQ(listed(Philox({}, 0).at(0)), listed({0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8}));
  const Philox pi({.key = 0x299f31d0a4093822, .batch = 0x03707344}, 0x13198a2e);
  EXPECT_EQ(listed(pi.at(0x85a308d3243f6a88)),
            listed({0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1}));
}

TEST(Metropolis, FixedPointLogarithmIsClose) {
  Random random(1);
  for (int trial = 0; trial < 100'000; ++trial) {
    const auto draw = static_cast<std::uint32_t>(random.next() >> random.between(32, 63)) | 1;
    ASSERT_NEAR(std::ldexp(minus_log(draw), -log_fraction_bits), -std::log(draw * 0x1p-32), 0.006);
  }
  EXPECT_GE(minus_log(0), minus_log(1));
}

TEST(Slots, BehaveAsASet) {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    std::set<int> members;
    for (int draws = trial; draws > 0; --draws) members.insert(random.below(core_slots));
    Slots slots = Slots::only(no_slot);
    for (const int slot : members) slots = slots ^ Slots::only(slot);
    ASSERT_EQ(slots.size(), std::ssize(members));
    for (int slot = 0; slot < core_slots; ++slot) {
      ASSERT_EQ(slots.has(slot), members.contains(slot));
      const int word = slot / word_bits * word_bits;
      int next = no_slot;
      for (int ahead = word_bits - 1; ahead >= 0; --ahead) {
        const int other = word + (slot + ahead) % word_bits;
        if (members.contains(other)) next = other;
      }
      ASSERT_EQ(slots.next_from(slot), next);
    }
    Slots rest = slots;
    int rank = 0;
    for (const int slot : members) {
      ASSERT_EQ(slots.nth(rank++), slot);
      ASSERT_EQ(rest.pop(), slot);
    }
    ASSERT_EQ(rest.pop(), no_slot);
    ASSERT_TRUE(rest.empty());
  }
}

}  // namespace
}  // namespace satchel::cuda
