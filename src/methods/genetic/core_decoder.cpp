#include <array>
#include <cmath>

#include "bounds/greedy.hpp"
#include "methods/genetic/decoder.hpp"

namespace satchel::genetic {
namespace {

// How firmly an encoded genome holds each item on its solution's side. Items on which two parents
// differ then land nearer to zero than the rest, and so in their child's core.
constexpr float firmness = 0.1F;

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
  explicit CoreDecoder(const ShortWalk& walk)
      : walk_(walk), signed_rank_(signed_ranks(walk.lp, walk.core_size, walk.check)) {}

  Decoded decode(const Genome& genes, Random& random) const override {
    LpSolution perturbed;
    perturbed.reduced.resize(walk_.problem.n);
    Packing packing(walk_.problem);
    walk_.check.loop(walk_.problem.n, walk_.problem.m, [&](int item) {
      perturbed.reduced[item] = signed_rank_[item] + genes[item];
      if (perturbed.reduced[item] > 0) packing.add(item);
    });
    const Work work =
        walk_.improve(packing, walk_.core_of(packing.solution(), perturbed, random), random);
    const Work nanoseconds_an_item = 40 + walk_.problem.m;
    return {packing.solution(), work + 1 + walk_.problem.n * nanoseconds_an_item / 1000};
  }

  std::optional<Genome> encode(const Solution& solution) const override {
    Genome genes(walk_.problem.n);
    walk_.check.loop(walk_.problem.n, 1, [&](int item) {
      const bool packed = solution.packed[item] != 0;
      const bool flipped = packed != (signed_rank_[item] > 0);
      genes[item] = (packed ? firmness : -firmness) - (flipped ? signed_rank_[item] : 0);
    });
    return genes;
  }

 private:
  ShortWalk walk_;
  std::vector<float> signed_rank_;
};

}  // namespace

std::unique_ptr<Decoder> core_decoder(const ShortWalk& walk) {
  return std::make_unique<CoreDecoder>(walk);
}

}  // namespace satchel::genetic
