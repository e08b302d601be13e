#include "search/pool.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <stdexcept>

namespace satchel {

Pool::Pool(const Problem& problem, int capacity)
    : verified_(problem),
      capacity_(capacity),
      members_{verified_.solution()},
      bound_(std::accumulate(problem.profit.begin(), problem.profit.end(), Value{0})) {
  assert(capacity > 0 && is_packing(problem));  // so the first member, the empty set, is feasible
}

Value Pool::entry_value() const {
  return members_.size() < capacity_ ? 0 : members_.back().value + 1;
}

bool Pool::offer(const Solution& solution) {
  if (solution.value < entry_value()) return false;
  if (std::find(members_.begin(), members_.end(), solution) != members_.end()) return false;
  verified_.become(solution.packed);
  if (!verified_.feasible() || verified_.solution() != solution) {
    throw std::logic_error("a method offered a solution that is overloaded or wrongly valued");
  }
  if (solution.value > bound_) throw std::logic_error("a solution beats the proved bound");

  const bool improves = solution.value > incumbent();
  const auto worse = [&](const Solution& member) { return member.value < solution.value; };
  members_.insert(std::ranges::find_if(members_, worse), solution);
  if (members_.size() > capacity_) members_.pop_back();
  assert(std::ranges::is_sorted(members_, std::greater(), &Solution::value));
  if (improves && on_progress) on_progress();
  return improves;
}

void Pool::tighten(Value bound) {
  bound = std::max(bound, incumbent());
  if (bound >= bound_) return;
  bound_ = bound;
  if (on_progress) on_progress();
}

}  // namespace satchel
