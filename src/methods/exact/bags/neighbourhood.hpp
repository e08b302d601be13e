// A few bags of a loading, their items and some unpacked ones, as a problem with a tree of its own.
#pragma once

#include "methods/exact/bags/tree.hpp"

namespace satchel::multiple {

class Neighbourhood {
 public:
  // Looks for other contents of so many bags that are worth at least as much. Unpacked kinds are
  // offered by how little they lose at the prices.
  Neighbourhood(const Model& whole, const Loading& loading, int bags,
                const std::vector<double>& prices, Random& random,
                const std::function<bool()>& interrupted, std::uint64_t memory);
  Neighbourhood(const Neighbourhood&) = delete;  // the tree refers to the model
  Neighbourhood& operator=(const Neighbourhood&) = delete;

  bool settled() const { return !tree_ || tree_->idle(); }
  Nanos effort() const { return effort_ + (tree_ ? tree_->effort : 0); }
  Tree& tree() { return *tree_; }

  // Puts the best contents found in the loading that it was made from; false if there are none.
  bool improve(Loading& loading);

 private:
  void choose_bags(const Model& whole, const Loading& loading, int count, Random& random);
  Counts choose_copies(const Model& whole, const Loading& loading,
                       const std::vector<double>& prices, Random& random) const;

  std::vector<int> bags_, kinds_;  // of the whole; the kinds rise
  Nanos effort_ = 0;
  std::optional<Model> model_;
  std::optional<Tree> tree_;  // none if there is nothing to pack, or no memory
};

}  // namespace satchel::multiple
