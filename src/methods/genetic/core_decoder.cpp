#include <algorithm>
#include <array>
#include <cmath>

#include "bounds/greedy.hpp"
#include "methods/genetic/decoder.hpp"
#include "search/core.hpp"
#include "search/swap_walk.hpp"

namespace satchel::genetic {
namespace {

// How firmly an encoded genome holds each item on its solution's side. Items on which two parents
// differ then land nearer to zero than the rest, and so in their child's core.
constexpr float firmness = 0.1F;
constexpr double core_noise = 0.3;  // so that twins still search different cores

// Positive for the items that the LP packs, and growing with the reduced cost. Ranks stand in for
// the costs themselves, which may be all zero or span many orders of magnitude.
std::vector<float> signed_ranks(const LpSolution& lp, int core_size, const StopCheck& check) {
  const auto cost = [&](int item) {
    return std::pair(std::abs(lp.reduced[item]), std::abs(lp.x[item] - 0.5F));
  };
  const std::vector<int> order = order_by(static_cast<int>(lp.x.size()), 1, cost, check);
  std::vector<float> signed_rank(order.size());
  std::array<int, 2> ranked{};
  check.loop(order.size(), 1, [&](std::size_t place) {
    const int item = order[place];
    const bool packed = lp.x[item] > 0.5F;
    const float rank = static_cast<float>(2 * ranked[packed ? 1 : 0]++ + 1) / core_size;
    signed_rank[item] = packed ? rank : -rank;
  });
  return signed_rank;
}

class CoreDecoder : public Decoder {
 public:
  CoreDecoder(const Problem& problem, Relaxation& relaxation, int core_size, int steps,
              const StopCheck& check)
      : problem_(problem),
        check_(check),
        duals_(relaxation.whole().duals),
        greedy_order_(relaxation.greedy_order()),
        signed_rank_(signed_ranks(relaxation.whole(), core_size, check)),
        core_size_(core_size),
        steps_(std::min(steps, steps_for(problem, core_size, episode_work))) {}

  Decoded decode(const Genome& genes, Random& random) const override {
    LpSolution perturbed;
    perturbed.reduced.resize(problem_.n);
    Packing packing(problem_);
    check_.loop(problem_.n, problem_.m, [&](int item) {
      perturbed.reduced[item] = signed_rank_[item] + genes[item];
      if (perturbed.reduced[item] > 0) packing.add(item);
    });
    const auto core =
        choose_core(perturbed, packing.solution(), core_size_, core_noise, random, check_);
    const WalkResult result = swap_walk(problem_, duals_, packing, core, {.steps = steps_}, random);
    if (!result.found.empty()) packing.become(result.found.back().packed);
    repair(packing, greedy_order_, check_);
    const Work nanoseconds_an_item = 40 + problem_.m;
    return {packing.solution(), result.work + 1 + problem_.n * nanoseconds_an_item / 1000};
  }

  std::optional<Genome> encode(const Solution& solution) const override {
    Genome genes(problem_.n);
    check_.loop(problem_.n, 1, [&](int item) {
      const bool packed = solution.packed[item] != 0;
      const bool flipped = packed != (signed_rank_[item] > 0);
      genes[item] = (packed ? firmness : -firmness) - (flipped ? signed_rank_[item] : 0);
    });
    return genes;
  }

 private:
  const Problem& problem_;
  StopCheck check_;
  const Duals& duals_;
  const std::vector<int>& greedy_order_;
  std::vector<float> signed_rank_;
  int core_size_;
  int steps_;
};

}  // namespace

std::unique_ptr<Decoder> core_decoder(const Problem& problem, Relaxation& relaxation, int core_size,
                                      int steps, const StopCheck& check) {
  return std::make_unique<CoreDecoder>(problem, relaxation, affordable_core(problem, core_size),
                                       steps, check);
}

}  // namespace satchel::genetic
