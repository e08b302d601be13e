#include "methods/mapreduce/neighbourhood.hpp"

#include <algorithm>

#include "bounds/greedy.hpp"
#include "search/core.hpp"
#include "search/swap_walk.hpp"

namespace satchel::mapreduce {
namespace {

constexpr double core_noise = 0.3;  // so that the neighbours of one input search different cores

// A random one of the `items` that are packed, or of those that are not; it leaves the list.
std::optional<int> take_item(std::vector<int>& items, const Solution& solution, bool packed,
                             Random& random) {
  const auto matches = [&](int item) { return (solution.packed[item] != 0) == packed; };
  if (std::none_of(items.begin(), items.end(), matches)) return std::nullopt;
  while (true) {
    const auto drawn = items.begin() + random.below(std::ssize(items));
    if (const int item = *drawn; matches(item)) {
      items.erase(drawn);
      return item;
    }
  }
}

class PaperNeighbourhood : public Neighbourhood {
 public:
  PaperNeighbourhood(const Problem& problem, const StopCheck& check)
      : problem_(problem), check_(check), order_(order_by_shares(problem, check)) {}

  const std::vector<int>& ratio_order() const override { return order_; }

  Neighbour draw(const Solution& input, Move move, Random& random) const override {
    Neighbour neighbour{.work = 1 + Work{problem_.n} * (15 + problem_.m) / 1000};
    Packing packing(problem_, input.packed);
    std::vector<int> items = order_;
    if (move == Move::swap) {
      const auto out = take_item(items, input, true, random);
      if (!out) return neighbour;
      packing.remove(*out);
    }
    random.shuffle(items, check_);
    bool added = false;
    check_.loop(items.size(), problem_.m, [&](std::size_t place) {
      const int item = items[place];
      if ((added && move == Move::insert) || packing.has(item) || !packing.fits(item)) return;
      packing.add(item);
      added = true;
    });
    if (added) neighbour.solution = packing.solution();
    return neighbour;
  }

 private:
  const Problem& problem_;
  StopCheck check_;
  std::vector<int> order_;
};

class CoreNeighbourhood : public Neighbourhood {
 public:
  CoreNeighbourhood(const Problem& problem, Relaxation& relaxation, int core_size, int steps,
                    const StopCheck& check)
      : problem_(problem),
        check_(check),
        lp_(relaxation.whole()),
        order_(relaxation.greedy_order()),
        core_size_(core_size),
        steps_(std::min(steps, steps_for(problem, core_size, episode_work))) {}

  const std::vector<int>& ratio_order() const override { return order_; }

  Neighbour draw(const Solution& input, Move move, Random& random) const override {
    Packing packing(problem_, input.packed);
    std::vector<int> core = choose_core(lp_, input, core_size_, core_noise, random, check_);
    if (const auto in = take_item(core, input, false, random)) packing.add(*in);
    if (move == Move::swap) {
      if (const auto out = take_item(core, input, true, random)) packing.remove(*out);
    }
    const WalkResult result =
        swap_walk(problem_, lp_.duals, packing, core, {.steps = steps_}, random);
    if (!result.found.empty()) packing.become(result.found.back().packed);
    repair(packing, order_, check_);
    return {packing.solution(), result.work + 1 + Work{problem_.n} * (30 + 2 * problem_.m) / 1000};
  }

 private:
  const Problem& problem_;
  StopCheck check_;
  const LpSolution& lp_;
  const std::vector<int>& order_;
  int core_size_;
  int steps_;
};

}  // namespace

std::unique_ptr<Neighbourhood> paper_neighbourhood(const Problem& problem, const StopCheck& check) {
  return std::make_unique<PaperNeighbourhood>(problem, check);
}

std::unique_ptr<Neighbourhood> core_neighbourhood(const Problem& problem, Relaxation& relaxation,
                                                  int core_size, int steps,
                                                  const StopCheck& check) {
  return std::make_unique<CoreNeighbourhood>(problem, relaxation,
                                             affordable_core(problem, core_size), steps, check);
}

}  // namespace satchel::mapreduce
