// What one thread of a block does on a device: help to copy the core to shared memory, search, and
// join in the reduction. Only nvcc and the tests' emulator, which supply CUDA's names, compile it.
#pragma once

#include "cuda/kernels.hpp"
#include "cuda/searches.hpp"

namespace satchel::cuda {

// Neighbouring threads copy neighbouring words. A core that does not fit is read where it is.
template <class S>
__device__ __forceinline__ CoreTables stage(const CoreTables& core, std::byte* shared) {
  const int lanes = S::lanes > 0 ? S::lanes : core.lanes;
  if (!core_fits_shared(lanes)) return core;
  const CoreTables staged{shared, lanes, shared_stride(lanes)};
  const int first = static_cast<int>(threadIdx.x);
  const int threads = static_cast<int>(blockDim.x);
  auto* head = reinterpret_cast<CoreHead*>(shared);
  if (first == 0) {
    head->used = core.head().used;
    head->start = core.head().start;
    head->temperature = core.head().temperature;
    head->alpha = core.head().alpha;
  }
  for (int slot = first; slot <= no_slot; slot += threads) {
    head->profit[slot] = core.head().profit[slot];
    head->merit[slot] = core.head().merit[slot];
    head->utility[slot] = core.head().utility[slot];
  }
  auto* rows = const_cast<std::int32_t*>(staged.slack());
  for (int word = first; word < (core_slots + 2) * lanes; word += threads) {
    rows[word / lanes * staged.stride + word % lanes] = core.slack()[word];
  }
  __syncthreads();
  return staged;
}

// The papers' searches read the whole problem through the caches.
template <class S>
__device__ __forceinline__ ProblemTables stage(const ProblemTables& problem,
                                               std::byte* /*shared*/) {
  return problem;
}

// Every thread gets the block's result: by shuffles within a warp, then through shared memory.
__device__ __forceinline__ SearchResult reduce_block(SearchResult result, SearchResult* by_warp) {
  constexpr unsigned whole_warp = 0xffffffff;
  for (int distance = warp_threads / 2; distance > 0; distance /= 2) {
    result.merge({__shfl_xor_sync(whole_warp, result.value, distance),
                  __shfl_xor_sync(whole_warp, result.steps, distance),
                  __shfl_xor_sync(whole_warp, result.thread, distance),
                  __shfl_xor_sync(whole_warp, result.unfinished, distance)});
  }
  if (threadIdx.x % warp_threads == 0) by_warp[threadIdx.x / warp_threads] = result;
  __syncthreads();
  result = by_warp[0];
  for (unsigned warp = 1; warp < blockDim.x / warp_threads; ++warp) result.merge(by_warp[warp]);
  return result;
}

template <class S>
__device__ __forceinline__ void run_block(const Plan& plan, const Memory& memory,
                                          std::byte* shared) {
  const int block = static_cast<int>(blockIdx.x);
  const auto tables = stage<S>(S::Tables::of(plan, memory.input, block), shared + reduction_bytes);

  // The threads that fill up the last warp search nothing, but take part in every barrier.
  const int place = static_cast<int>(threadIdx.x);
  const int thread = block * plan.block_threads + place;
  const bool searches = place < plan.block_threads && thread < plan.searches;
  S search(plan, tables, Scratch<true>(memory.scratch, searches ? thread : 0, plan.searches),
           thread);
  const SearchResult own = searches ? search.run() : SearchResult{-1, 0, thread, 0};

  const SearchResult best = reduce_block(own, reinterpret_cast<SearchResult*>(shared));
  if (best.thread == thread) {
    SearchResult* report = result_of(plan, memory.output, block);
    *report = best;
    search.write_best(words_of(report));
  }
}

}  // namespace satchel::cuda
