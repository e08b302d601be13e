#include "search/swap_walk.hpp"

#include <algorithm>
#include <bit>

#include "search/swap_lanes.hpp"

namespace satchel {
namespace {

// A walk that meets nothing feasible in this part of its steps starts again at twice the penalty.
constexpr int patience_divisor = 8;
constexpr int least_patience = 50;
constexpr int attempt_limit = 4;
// Items too small for a lane make every swap among them look promising, which can double a step.
constexpr double check_microseconds = 0.01;
constexpr std::size_t visited_bits_per_step = 32;  // so at most 3 % of new points look visited

constexpr int most_core_weights = 1 << 21;  // some 20 ms to lay out
constexpr int least_core_items = 8;

// Fitted to one AVX-512 core: a fixed part, a part for each row, and one for each vector scored.
double step_microseconds(int rows, int outs, int ins) {
  const int vectors = (outs + 3) / 4 * 4 * ((ins + simd::swap_block - 1) / simd::swap_block);
  return 0.17 + 0.012 * rows + vectors * (0.002 + 0.00042 * rows);
}

// The best feasible points seen, as the core's packed items.
struct Finds {
  Value best = -1;
  std::vector<std::vector<int>> packed;

  void consider(const SwapLanes& lanes, std::vector<simd::Swap>& promising) {
    const simd::Swap* chosen = nullptr;
    for (const simd::Swap& swap : promising) {
      const Value value = lanes.value() + lanes.gain(swap);
      const bool earlier = chosen != nullptr && value == best &&
                           std::pair(swap.out, swap.in) < std::pair(chosen->out, chosen->in);
      if ((value > best || earlier) && lanes.fits(swap)) {
        best = value;
        chosen = &swap;
      }
    }
    if (chosen != nullptr) packed.push_back(lanes.packed_after(*chosen));
    if (packed.size() > kept_finds) packed.erase(packed.begin());
    promising.clear();
  }
};

// Takes its steps and its work off the plan. It ends early if `patience` steps show nothing
// feasible, or if a tiny core runs out of new points.
void take_steps(SwapLanes& lanes, WalkPlan& plan, int patience, Finds& finds, double& work,
                Random& random) {
  const std::size_t bits = std::bit_ceil(visited_bits_per_step * (plan.steps + 2));
  std::vector<std::uint64_t> visited(std::min<std::size_t>(bits, std::size_t{1} << 28) / 64);
  lanes.use_visited(visited);
  std::vector<simd::Swap> promising;
  int step = 0;
  while (step < plan.steps && work < plan.budget && (step < patience || finds.best >= 0)) {
    const std::size_t bit = lanes.hash() & (visited.size() * 64 - 1);
    visited[bit / 64] |= std::uint64_t{1} << (bit % 64);
    const simd::SwapScan& scan = lanes.view(step++, finds.best + 1);
    const simd::Swap move = simd::scan_swaps(scan, promising);
    work += step_microseconds(scan.rows, scan.out.count, scan.in.count) +
            check_microseconds * static_cast<double>(promising.size());
    if (!promising.empty()) finds.consider(lanes, promising);
    if (move.out < 0) break;
    const int out_tenure = random.between(0, plan.tenure);
    const int in_tenure = random.between(0, plan.tenure);
    lanes.apply(move, step + out_tenure, step + in_tenure);
  }
  plan.steps -= step;
}

std::vector<Solution> as_solutions(const Problem& problem, Solution outside,
                                   std::span<const int> core, const Finds& finds) {
  for (const int item : core) {
    outside.value -= outside.packed[item] * problem.profit[item];
    outside.packed[item] = 0;
  }
  std::vector<Solution> solutions(finds.packed.size(), outside);
  for (std::size_t index = 0; index < solutions.size(); ++index) {
    for (const int item : finds.packed[index]) {
      solutions[index].packed[item] = 1;
      solutions[index].value += problem.profit[item];
    }
  }
  return solutions;
}

}  // namespace

int affordable_core(int rows, int size) {
  return std::min(size, std::max(least_core_items, most_core_weights / std::max(rows, 1)));
}

std::uint64_t walk_bytes(ProblemSize problem, int core_size) {
  constexpr std::uint64_t bytes_a_weight = 18;  // exact, rounded, on both sides, and scratch
  const std::uint64_t items = std::min<std::uint64_t>(
      affordable_core(static_cast<int>(problem.rows), core_size), problem.items);
  return (items + simd::swap_block) * problem.rows * bytes_a_weight + kept_finds * problem.items;
}

int steps_for(const Problem& problem, int core_size, Work work) {
  const int side = std::min(core_size, problem.n) / 2 + 1;
  const double step = step_microseconds(problem.m, side, side);
  return static_cast<int>(std::clamp(static_cast<double>(work) / step, 1.0, 1e9));
}

WalkResult swap_walk(const Problem& problem, const Duals& duals, const Packing& start,
                     std::span<const int> core, const WalkPlan& plan, Random& random) {
  const int size = static_cast<int>(core.size());
  const int patience = std::max(least_patience, plan.steps / patience_divisor);
  Finds finds;
  WalkPlan rest = plan;
  double work = 0.0003 * problem.n;
  for (int attempt = 0; attempt < attempt_limit && rest.steps > 0 && finds.best < 0; ++attempt) {
    SwapLanes lanes(problem, duals, rest, start, core, random);
    work += 2 + 0.01 * size * problem.m;
    take_steps(lanes, rest, attempt + 1 < attempt_limit ? patience : rest.steps, finds, work,
               random);
    rest.penalty *= 2;
  }
  return {as_solutions(problem, start.solution(), core, finds), static_cast<Work>(work)};
}

}  // namespace satchel
