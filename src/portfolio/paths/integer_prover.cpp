#include "portfolio/paths/integer_prover.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace satchel {
namespace {

constexpr int most_kinds_to_branch_on = 200;
// Branching has half of the time at first, and then one part in this many.
constexpr Work branching_at_par = 30 * episode_work;
constexpr Work late_branching_parts = 8;
constexpr Work outward_parts = 3;  // at most, for one of the search's
constexpr Work outward_head_start = 30 * episode_work;
constexpr Work outward_patience = 10;  // times the work that its last gain took
// Past all of these, even the part that the LP leaves open is too large to list.
constexpr int most_kinds_to_list = 46;
constexpr int most_rows_to_list = 4;
constexpr Work most_numbers = 2'000'000;  // to sort into kinds without holding up the search

Work number_count(const Instance& instance) {
  return Work{instance.item_count()} * (instance.row_count() + 1);
}

bool may_have_a_small_table(const Problem& problem) {
  double cells = 1;
  for (const Weight capacity : problem.capacity) cells *= static_cast<double>(capacity) + 1;
  // One row has dynamic programs of its own.
  return problem.m > 1 && (problem.m <= most_rows_to_list || cells <= integer::most_table_cells);
}

// Empty if its numbers are too large.
std::optional<GeneralProblem> as_general(const integer::Problem& kinds) {
  const auto fits = [](Wide number) {
    return magnitude(number) < max_general_total / most_numbers;
  };
  GeneralProblem draft{.most = kinds.most};
  for (int kind = 0; kind < kinds.n; ++kind) {
    if (!fits(kinds.profit[kind]) || !fits(kinds.most[kind]) ||
        !fits(kinds.profit[kind] * kinds.most[kind]))
      return std::nullopt;
    draft.profit.push_back(static_cast<Value>(kinds.profit[kind]));
    draft.offset -= std::min<Value>(draft.profit.back(), 0) * kinds.most[kind];
    for (int row = 0; row < kinds.m; ++row) {
      const Wide weight = kinds.weights_of(kind)[row];
      if (!fits(weight) || !fits(weight * kinds.most[kind])) return std::nullopt;
      if (weight != 0) draft.columns.add(row, static_cast<Weight>(weight));
    }
    draft.columns.end_list();
  }
  for (const Wide capacity : kinds.capacity)
    draft.capacity.push_back(static_cast<Weight>(std::min<Wide>(capacity, max_general_total)));
  return normalised(std::move(draft));
}

}  // namespace

IntegerProver::IntegerProver(PackingPostsolve& postsolve, Pool& pool, integer::Resources resources)
    : postsolve_(postsolve),
      pool_(pool),
      resources_(std::move(resources)),
      next_plan_(std::max(episode_work / 2, number_count(postsolve.denoised().instance()) / 2)) {}

void IntegerProver::begin() {
  begun_ = true;
  const Instance& instance = postsolve_.denoised().instance();
  if (number_count(instance) > most_numbers ||
      integer::bytes_to_begin(instance, 1) > resources_.memory) {
    return;
  }
  kinds_ = integer::Kinds::of(instance, 1, resources_.interrupted);
  if (!kinds_) return;
  const int kinds = kinds_->problem().n;
  const Problem& pieces = postsolve_.problem();
  may_branch_ = kinds <= most_kinds_to_branch_on && 4 * Work{pieces.n} >= 5 * kinds;
  may_list_ = kinds <= most_kinds_to_list || may_have_a_small_table(pieces);
  if (pieces.n > kinds && pieces.m > 1) quantities_ = as_general(kinds_->problem());
  if (quantities_) outward_.emplace(*quantities_, resources_.interrupted);
  if (may_branch_ || may_list_ || (outward_ && !outward_->done())) {
    best_ = std::make_unique<integer::BestSolutions>(*kinds_, 1);
  } else {
    kinds_.reset();
  }
}

Work IntegerProver::episode(Work search_work, double work_left) {
  if (!begun_ && search_work >= next_plan_) begin();
  if (!best_ || complete_) return 0;
  take_incumbent();
  Work work = outward_ ? search_outward(search_work) : 0;
  if (work == 0 && may_branch_) work = branch(search_work);
  if (work == 0 && may_list_) work = list(search_work, work_left);
  report();
  return work;
}

// It has most of the time for as long as it keeps finding better solutions.
Work IntegerProver::search_outward(Work search_work) {
  const Work before = outward_->effort / 1000;
  const Work earned = outward_patience * outward_gain_at_ + outward_head_start;
  if (outward_->done() ||
      before >= std::min(outward_parts * search_work, earned + search_work / late_branching_parts))
    return 0;
  const auto best = static_cast<Value>(best_->best_value()) + quantities_->offset;
  if (auto counts = outward_->search(best, 1000 * episode_work)) {
    best_->offer(std::move(*counts));
    outward_gain_at_ = outward_->effort / 1000;
  }
  return outward_->effort / 1000 - before + 1;
}

Work IntegerProver::branch(Work search_work) {
  const Work before = branching_ ? branching_->work() : 0;
  if (before >= std::min(search_work, branching_at_par + search_work / late_branching_parts)) {
    return 0;
  }
  if (!branching_) branching_ = std::make_unique<integer::Pass>(*best_, 0, resources_);
  branching_->branch(episode_work);
  const Work work = branching_->work() - before;
  complete_ = branching_->complete();
  may_branch_ = branching_->can_branch();
  if (!may_branch_) branching_.reset();
  return work;
}

// Listing starts once the search has had half of what it should take, so that a problem that the
// search proves sooner pays nothing. If it overruns its estimate it gets half of the time.
Work IntegerProver::list(Work search_work, double work_left) {
  Work before = listing_ ? listing_->work() : 0;
  if (!listing_ || (!listing_->is_listing() && search_work >= next_plan_)) {
    listing_ = std::make_unique<integer::Pass>(*best_, 0, resources_);
    next_plan_ = 2 * search_work;
    before = 0;
  }
  if (const auto needed = listing_->listing_work()) {
    const bool due = listing_->is_listing()
                         ? listing_->work() < *needed + search_work
                         : search_work >= *needed / 2 && static_cast<double>(*needed) <= work_left;
    if (due) listing_->list(episode_work);
  }
  complete_ = listing_->complete();
  return listing_->work() - before;
}

void IntegerProver::take_incumbent() {
  if (pool_.incumbent() == taken_) return;
  taken_ = pool_.incumbent();
  best_->offer(kinds_->counts_of(postsolve_.presolved().expand(pool_.best())));
  reported_ = best_->best_value();
}

void IntegerProver::report() {
  if (best_->best_value() == reported_ && !complete_) return;
  reported_ = best_->best_value();
  pool_.offer(postsolve_.admit(best_->answers().front()));
  if (!complete_) return;
  const Wide optimum = postsolve_.denoised().written_value(kinds_->forced_value() + reported_);
  postsolve_.add_bound(optimum);
  if (!postsolve_.presolved().exact()) return;
  if (postsolve_.value(pool_.incumbent()) != optimum) {
    throw std::logic_error("the search and a proof disagree on the optimum");
  }
  pool_.tighten(pool_.incumbent());
}

}  // namespace satchel
