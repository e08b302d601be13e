// How a rank's memory limit is divided. The presolved problem, the pool and the LP come first. Then
// each role gets its footprint, on as many threads as fit, and what is left is for tables, lists
// and populations, which shrink to suit it.
#pragma once

#include <cstdint>
#include <vector>

#include "model/presolve/presolve.hpp"
#include "portfolio/options.hpp"
#include "transport/transport.hpp"

namespace satchel {

struct MemoryPlan {
  int pool_size = 0;
  std::uint64_t lp_bytes = 0;
  std::vector<int> threads;  // for each of the methods; 0 if it does not run
  std::uint64_t spare = 0;   // beyond the footprints
  bool reduced = false;      // some role that was asked for has fewer threads, or none
};

// Collective: all ranks plan with the least limit among them, so that they form the same teams. A
// limit below memory_needed() is taken to be that much. Throws InputError if a method that was
// asked for by name does not support the problem.
MemoryPlan plan_memory(const Instance& instance, const PresolvedSize& size,
                       const SolveOptions& options, const Transport& transport);

// The least limit at which the method runs, or under "auto" one of them, on one thread. It does not
// count the Instance. If a glance shows that options.memory_limit is enough, it may say more than
// the least, but not more than that limit.
std::uint64_t memory_needed(const Instance& instance, const SolveOptions& options);

}  // namespace satchel
