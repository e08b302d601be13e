// What the two dynamic programs have in common: each works in slices, on any thread, and reports
// its best solution and its bound between them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "model/problem.hpp"

namespace satchel::single {

// Counted effort. A step is one state through a merge.
using Steps = std::int64_t;

inline constexpr std::size_t default_list_states = 1 << 23;  // longer lists seldom end a proof
inline constexpr std::size_t default_first_width = 256;  // a sweep then takes a few milliseconds

struct ProgramLimits {
  std::uint64_t memory = 1 << 30;                 // bytes of lists and their history
  std::size_t states = default_list_states;       // a list longer than this takes in no more items
  std::size_t first_width = default_first_width;  // of the relaxed lists
  Steps patience = 1000;  // before the core program tries its costlier means
  std::function<bool()> interrupted = [] { return false; };
  StopCheck check{};
};

class Program {
 public:
  virtual ~Program() = default;

  // Seeks solutions worth more than `incumbent`, for about `budget` steps; returns the steps taken.
  Steps advance(Steps budget, Value incumbent) {
    incumbent_ = std::max(incumbent_, incumbent);
    const Steps start = steps_;
    while (!ended() && steps_ - start < budget) step(budget - (steps_ - start));
    return steps_ - start;
  }

  // The best solution that this program has found, if it is new since the last call.
  std::optional<Solution> take_solution() {
    settle();
    return std::exchange(solution_, std::nullopt);
  }

  Value bound() const { return std::max(bound_, incumbent_); }
  bool ended() const { return bound_ <= incumbent_ || stalled_; }
  Steps steps() const { return steps_; }
  std::size_t longest_list() const { return longest_list_; }

 protected:
  virtual void step(Steps budget) = 0;  // adds to steps_

  // Solutions are given as the items that differ from a base.
  void set_base(std::vector<std::uint8_t> packed) {
    settle();
    base_ = std::move(packed);
  }
  void improve(Value value, std::vector<int> flips) {
    incumbent_ = value;
    flips_ = std::move(flips);
    unsettled_ = value;
  }
  void tighten(Wide bound) { bound_ = static_cast<Value>(std::clamp<Wide>(bound, -1, bound_)); }

  Value incumbent_ = 0;
  Steps steps_ = 0;
  std::size_t longest_list_ = 0;
  bool stalled_ = false;  // nothing more can be done within the limits

 private:
  void settle() {
    if (unsettled_ == 0) return;
    solution_ = {base_, std::exchange(unsettled_, 0)};
    for (const int item : flips_) solution_->packed[item] ^= 1;
  }

  Value bound_ = max_total;  // on the solutions that beat the incumbent
  std::vector<std::uint8_t> base_;
  std::vector<int> flips_;
  Value unsettled_ = 0;  // the value of those flips, until they become the solution
  std::optional<Solution> solution_;
};

}  // namespace satchel::single
