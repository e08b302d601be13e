// What the host needs in order to launch a plan: its kernel and the launch's shape.
#pragma once

#include "cuda/core.hpp"

namespace satchel::cuda {

inline constexpr int warp_threads = 32;

// The blocks of a launch on each multiprocessor. Three leave a thread 168 registers, enough for the
// slack of 32 rows; more would only make each search of a short launch shorter.
inline constexpr int resident_blocks = 3;

inline constexpr std::size_t portable_shared_bytes = 48 << 10;  // a block's, on every device

// Shared memory holds a SearchResult for each warp, then the block's core if that fits.
inline constexpr std::size_t reduction_bytes =
    padded_bytes<SearchResult>(max_block_threads / warp_threads);

// Odd, so that threads that read one row of different slots spread over all the banks.
SATCHEL_PORTABLE constexpr int shared_stride(int lanes) { return lanes + 1; }

SATCHEL_PORTABLE constexpr bool core_fits_shared(int lanes) {
  return reduction_bytes + core_bytes(shared_stride(lanes)) <= portable_shared_bytes;
}

struct LaunchShape {
  int blocks;
  int threads;  // whole warps
  std::size_t shared_bytes;
};

inline LaunchShape shape_of(const Plan& plan) {
  const int lanes = lanes_for(plan.rows);
  const bool staged = plan.is_tuned() && core_fits_shared(lanes);
  return {plan.blocks(), round_up(plan.block_threads, warp_threads),
          reduction_bytes + (staged ? core_bytes(shared_stride(lanes)) : 0)};
}

// The address of a __global__ void(Plan, Memory). Only a build with the toolkit has it.
const void* kernel_for(const Plan& plan);

}  // namespace satchel::cuda
