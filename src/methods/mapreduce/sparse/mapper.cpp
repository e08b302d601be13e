#include "methods/mapreduce/sparse/mapper.hpp"

#include <algorithm>
#include <cmath>

#include "search/general/repair_walk.hpp"

namespace satchel::mapreduce {
namespace {

constexpr double first_items = 20;
constexpr double least_items = 4;
constexpr double growth_if_settled = 1.03;
constexpr double growth_if_cut_short = 0.9;
constexpr std::int64_t least_tree_nanos = 300'000;
constexpr std::int64_t usual_tree_nanos = 3'000'000;

constexpr double guided_share = 0.15;   // of the neighbourhoods
constexpr double lp_guide_share = 0.4;  // of the guides: a rounding of the LP's point
constexpr double forced_share = 0.3;
constexpr double seed_greed = 2;
constexpr double mean_greed = 3;
constexpr double most_riders = 3;

}  // namespace

ExactMapper::ExactMapper(const GeneralContext& context, const CostOrder& order,
                         ExactSearchMaker make_search, Random random)
    : context_(context),
      problem_(context.problem),
      order_(order),
      lp_(context.relaxation.softened()),
      temperature_(context.relaxation.temperature()),
      make_search_(make_search),
      random_(random),
      maker_(problem_, order),
      point_(problem_),
      guide_(problem_),
      items_(first_items) {}

// What it leaves becomes the guide, so that its own gains can be carried over.
void ExactMapper::consult_pool() {
  const Pool& pool = context_.pool;
  if (pool.empty()) {
    if (const Solution* near = pool.draw_any(random_)) point_.become(*near);
    return;
  }
  if (pool.incumbent() > (point_.feasible() ? point_.value() : no_incumbent)) {
    std::swap(point_, guide_);
    point_.become(pool.best());
    nanos_since_gain_ = 0;
  } else if (random_.chance(lp_guide_share)) {
    round_to(problem_, lp_, guide_, &random_);
  } else {
    guide_.become(pool.members()[random_.below(pool.members().size())]);
  }
  differences_.clear();
  for (int item = 0; item < problem_.n; ++item) {
    if (guide_[item] != point_[item]) differences_.push_back(item);
  }
  output_.nanos += 10 * problem_.n + problem_.m;
}

void ExactMapper::merge(const Change& change) {
  is_unsaved_ = change.apply_to(problem_, point_) || is_unsaved_;
}

void ExactMapper::seek_solution(std::int64_t nanos) {
  if (random_.chance(0.5)) round_to(problem_, lp_, point_, &random_);
  output_.nanos += 1000 * (1 + repair_walk(problem_, lp_.reduced, temperature_, point_,
                                           nanos / 1000 + 1, random_));
  is_unsaved_ = point_.feasible();
  if (!point_.feasible()) output_.near = point_.solution();
}

int ExactMapper::draw_seed(bool guided) {
  return guided ? differences_[random_.below(differences_.size())]
                : order_.draw_item(seed_greed, random_);
}

// Some neighbourhoods force their seed to move, and accept an equal value. Trees are small while
// gains come easily.
void ExactMapper::begin_neighbourhood() {
  const bool guided = !differences_.empty() && random_.chance(guided_share);
  const NeighbourhoodPlan plan{.items = static_cast<int>(items_),
                               .greed = mean_greed * random_.uniform(0.5, 1.5),
                               .riders = most_riders * random_.uniform(),
                               .guide = guided ? &guide_ : nullptr};
  small_ = maker_.around(point_, draw_seed(guided), plan, random_);
  ExactTask task{small_.problem, small_.own_value, Counts(small_.problem.n), small_.problem.most,
                 context_.interrupted};
  const auto seed = std::ranges::lower_bound(small_.items, small_.seed) - small_.items.begin();
  if (seed < small_.problem.n && small_.items[seed] == small_.seed &&
      random_.chance(forced_share)) {
    const std::int64_t own = small_.own[seed];
    if (own == 0 || (own < task.most[seed] && random_.chance(0.5))) {
      task.least[seed] = own + 1;
    } else {
      task.most[seed] = own - 1;
    }
    --task.cutoff;
  }
  search_ = make_search_(task);
  nanos_left_ = std::max(std::clamp(nanos_since_gain_ / 10, least_tree_nanos, usual_tree_nanos),
                         nanos_since_gain_ / 200);
}

void ExactMapper::end_neighbourhood() {
  const auto search = std::exchange(search_, nullptr);
  ++(search->done() ? output_.settled : output_.cut_short);
  items_ = std::clamp(items_ * (search->done() ? growth_if_settled : growth_if_cut_short),
                      least_items, least_items + problem_.n);
  if (!search->best) return;
  Change change = small_.change_to(*search->best);
  if (!change.apply_to(problem_, point_)) return;
  is_unsaved_ = true;
  if (change.gain == 0) return;
  nanos_since_gain_ = 0;
  output_.changes.push_back(std::move(change));
}

ExactMapper::Output ExactMapper::map(std::int64_t nanos) {
  if (!point_.feasible()) seek_solution(nanos);
  while (point_.feasible() && output_.nanos < nanos && !context_.interrupted()) {
    if (!search_) begin_neighbourhood();
    const std::int64_t spent = search_->search(std::min(nanos_left_, nanos - output_.nanos)) +
                               std::exchange(maker_.effort, 0);
    output_.nanos += spent;
    nanos_left_ -= spent;
    nanos_since_gain_ += spent;
    if (search_->done() || nanos_left_ <= 0) end_neighbourhood();
  }
  if (std::exchange(is_unsaved_, false) && point_.feasible()) output_.best = point_.solution();
  return std::exchange(output_, {});
}

}  // namespace satchel::mapreduce
