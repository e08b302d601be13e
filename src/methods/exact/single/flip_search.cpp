#include "methods/exact/single/flip_search.hpp"

#include <algorithm>
#include <bit>

namespace satchel::single {

Steps lookup_steps(std::size_t size) {
  constexpr Steps cached_levels = 15;  // deeper levels of the search wait for memory
  const auto levels = static_cast<Steps>(std::bit_width(size));
  return 1 + levels / 2 + 8 * std::max<Steps>(levels - cached_levels, 0);
}

FlipSearch::FlipSearch(std::span<const State> states, std::vector<Flip> flips, const Break& greedy,
                       Weight capacity, const StopCheck& check)
    : states_(states), greedy_(greedy) {
  const auto cost = [&](const Flip& flip) { return -greedy.reduced(flip.priced, flip.weight); };
  check.sort(flips, [&](const Flip& a, const Flip& b) {
    return cost(a) != cost(b) ? cost(a) < cost(b) : a.index < b.index;
  });
  Weight removable = 0;
  Value addable = 0;
  choices_.reserve(flips.size());
  check.loop(flips.size(), 1, [&](std::size_t index) {
    const Flip& flip = flips[index];
    choices_.push_back({flip, cost(flip), removable, addable});
    removable += std::max<Weight>(-flip.weight, 0);
    addable += std::max<Value>(flip.profit, 0);
  });
  Wide bound = 0;
  for (const State& state : states) {
    bound = std::max(bound, greedy.reduced(state.priced, state.weight - capacity));
  }
  path_.push_back({static_cast<int>(choices_.size()), 0, capacity, 0, bound});
}

Steps FlipSearch::advance(Steps budget, Value incumbent, const Found& found) {
  const Steps lookup = lookup_steps(states_.size());
  Steps steps = 0;
  for (; !path_.empty() && steps < budget; ++steps) {
    Node& parent = path_.back();
    const int flip = parent.next_child++;
    if (flip == parent.flip ||
        parent.scaled_bound - choices_[flip].cost < greedy_.scaled(incumbent + 1)) {
      path_.pop_back();
      continue;
    }
    const Choice& choice = choices_[flip];
    const Node node{flip, 0, parent.room - choice.flip.weight, parent.profit + choice.flip.profit,
                    parent.scaled_bound - choice.cost};
    if (node.room + choice.removable < states_.front().weight) continue;
    if (node.profit + choice.addable + states_.back().profit <= incumbent) continue;
    path_.push_back(node);

    steps += lookup;
    const std::size_t fitting = count_within(states_, node.room);
    if (fitting == 0 || states_[fitting - 1].profit + node.profit <= incumbent) continue;
    incumbent = states_[fitting - 1].profit + node.profit;
    std::vector<int> items;
    for (const Node& on : std::span(path_).subspan(1))
      items.push_back(choices_[on.flip].flip.index);
    found(states_[fitting - 1], incumbent, items);
  }
  return steps;
}

}  // namespace satchel::single
