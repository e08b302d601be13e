#include "methods/exact/bags/search.hpp"

#include <algorithm>
#include <numeric>

#include "search/parallel.hpp"

namespace satchel::multiple {
namespace {

constexpr int memory_parts = 8;         // each task of the searchers has one, and so has each bound
constexpr int first_episode_parts = 5;  // most problems with many items a bag end in the first
// The bounds' share of all effort. Those that take longer than this seldom end soon.
constexpr double quick_bound_nanos = 2e9;
constexpr double quick_bound_share = 0.7;
constexpr double slow_bound_share = 0.2;

}  // namespace

Search::Search(const GeneralContext& context, const Model& model, Work episode)
    : context_(context),
      bags_(*context.problem.bags),
      episode_(1000 * episode),
      random_(context.random),
      guide_{model, context.interrupted, context.memory_limit / memory_parts / context.threads,
             prices_by_size(model).kinds},
      has_memory_(Tree::bytes_for(model) <= guide_.memory) {
  for (int thread = 0; thread < context.threads; ++thread)
    searchers_.emplace_back(guide_, context.random.stream(thread));
}

void Search::offer(const Loading& loading) const {
  context_.offer(bags_.solution_of(context_.problem, loading));
}

Work Search::episode() {
  const Nanos before = effort_;
  const bool first = effort_ == 0;
  const Nanos nanos = first ? episode_ / first_episode_parts : episode_;
  if (first) {
    surrogate_.emplace(guide_.model, Subproblem(guide_.model), random_, context_.interrupted,
                       context_.memory_limit / memory_parts);
    effort_ += surrogate_->advance(nanos, -1);
    publish_bounds();
  } else {
    follow_pool();
  }
  guide_.bound = context_.pool.bound() - bags_.offset;

  const bool bounding = !first && bounds_due();
  std::vector<Nanos> spent(searchers_.size());
  run_tasks(context_.threads, context_.threads, [&](int task) {
    spent[task] = task == 0 && bounding ? advance_bounds() : searchers_[task].run(nanos);
  });
  effort_ += std::reduce(spent.begin(), spent.end());
  for (Searcher& searcher : searchers_) {
    if (const auto best = searcher.take_best()) offer(*best);
  }
  if (bounding) publish_bounds();
  return 1 + (effort_ - before) / 1000;
}

// The pool may have a better solution from another thread, role or rank.
void Search::follow_pool() {
  const Pool& pool = context_.pool;
  if (pool.empty()) return;
  const Loading best = bags_.loading_of(context_.problem, pool.best());
  const Value value = guide_.model.value_of(best);
  if (bags_.offset + value > pool.incumbent()) offer(best);
  for (Searcher& searcher : searchers_) searcher.adopt(best, value);
  effort_ += Nanos{4} * context_.problem.n;
  if (has_memory_ && !root_) {
    root_.emplace(guide_.model, Strategy{}, Random(random_.next()), context_.interrupted,
                  guide_.memory / 4);
    root_->suggest(best);
    root_->open({any_count, pool.bound() - bags_.offset, {}});
  }
  if (root_) root_->set_cutoffs(-1, value);
}

bool Search::bounds_due() const {
  const auto spent = static_cast<double>(surrogate_effort_ + (root_ ? root_->effort : 0));
  const double share = spent < quick_bound_nanos ? quick_bound_share : slow_bound_share;
  return (surrogate_ || (root_ && guide_.root == nullptr)) &&
         spent <= share * static_cast<double>(effort_);
}

// Whichever has had less.
Nanos Search::advance_bounds() {
  if (surrogate_ && (!root_ || guide_.root != nullptr || surrogate_effort_ <= root_->effort)) {
    const Nanos spent = surrogate_->advance(episode_, -1);
    surrogate_effort_ += spent;
    return spent;
  }
  const Nanos before = root_->effort;
  while (!root_->idle() && root_->branchings == 0 && root_->effort - before < episode_ &&
         !context_.interrupted())
    root_->step();
  return root_->effort - before;
}

void Search::publish_bounds() {
  if (surrogate_) {
    guide_.selected = surrogate_->counts();
    guide_.selected_value = surrogate_->value();
    context_.pool.tighten(bags_.offset + surrogate_->bound());
    if (surrogate_->ended()) surrogate_.reset();
  }
  if (!root_) return;
  if (const auto best = root_->take_best()) offer(*best);
  context_.pool.tighten(bags_.offset + root_->bound());
  if (root_->idle() || root_->branchings > 0) guide_.root = &*root_;
}

Searcher::Tally Search::tally(int task) const {
  Searcher::Tally sum;
  for (const Searcher& searcher : searchers_) {
    sum.tries += searcher.tally(task).tries;
    sum.gains += searcher.tally(task).gains;
    sum.effort += searcher.tally(task).effort;
  }
  return sum;
}

Table Search::record() const {
  Table table{"exact/bags", {"task", "tries", "gains", "work"}};
  for (int task = 0; task < Searcher::task_count; ++task) {
    const auto [tries, gains, effort] = tally(task);
    table.add_row({task, tries, gains, effort / 1000});
  }
  return table;
}

}  // namespace satchel::multiple
