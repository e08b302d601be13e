#include <gtest/gtest.h>

#include "lone_rank.hpp"
#include "methods/multistart/devices.hpp"
#include "methods/multistart/method.hpp"
#include "mock_runtime.hpp"
#include "model/error.hpp"
#include "support/problems.hpp"

namespace satchel::testing {
namespace {

using cuda::ErrorCode;

Problem offloaded_problem(int n = 30) {
  Random random(5);
  return correlated_problem(random, n, 3);
}

Settings few_paper_chains(double chains = 40) {
  return {Preset::paper, {{"anneal-chains", chains}}};
}

bool says(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

TEST(Devices, AreListedAndDescribed) {
  cuda::MockRuntime runtime;
  runtime.devices = 2;
  const GpuList gpus = list_gpus(runtime);
  ASSERT_EQ(gpus.devices.size(), 2);
  EXPECT_EQ(describe_gpu(gpus.devices[1]), "Mock 1 (sm_80, 1 multiprocessors, 16 GiB)");
  EXPECT_NO_THROW(require_gpu(0, runtime));
  cuda::Runtime no_toolkit;
  EXPECT_EQ(list_gpus(no_toolkit).reason, "satchel was built without CUDA");
}

TEST(Devices, OneThatCannotServeIsAnErrorIfAskedForAndOneNoticeIfNot) {
  using Mock = cuda::MockRuntime;
  const std::tuple<ErrorCode Mock::*, ErrorCode, int, std::string> faults[] = {
      {&Mock::on_count, ErrorCode::insufficient_driver, 0, "no NVIDIA driver"},
      {&Mock::on_count, ErrorCode::insufficient_driver, 12040, "serves CUDA 12.4"},
      {&Mock::on_count, ErrorCode::stub_library, 0, "stub"},
      {&Mock::on_count, ErrorCode::no_device, 13000, "no CUDA device"},
      {&Mock::on_select, ErrorCode::unavailable, 13000, "exclusive mode"},
      {&Mock::on_load, ErrorCode::no_kernel_image, 13000, "CMAKE_CUDA_ARCHITECTURES"}};
  for (const auto& [call, code, driver, reason] : faults) {
    Mock runtime;
    runtime.*call = code;
    runtime.driver = driver;
    LoneRank rank(offloaded_problem(), few_paper_chains(4000));
    const auto role = anneal_method(runtime).make(rank.context);
    EXPECT_TRUE(run_to_end(*role));
    ASSERT_EQ(rank.notices.size(), 1);
    EXPECT_PRED2(says, rank.notices[0], reason);
    EXPECT_EQ(role->device(), "cpu");
    rank.context.device = Device::gpu;
    EXPECT_THROW(anneal_method(runtime).make(rank.context)->episode(), InputError);
  }
}

TEST(Offload, TouchesNoDriverBeforeTheFirstEpisodeNorEverForTheCpu) {
  cuda::MockRuntime runtime;
  LoneRank rank(offloaded_problem(), few_paper_chains());
  anneal_method(runtime).make(rank.context)->poll();
  rank.context.device = Device::cpu;
  EXPECT_TRUE(run_to_end(*anneal_method(runtime).make(rank.context)));
  EXPECT_EQ(runtime.calls, 0);
  EXPECT_TRUE(rank.notices.empty());
}

TEST(Offload, RanksOfANodeShareOutItsDevices) {
  cuda::MockRuntime runtime;
  runtime.devices = 2;
  for (int local_rank = 0; local_rank < 4; ++local_rank) {
    LoneRank rank(offloaded_problem());
    rank.context.local_rank = local_rank;
    const auto role = grasp_method(runtime).make(rank.context);
    role->episode();
    EXPECT_EQ(runtime.selected, local_rank % 2);
    EXPECT_EQ(role->device(), local_rank % 2 == 0 ? "Mock 0" : "Mock 1");
  }
}

TEST(Offload, AnEpisodeLaunchesAndAttendCollects) {
  cuda::MockRuntime runtime;
  runtime.polls_to_finish = 2;
  LoneRank rank(offloaded_problem(), {Preset::tuned, {{"grasp-iterations", 40}}});
  const auto role = grasp_method(runtime).make(rank.context);
  EXPECT_EQ(role->episode(), 0);  // opens the device
  EXPECT_GT(role->episode(), 0);
  EXPECT_EQ(role->episode(), 0);
  role->poll();
  EXPECT_EQ(rank.pool.incumbent(), 0);
  EXPECT_FALSE(role->finished());
  role->poll();
  EXPECT_GT(rank.pool.incumbent(), 0);
  EXPECT_TRUE(role->finished());
  EXPECT_EQ(runtime.launched.size(), 1);
}

TEST(Offload, AloneTheCoresSearchWhileTheDeviceDoesAndTheEndWaitsForIt) {
  cuda::MockRuntime runtime;
  runtime.polls_to_finish = 100;
  LoneRank rank(offloaded_problem());
  rank.context.alone = true;
  const auto role = anneal_method(runtime).make(rank.context);
  run_to_end(*role, 3);
  EXPECT_EQ(runtime.launched.size(), 1);
  EXPECT_GT(rank.pool.incumbent(), 0);
}

TEST(Offload, AReproducibleRunDoesNotDependOnTiming) {
  const auto history = [](int polls, double seconds) {
    cuda::MockRuntime runtime;
    runtime.polls_to_finish = polls;
    runtime.launch_seconds = [=](const cuda::Plan&) { return seconds; };
    LoneRank rank(offloaded_problem(80), few_paper_chains(1e6));
    rank.context.reproducible = rank.context.alone = true;
    rank.context.memory_limit = 1 << 16;
    const auto role = anneal_method(runtime).make(rank.context);
    std::vector<std::pair<Work, std::vector<Solution>>> seen;
    for (int turn = 0; turn < 5; ++turn) {
      const Work work = role->episode();
      role->poll();
      seen.emplace_back(work, rank.pool.members());
    }
    EXPECT_EQ(runtime.uploads, 1);
    EXPECT_GT(rank.pool.incumbent(), 0);
    return seen;
  };
  EXPECT_TRUE(history(0, 0.001) == history(7, 3));
}

TEST(Offload, LaunchesShrinkUntilTheyAreShortUnlessTheRunIsReproducible) {
  for (const bool reproducible : {false, true}) {
    cuda::MockRuntime runtime;
    runtime.launch_seconds = [](const cuda::Plan& plan) { return plan.steps * 1e-4; };
    LoneRank rank(offloaded_problem());
    rank.context.reproducible = reproducible;
    run_to_end(*grasp_method(runtime).make(rank.context), 3);
    ASSERT_EQ(runtime.launched.size(), 2);
    const double first = runtime.launch_seconds(runtime.launched[0]);
    EXPECT_GT(first, 1);
    EXPECT_NEAR(runtime.launch_seconds(runtime.launched[1]), reproducible ? first : 0.05, 0.01);
  }
}

TEST(Offload, PaperGraspGoesOnOverLaunchesToTheSameAnswerAsTheCores) {
  const auto answer = [](Device device, std::size_t least_launches) {
    cuda::MockRuntime runtime;
    LoneRank rank(offloaded_problem(150), {Preset::paper, {{"grasp-iterations", 3}}});
    rank.context.device = device;
    EXPECT_TRUE(run_to_end(*grasp_method(runtime).make(rank.context)));
    EXPECT_GE(runtime.launched.size(), least_launches);
    return rank.pool.best();
  };
  EXPECT_EQ(answer(Device::gpu, 2), answer(Device::cpu, 0));
}

TEST(Offload, AFailureOfAnyCallCostsAtMostItsBatch) {
  for (int failing = 0;; ++failing) {
    SCOPED_TRACE(failing);
    cuda::MockRuntime runtime;
    runtime.failing_call = failing;
    runtime.polls_to_finish = 1;
    LoneRank rank(offloaded_problem(), few_paper_chains());
    rank.context.memory_limit = 1 << 13;  // makes two batches of the chains
    const auto role = anneal_method(runtime).make(rank.context);
    ASSERT_TRUE(run_to_end(*role));
    EXPECT_EQ(recorded(*role, "searches"), 40);
    EXPECT_GT(rank.pool.incumbent(), 0);
    if (runtime.calls <= failing) {
      EXPECT_EQ(runtime.launched.size(), 2);
      break;
    }
    ASSERT_EQ(rank.notices.size(), 1);
    EXPECT_PRED2(says, rank.notices[0], "CUDA error 719");
  }
}

TEST(Offload, AFalseReportNeverReachesThePool) {
  for (const Preset preset : {Preset::tuned, Preset::paper}) {
    cuda::MockRuntime runtime;
    runtime.tamper = [](const cuda::Plan& plan, std::byte* output) {
      std::fill_n(cuda::words_of(cuda::result_of(plan, output, 0)), cuda::solution_words(plan),
                  ~cuda::Word{0});
    };
    LoneRank rank(offloaded_problem(), {preset, {{"anneal-chains", 2}}});
    const auto role = anneal_method(runtime).make(rank.context);
    EXPECT_TRUE(run_to_end(*role));
    EXPECT_EQ(recorded(*role, "lost"), 1);
    EXPECT_EQ(role->device(), "Mock 0, then cpu");
    EXPECT_GT(rank.pool.incumbent(), 0);
  }
}

TEST(Offload, WhatCannotBeCutIntoShortLaunchesStaysOnTheCores) {
  cuda::MockRuntime runtime;
  LoneRank rank(offloaded_problem(),
                {Preset::paper, {{"anneal-chains", 1}, {"anneal-cooling", 0.9999}}});
  EXPECT_TRUE(run_to_end(*anneal_method(runtime).make(rank.context)));
  EXPECT_TRUE(runtime.launched.empty());
  EXPECT_EQ(rank.notices.size(), 1);
}

}  // namespace
}  // namespace satchel::testing
