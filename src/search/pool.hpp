// The good, distinct solutions that this rank knows, and the best bound. Every role reads and
// feeds it; the portfolio carries its contents between ranks. Main thread only.
#pragma once

#include <functional>
#include <vector>

#include "model/problem.hpp"
#include "model/random.hpp"

namespace satchel {

class Pool {
 public:
  // Starts with the empty solution, and the sum of all profits as its bound.
  Pool(const Problem& problem, int capacity);

  // Keeps the solution if it is new and among the best; true if it beats the incumbent. One that is
  // kept is checked in exact integers first: an overload or a wrong value throws std::logic_error.
  bool offer(const Solution& solution);

  // States as proved that no solution is worth more than the greater of `bound` and the incumbent.
  void tighten(Value bound);

  const Solution& best() const { return members_.front(); }
  Value incumbent() const { return best().value; }
  Value bound() const { return bound_; }
  bool proved() const { return bound_ == incumbent(); }
  const std::vector<Solution>& members() const { return members_; }  // best first, never empty
  const Solution& draw(Random& random) const {  // a member; the better ones more often
    return members_[random.below(random.below(members_.size()) + 1)];
  }
  Value entry_value() const;  // a solution worth less than this is not kept

  std::function<void()> on_progress;  // called after the incumbent rises or the bound falls

 private:
  Packing verified_;  // the last solution checked: the next one differs in few items
  std::size_t capacity_;
  std::vector<Solution> members_;
  Value bound_;
};

}  // namespace satchel
