#include "methods/mapreduce/neighbourhood.hpp"

namespace satchel::mapreduce {
namespace {

class CoreNeighbourhood : public Neighbourhood {
 public:
  explicit CoreNeighbourhood(ShortWalk walk) : walk_(std::move(walk)) {}

  const std::vector<int>& ratio_order() const override { return walk_.greedy_order; }

  Neighbour draw(const Solution& input, Move move, Random& random) const override {
    const Problem& problem = walk_.problem;
    Packing packing(problem, input.packed);
    std::vector<int> core = walk_.core_of(input, walk_.lp, random);
    if (const auto in = take_item(core, input, false, random)) packing.add(*in);
    if (move == Move::swap) {
      if (const auto out = take_item(core, input, true, random)) packing.remove(*out);
    }
    const Work work = walk_.improve(packing, core, random);
    return {packing.solution(), work + 1 + Work{problem.n} * (30 + 2 * problem.m) / 1000};
  }

 private:
  ShortWalk walk_;
};

}  // namespace

std::unique_ptr<Neighbourhood> core_neighbourhood(const ShortWalk& walk) {
  return std::make_unique<CoreNeighbourhood>(walk);
}

}  // namespace satchel::mapreduce
