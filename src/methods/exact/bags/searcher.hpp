// One thread's search from its own loading. It splits the surrogate's items among the bags, settles
// neighbourhoods, and dives through the whole problem. The last two may last for several runs.
#pragma once

#include <array>
#include <memory>

#include "methods/exact/bags/neighbourhood.hpp"
#include "methods/exact/bags/surrogate.hpp"

namespace satchel::multiple {

// What a rank's searchers share. It stays the same while any of them runs.
struct Guide {
  const Model& model;
  std::function<bool()> interrupted;
  std::uint64_t memory;        // for each of a searcher's tasks
  std::vector<double> prices;  // of the kinds
  Value bound = max_general_total;
  Counts selected;  // the surrogate's best counts
  Value selected_value = -1;
  const Tree* root = nullptr;  // once it has solved the LP of the whole problem
};

class Searcher {
 public:
  enum Task { splitting, repacking, diving, task_count };
  struct Tally {
    std::int64_t tries = 0;
    std::int64_t gains = 0;
    Nanos effort = 0;
  };

  Searcher(const Guide& guide, Random random);

  void adopt(const Loading& loading, Value value);  // if that is more than it knows
  Nanos run(Nanos nanos);
  std::optional<Loading> take_best() { return std::exchange(best_, std::nullopt); }

  const Tally& tally(int task) const { return tallies_[task]; }

 private:
  Task next_task() const;
  Nanos split(Nanos nanos);
  Nanos repack(Nanos nanos);
  Nanos dive(Nanos nanos);
  void consider(const Loading& loading, Task task);

  const Guide& guide_;
  const Model& model_;
  Random random_;
  std::array<Tally, task_count> tallies_{};
  Value value_ = -1;  // the best that it knows
  Loading loading_;
  std::optional<Loading> waiting_;  // to take its place once no neighbourhood is at work
  std::optional<Loading> best_;     // not yet taken
  double neighbourhood_copies_;
  std::unique_ptr<Neighbourhood> neighbourhood_;
  std::optional<Tree> dive_;
  Nanos dive_end_ = 0;  // 0 until it has closed a node
};

}  // namespace satchel::multiple
