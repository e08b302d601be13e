#include "cuda/host.hpp"

#include "cuda/searches.hpp"

namespace satchel::cuda {
namespace {

template <class S>
void search_in_turn(const Plan plan, const Memory& memory, int block) {
  const auto tables = S::Tables::of(plan, memory.input, block);
  SearchResult* report = result_of(plan, memory.output, block);
  const int first = block * plan.block_threads;
  SearchResult best{.thread = first};
  for (int thread = first; thread < std::min(first + plan.block_threads, plan.searches); ++thread) {
    S search(plan, tables, Scratch<false>(memory.scratch + thread * S::scratch_bytes(plan)),
             thread);
    best.merge(search.run());
    if (best.thread == thread) search.write_best(words_of(report));
  }
  *report = best;
}

// Flattening compiles the whole search for the instruction set of its caller.
template <class S>
[[gnu::flatten]] void search_baseline(const Plan& plan, const Memory& memory, int block) {
  search_in_turn<S>(plan, memory, block);
}

#ifdef __x86_64__
template <class S>
[[gnu::flatten, gnu::target("avx2,bmi,bmi2,popcnt")]] void search_avx2(const Plan& plan,
                                                                       const Memory& memory,
                                                                       int block) {
  search_in_turn<S>(plan, memory, block);
}

template <class S>
[[gnu::flatten, gnu::target("avx512f,avx512vl,avx512dq,bmi,bmi2,popcnt")]] void search_avx512(
    const Plan& plan, const Memory& memory, int block) {
  search_in_turn<S>(plan, memory, block);
}
#endif

}  // namespace

std::size_t scratch_bytes_each(const Plan& plan) {
  return with_search<false>(plan,
                            [&](auto tag) { return decltype(tag)::Type::scratch_bytes(plan); });
}

Vectors widest_vectors() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq")) {
    return Vectors::avx512;
  }
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) return Vectors::avx2;
#endif
  return Vectors::baseline;
}

void run_block_on_host(const Plan& plan, const Memory& memory, int block,
                       [[maybe_unused]] Vectors vectors) {
  with_search<false>(plan, [&](auto tag) {
    using S = typename decltype(tag)::Type;
#ifdef __x86_64__
    if (vectors == Vectors::avx512) return search_avx512<S>(plan, memory, block);
    if (vectors == Vectors::avx2) return search_avx2<S>(plan, memory, block);
#endif
    search_baseline<S>(plan, memory, block);
  });
}

}  // namespace satchel::cuda
