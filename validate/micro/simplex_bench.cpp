// The two dual simplexes on the same LPs, each from a cold start.
#include <benchmark/benchmark.h>

#include "bounds/relaxation.hpp"
#include "methods/exact/tree/tableau.hpp"
#include "support/problems.hpp"

namespace satchel {
namespace {

Problem problem_of(const benchmark::State& state) {
  Random random(1);
  return testing::correlated_problem(random, static_cast<int>(state.range(1)),
                                     static_cast<int>(state.range(0)));
}

void revised(benchmark::State& state) {
  const Problem problem = problem_of(state);
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(Simplex(problem, consecutive(problem.n), problem.capacity).solve());
  }
}

void tableau(benchmark::State& state) {
  const Problem problem = problem_of(state);
  Duals duals;
  while (state.KeepRunning()) {
    exact::Tableau lp;
    lp.assign(problem, consecutive(problem.n), problem.capacity, any_count);
    benchmark::DoNotOptimize(lp.solve(-1, duals, [] { return false; }));
  }
}

void shapes(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgNames({"rows", "items"})->Unit(benchmark::kMicrosecond);
  benchmark->Args({10, 40})->Args({30, 60})->Args({5, 3000})->Args({100, 2500})->Args({1000, 300});
}

BENCHMARK(revised)->Apply(shapes);
BENCHMARK(tableau)->Apply(shapes);

}  // namespace
}  // namespace satchel
