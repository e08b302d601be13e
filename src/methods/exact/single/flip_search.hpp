// Depth-first search over the items that a list has not taken in. Each subset of their flips is
// completed by the best state of the list that fits, so the search needs no memory of its own.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "methods/exact/single/pareto_list.hpp"
#include "methods/exact/single/program.hpp"
#include "methods/exact/single/ratio_order.hpp"

namespace satchel::single {

// An item as a change to the greedy solution: negated if it lies inside the break.
struct Flip {
  Weight weight;
  Value profit;
  Value priced;
  int index;
};

class FlipSearch {
 public:
  // Told of a state and the further items to flip, which together beat the incumbent.
  using Found = std::function<void(const State&, Value value, const std::vector<int>& items)>;

  // The states must outlive the search, unchanged.
  FlipSearch(std::span<const State> states, std::vector<Flip> flips, const Break& greedy,
             Weight capacity, const StopCheck& check = {});

  Steps advance(Steps budget, Value incumbent, const Found& found);
  bool ended() const { return path_.empty(); }

 private:
  struct Choice {
    Flip flip;
    Wide cost;         // what it takes off the scaled bound
    Weight removable;  // by all cheaper flips together
    Value addable;
  };
  struct Node {
    int flip;  // its children add one cheaper flip each
    int next_child;
    Weight room;
    Value profit;
    Wide scaled_bound;
  };

  std::span<const State> states_;
  Break greedy_;
  std::vector<Choice> choices_;  // cheapest first
  std::vector<Node> path_;
};

// What one search of a list of this length costs.
Steps lookup_steps(std::size_t size);

}  // namespace satchel::single
