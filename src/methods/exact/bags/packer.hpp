// Heuristics that fill one bag at a time, each by a short depth-first search.
#pragma once

#include <functional>

#include "methods/exact/bags/model.hpp"
#include "model/random.hpp"

namespace satchel::multiple {

class Packer {
 public:
  Packer(const Model& model, std::function<bool()> interrupted)
      : model_(model), interrupted_(std::move(interrupted)) {}

  // Adds the selected copies to the open bags, which must be empty, by subset sums. Then it repacks
  // pairs of bags with what is left over, until nothing is or for about `nanos`.
  void split(const Counts& selected, std::vector<int> open, Nanos nanos, Random& random,
             Loading& loading);

  // Gives each bag in turn the most profit that it finds among its own and the unpacked items.
  void refill(Loading& loading, Random& random);

  Nanos effort = 0;

 private:
  struct Choice {
    int place;  // among the candidates
    std::int64_t copies;
  };

  // Moves the best of the candidates that fit the bag to `taken`, and returns their worth. They
  // come by falling worth for their size, and earlier ones are preferred.
  Value fill(int bag, const std::vector<Value>& worth, int nodes, Pattern& candidates,
             Pattern& taken);
  void repack(int first, int second, Loading& loading, Pattern& rest, Random& random);

  const Model& model_;
  std::function<bool()> interrupted_;
  std::vector<Choice> path_, best_;
  std::vector<Value> worth_after_;
  std::vector<double> ratios_;
  Pattern candidates_, first_, second_;
};

}  // namespace satchel::multiple
