#include "bounds/greedy.hpp"
#include "methods/mapreduce/neighbourhood.hpp"

namespace satchel::mapreduce {
namespace {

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

}  // namespace

std::unique_ptr<Neighbourhood> paper_neighbourhood(const Problem& problem, const StopCheck& check) {
  return std::make_unique<PaperNeighbourhood>(problem, check);
}

}  // namespace satchel::mapreduce
