#include "methods/mapreduce/neighbourhood.hpp"

#include <algorithm>

#include "bounds/greedy.hpp"

namespace satchel::mapreduce {
namespace {

// A random one of the `items` that are packed, or of those that are not; it leaves the list.
std::optional<int> take_item(std::vector<int>& items, const Solution& solution, bool packed,
                             Random& random) {
  const auto matches = [&](int item) { return (solution.packed[item] != 0) == packed; };
  if (std::ranges::none_of(items, matches)) return std::nullopt;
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

std::unique_ptr<Neighbourhood> paper_neighbourhood(const Problem& problem, const StopCheck& check) {
  return std::make_unique<PaperNeighbourhood>(problem, check);
}

std::unique_ptr<Neighbourhood> core_neighbourhood(const ShortWalk& walk) {
  return std::make_unique<CoreNeighbourhood>(walk);
}

}  // namespace satchel::mapreduce
