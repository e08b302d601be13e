// A rank's search for good loadings, a searcher on each thread. At first one thread also gives time
// to the two bounds of the whole problem: the surrogate knapsack, and the LP over patterns.
#pragma once

#include "methods/exact/bags/searcher.hpp"
#include "search/role.hpp"

namespace satchel::multiple {

// Main thread only.
class Search {
 public:
  Search(const GeneralContext& context, const Model& model, Work episode);
  Search(const Search&) = delete;  // the searchers refer to the guide
  Search& operator=(const Search&) = delete;

  Work episode();
  void offer(const Loading& loading) const;

  // A proof would no longer repeat the work on the LP of the whole problem.
  bool is_ready() const { return guide_.root != nullptr || (!has_memory_ && effort_ > 0); }
  const Tree* root() const { return guide_.root; }

  std::int64_t neighbourhoods() const { return tally(Searcher::repacking).tries; }
  Table record() const;

 private:
  void follow_pool();
  bool bounds_due() const;
  Nanos advance_bounds();
  void publish_bounds();
  Searcher::Tally tally(int task) const;

  const GeneralContext& context_;
  const BagStructure& bags_;
  Nanos episode_;
  Random random_;
  Guide guide_;
  bool has_memory_;                     // for trees of the whole problem
  std::optional<Surrogate> surrogate_;  // until it has ended
  std::optional<Tree> root_;
  std::vector<Searcher> searchers_;
  Nanos effort_ = 0;
  Nanos surrogate_effort_ = 0;
};

}  // namespace satchel::multiple
