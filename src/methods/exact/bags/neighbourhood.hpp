// Some items in a few bags of a loading, and some unpacked ones, as a problem with a tree of its
// own.
#pragma once

#include "methods/exact/bags/tree.hpp"

namespace satchel::multiple {

class Neighbourhood {
 public:
  // Takes out about so many copies, and looks for others that are worth at least as much. Unpacked
  // kinds are offered by how little they lose at the prices.
  Neighbourhood(const Model& whole, const Loading& loading, int copies,
                const std::vector<double>& prices, Random& random,
                const std::function<bool()>& interrupted, std::uint64_t memory);
  Neighbourhood(const Neighbourhood&) = delete;  // the tree refers to the model
  Neighbourhood& operator=(const Neighbourhood&) = delete;

  bool settled() const { return !tree_ || tree_->idle(); }
  void step() { tree_->step(); }  // it must not be settled
  Nanos effort() const { return effort_ + (tree_ ? tree_->effort : 0); }

  // Puts the best contents found in the loading that it was made from; false if there are none.
  bool improve(Loading& loading);

 private:
  // Both go bag by bag, in the order of `bags_`.
  Loading take_out(const Model& whole, const Loading& loading, int copies, Random& random);
  BagProblem make_part(const Model& whole, const Loading& freed, Counts unpacked,
                       const std::vector<double>& prices, Random& random);

  std::vector<int> bags_, kinds_;  // of the whole; the kinds rise
  Loading held_;                   // what stays in those bags
  Nanos effort_;
  std::optional<Model> model_;
  std::optional<Tree> tree_;  // none if there is nothing to pack, or no memory
};

}  // namespace satchel::multiple
