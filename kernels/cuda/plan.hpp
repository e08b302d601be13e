// A batch of searches as a kernel sees it: what to run, where its numbers are, and what each block
// reports. The CPU runs the same plans, and gives the same reports bit for bit.
#pragma once

#include <cstddef>

#include "cuda/portable.hpp"

namespace satchel::cuda {

enum class Search {
  core_grasp,  // tuned: on cores, in 32-bit lanes
  core_anneal,
  paper_grasp,  // as published: on all items, in 64-bit integers
  paper_anneal,
};

// Four warps: several blocks fit a multiprocessor, each with its own core in shared memory.
inline constexpr int max_block_threads = 128;

// Called on the CPU only, where it may throw to end a search that cannot be split over launches.
struct HostCallback {
  void (*call)(const void* argument) = nullptr;
  const void* argument = nullptr;
};

struct Plan {
  Search search = Search::core_anneal;
  int searches = 0;         // one for each thread
  int block_threads = 1;    // up to max_block_threads; the last block may have fewer
  std::uint64_t key = 0;    // of the random streams: made from seed, rank and role
  std::uint32_t batch = 0;  // with the thread's number, names its stream
  int items = 0;            // of the whole problem; a core has its own
  int rows = 0;
  int cores = 0;  // block b works on core b modulo this
  int steps = 0;  // what each search may take in this launch

  bool resume = false;           // paper_grasp: go on from where the last launch stopped
  float alpha = 0;               // paper_grasp
  int removals = 0;              // core_grasp: items rebuilt in a round
  double temperature = 0;        // paper_anneal: the first
  double cooling = 0;            // annealing: what one temperature is of the one before
  HostCallback between_steps{};  // paper_anneal

  SATCHEL_PORTABLE int blocks() const { return (searches + block_threads - 1) / block_threads; }
  SATCHEL_PORTABLE bool is_tuned() const {
    return search == Search::core_grasp || search == Search::core_anneal;
  }
};

struct Memory {
  const std::byte* input = nullptr;  // CoreTables for each core, or ProblemTables
  std::byte* scratch = nullptr;      // the searches' own; it outlives a launch
  std::byte* output = nullptr;       // for each block, a SearchResult and then its solution's words
};

// What one search, or one block of them, has to show.
struct SearchResult {
  std::int64_t value = -1;      // of the best feasible solution, in the input's units; -1 if none
  std::int64_t steps = 0;       // taken, in all
  std::int32_t thread = 0;      // the first that reached this value
  std::int32_t unfinished = 0;  // searches that need another launch

  // Commutative and associative, so that any order of reduction gives the same result.
  SATCHEL_PORTABLE void merge(const SearchResult& other) {
    if (other.value > value || (other.value == value && other.thread < thread)) {
      value = other.value;
      thread = other.thread;
    }
    steps += other.steps;
    unfinished += other.unfinished;
  }
};

inline constexpr int core_slots = 2 * word_bits;  // a solution on a core lives in four registers

SATCHEL_PORTABLE int solution_words(const Plan& plan) {
  return words_for(plan.is_tuned() ? core_slots : plan.items);
}
SATCHEL_PORTABLE std::size_t report_bytes(const Plan& plan) {
  return sizeof(SearchResult) + solution_words(plan) * sizeof(Word);
}
SATCHEL_PORTABLE SearchResult* result_of(const Plan& plan, std::byte* output, int block) {
  return reinterpret_cast<SearchResult*>(output + block * report_bytes(plan));
}
SATCHEL_PORTABLE Word* words_of(SearchResult* result) {
  return reinterpret_cast<Word*>(result + 1);
}

}  // namespace satchel::cuda
