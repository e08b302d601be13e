// Runs CUDA source with no GPU. Each thread of a block is a fiber that runs until it must wait, and
// the next one is drawn at random, so a missing barrier shows. It says nothing of speed or of
// memory ordering.
#pragma once

#include <cstdint>
#include <functional>

#include "cuda/kernels.hpp"
#include "model/random.hpp"

#define __device__
#define __forceinline__ inline

namespace satchel::cuda {

struct Index {
  unsigned x = 0;
};
inline Index threadIdx, blockIdx, blockDim;

void __syncthreads();
std::int64_t exchange_in_warp(unsigned mask, std::int64_t value, int lane_mask);

template <class Integer>
Integer __shfl_xor_sync(unsigned mask, Integer value, int lane_mask) {
  return static_cast<Integer>(exchange_in_warp(mask, value, lane_mask));
}

// Shared memory begins as rubbish. Throws std::logic_error for a shape that a device would refuse,
// and if some threads wait for others that never come.
void emulate(const LaunchShape& shape, Random& random,
             const std::function<void(std::byte* shared)>& kernel);

// The kernel that a device would run for this plan.
void emulate_launch(const Plan& plan, const Memory& memory, Random& random);

}  // namespace satchel::cuda
