// Recovers which items a state has flipped. A state's `past` holds one bit for each of the last few
// stages, and a link to older bits, which states with a common ancestor share.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "methods/exact/single/pareto_list.hpp"

namespace satchel::single {

class FlipHistory {
 public:
  explicit FlipHistory(std::uint64_t memory_limit);

  // Call before each stage with all live states, whose `past` it may rewrite. False, with every
  // past still good, if another stage would pass the memory limit.
  [[nodiscard]] bool make_room(std::span<State> states);

  // Opens a stage, and returns what flipping the item adds to a state's past.
  std::uint64_t add_stage(int item);

  std::vector<int> flips(const State& state) const;
  int stage_count() const { return static_cast<int>(items_.size()); }

 private:
  struct Link {
    std::uint64_t past;
    int first_stage;
  };

  void drop_dead_links(std::span<State> states);

  std::size_t max_links_;
  std::size_t tidy_at_ = 1 << 16;  // below this many links, dead ones are not worth finding
  std::vector<Link> links_;        // numbered from 1; each leads to a lower number, or to 0
  std::vector<int> items_;         // for each stage
  int first_stage_ = 0;            // of the bits that states now hold
};

}  // namespace satchel::single
