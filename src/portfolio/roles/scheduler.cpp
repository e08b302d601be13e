#include "portfolio/roles/scheduler.hpp"

#include <algorithm>
#include <utility>

#include "model/numbers.hpp"

namespace satchel {
namespace {

// The weight that a role gains if it has found all of the recent improvements.
constexpr double earned_weight = 1;

}  // namespace

void Scheduler::add(double weight) {
  entries_.push_back({.weight = weight, .due = std::max(0.0, 0.25 / weight - 0.25)});
}

std::vector<int> Scheduler::queue() const {
  std::vector<int> roles = consecutive(static_cast<int>(entries_.size()));
  std::ranges::sort(roles, [&](int a, int b) {
    return std::pair(entries_[a].due, a) < std::pair(entries_[b].due, b);
  });
  return roles;
}

double Scheduler::share(const Entry& entry) const {
  // Reward fades as time passes with no improvement, and as other roles earn theirs.
  double all = spent_;
  for (const Entry& other : entries_) all += other.reward;
  return entry.boost * entry.weight + earned_weight * entry.reward / (all + 1);
}

void Scheduler::charge(int role, double cost, bool improved) {
  Entry& entry = entries_[role];
  spent_ += cost;
  if (improved) entry.reward += spent_;
  clock_ = std::max(clock_, entry.due);
  entry.due += cost / share(entry);
}

void Scheduler::pass_over(int role) {
  constexpr double most_catch_up = 2;  // episodes that a role may catch up after waiting
  Entry& entry = entries_[role];
  entry.due = std::max(entry.due, clock_ - most_catch_up / share(entry));
}

}  // namespace satchel
