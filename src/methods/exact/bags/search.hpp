// The search for good loadings, on all of a rank's threads: splits of the surrogate knapsack, dives
// through the whole problem, and neighbourhoods of a few bags that a tree settles.
#pragma once

#include <memory>

#include "methods/exact/bags/surrogate.hpp"
#include "methods/exact/bags/tree.hpp"
#include "search/role.hpp"

namespace satchel::multiple {

class Search {
 public:
  Search(const GeneralContext& context, const Model& model, Work episode);
  ~Search();

  Work episode();

  // The tree that has solved the LP of the whole problem; null until then.
  const Tree* root() const { return root_solved_ ? &*root_ : nullptr; }
  bool is_ready() const { return root_solved_ || (!has_memory_ && episodes_ > 0); }  // for a proof
  std::int64_t neighbourhoods() const;
  Table record() const;

  // Main thread only.
  void offer(const Loading& loading) const;

 private:
  class Thread;

  Nanos select_items();
  Nanos solve_root();

  const GeneralContext& context_;
  const Model& model_;
  Nanos episode_;
  Random random_;
  std::int64_t episodes_ = 0;
  Selection selection_;
  Nanos selection_nanos_;
  std::vector<double> prices_;  // of the kinds, by their sizes
  bool has_memory_;             // for trees of the whole problem
  std::optional<Tree> root_;
  bool root_solved_ = false;
  std::vector<Thread> threads_;
};

}  // namespace satchel::multiple
