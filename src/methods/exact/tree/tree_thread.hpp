// One thread's tree, and what it has found and spent since the main thread last collected.
#pragma once

#include <map>
#include <memory>
#include <vector>

#include "methods/exact/tree/hyperplane_cache.hpp"
#include "methods/exact/tree/tree.hpp"

namespace satchel::exact {

class TreeThread {
 public:
  TreeThread(const RoleContext& context, const Options& options);
  TreeThread(const TreeThread&) = delete;  // its tree refers back to it
  TreeThread& operator=(const TreeThread&) = delete;

  // False, with nothing done, if the node's LP would not fit in memory.
  bool open(Node node, const HyperplaneCache& cache, std::shared_ptr<const Core> core);

  // Steps until the tree is idle or has spent about `nanos` more.
  void search(const HyperplaneCache& cache, std::int64_t nanos);

  // Main thread only. Offers the solutions to the pool, charges the cache, and returns the effort.
  Effort collect(HyperplaneCache& cache);

  bool over_memory() const { return tree.bytes() > options_.tree_bytes; }

  Tree tree;

 private:
  void account(int count, std::int64_t nanos_before);

  const RoleContext& context_;
  const Options& options_;
  std::vector<Solution> found_;  // the last few, best last
  std::map<int, std::int64_t> nanos_by_count_;
  std::vector<int> failed_tables_;
};

}  // namespace satchel::exact
