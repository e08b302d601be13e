#include "methods/exact/integer/pass.hpp"

#include <algorithm>
#include <utility>

namespace satchel::integer {
namespace {

bool is_in(const std::unique_ptr<Enumeration>& method, Enumeration::State state) {
  return method && method->state() == state;
}

}  // namespace

double bytes_to_begin(const Instance& instance, int keep) {
  return instance.item_count() * (80.0 * instance.row_count() + 16.0 * keep + 250);
}

Pass::Pass(BestSolutions& best, Wide level, const Resources& resources) {
  const Problem& whole = best.problem();
  const auto cutoff = [&best, level] { return std::max(level, best.cutoff()); };
  Narrowed narrowed = narrow(whole, cutoff(), resources.interrupted);
  lp_bound_ = narrowed.bound;
  narrowing_nanos_ = narrowed.effort + 1000;
  if (!narrowed.box) return;

  const Subproblem& part = part_.emplace(whole, std::move(*narrowed.box), best.keep());
  const auto offer = [&best, &part,
                      cost = 200 + whole.n * Nanos{8 + whole.m}](const Counts& counts) {
    best.offer(part.whole_counts(counts));
    return cost;
  };
  const Task& task =
      task_.emplace(Task{part.problem(), [&part, cutoff] { return part.value_within(cutoff()); },
                         offer, resources.memory / 2, resources.interrupted});
  const auto table = capacity_table_nanos(task);
  const auto halves = meet_in_the_middle_nanos(task);
  lists_by_table_ = table && (!halves || *table < *halves);
  if (const auto nanos = lists_by_table_ ? table : halves) {
    listing_work_ = static_cast<Work>(*nanos / 1000);
  }
}

bool Pass::complete() const {
  return !part_ || is_in(branching_, Enumeration::State::complete) ||
         is_in(listing_, Enumeration::State::complete);
}

bool Pass::can_branch() const { return !is_in(branching_, Enumeration::State::out_of_memory); }

void Pass::branch(Work work) {
  if (!task_ || complete()) return;
  if (!branching_) branching_ = branch_and_bound(*task_);
  branching_nanos_ += branching_->advance(1000 * work);
}

void Pass::list(Work work) {
  if (!task_ || !listing_work_ || complete()) return;
  if (!listing_) listing_ = lists_by_table_ ? capacity_table(*task_) : meet_in_the_middle(*task_);
  listing_nanos_ += listing_->advance(1000 * work);
}

bool Pass::advance(Work work) {
  if (!listing_work_) {
    branch(work);
    return can_branch();
  }
  // A listing that overruns its estimate shares the time equally.
  const Work branching_due = std::max(*listing_work_ / 2, listing_nanos_ / 1000 - *listing_work_);
  const Work owed = branching_due - branching_nanos_ / 1000;
  if (can_branch() && owed > 0) {
    branch(std::min(work, owed));
  } else {
    list(work);
  }
  return true;
}

}  // namespace satchel::integer
