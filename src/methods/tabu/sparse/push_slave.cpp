#include "methods/tabu/sparse/push_slave.hpp"

#include <algorithm>
#include <cmath>

#include "search/general/move_core.hpp"

namespace satchel::tabu {
namespace {

constexpr double pool_heat = 0.7;  // of a walk from the pool, relative to a fresh one
constexpr std::int64_t least_walk_nanos_an_item = 8000;
constexpr double push_walk_growth = 0.3;  // a walk takes this share of the time so far
constexpr double first_window_items = 500;
constexpr double least_window_items = 16;
// For each item of a window: the more, the more often the windows have covered the problem.
constexpr std::int64_t least_window_nanos = 500;
constexpr std::int64_t most_window_nanos = 30'000;
constexpr std::int64_t window_passes = 3;
constexpr std::int64_t longest_walk_nanos = 100'000'000'000;  // its steps are counted in 32 bits
constexpr double row_thrift = 0.85;
constexpr int cooling_stages = 16;  // in a window

PushPlan plan_of(const Strategy& strategy) {
  return {strategy.tenure, std::min(strategy.reduced_cost_weight, 1.0), row_thrift,
          strategy.penalty};
}

}  // namespace

PushSlave::PushSlave(const GeneralProblem& problem, const LpSolution& lp, const CostOrder& order)
    : problem_(problem),
      lp_(lp),
      order_(order),
      point_(problem),
      window_items_(first_window_items) {}

// False if the point then overloads a row outside the part.
bool PushSlave::take(const Subproblem& part, const Counts& x) {
  for (std::size_t place = 0; place < x.size(); ++place) point_.set(part.items[place], x[place]);
  nanos_ += 5 * std::ssize(x);
  return point_.feasible();
}

void PushSlave::begin(const Order& order, const PushCore* core, Random& random) {
  const bool fresh = order.start.packed.empty();
  report_ = {order.slave, order.strategy, any_count, fresh ? -1 : order.start.value};
  nanos_ += 10 * problem_.n;
  if (!fresh) {
    point_.become(order.start);
  } else if (core != nullptr || !point_.feasible()) {
    round_to(problem_, lp_, point_, &random);
  }
  first_temperature_ = (fresh ? 1 : pool_heat) * order.strategy.noise;
  core_ = core;
  if (core == nullptr) return;
  Counts x;
  for (const int item : core->part.items) x.push_back(point_[item]);
  for (int item = 0; item < problem_.n; ++item) point_.set(item, 0);
  walk_ = std::make_unique<PushWalk>(core->part.problem, core->implications, core->prices);
  if (!walk_->begin(x, plan_of(order.strategy))) walk_.reset();
  length_ = std::max<std::int64_t>(least_walk_nanos_an_item * problem_.n,
                                   std::llround(static_cast<double>(spent_) * push_walk_growth));
  length_ = std::min(length_, longest_walk_nanos);
  reported_ = -1;
}

void PushSlave::advance(PushWalk& walk, std::int64_t nanos, double progress, Random& random) const {
  const PushSchedule& schedule = push_schedules.at(report_.strategy.cooling);
  const double temperature = first_temperature_ * std::pow(schedule.cooling, progress);
  (walk.*(schedule.kicks ? &PushWalk::kick : &PushWalk::walk))(nanos, temperature, random);
}

void PushSlave::cool(std::int64_t nanos, Random& random) {
  const std::int64_t before = walk_->effort;
  while (walk_->effort < before + nanos) {
    const double progress = static_cast<double>(walk_->effort) / static_cast<double>(length_);
    advance(*walk_, std::min(nanos, length_ / cooling_stages), progress, random);
    if (walk_->effort >= length_) break;
  }
  nanos_ += walk_->effort - before;
  if (walk_->best_value() > reported_) {
    reported_ = walk_->best_value();
    if (take(core_->part, walk_->best())) report_.found = {point_.solution()};
  }
  if (walk_->effort < length_) return;
  if (report_.found.empty()) take(core_->part, walk_->position());
  walk_.reset();
}

// A window shrinks if its implications are too many.
void PushSlave::walk_window(Random& random) {
  if (!maker_) maker_.emplace(problem_, order_);
  const auto window = PushCore::of(maker_->around(point_, order_.draw_item(1, random),
                                                  {static_cast<int>(window_items_), 2, 1}, random),
                                   lp_, most_window_terms);
  nanos_ += std::exchange(maker_->effort, 0);
  window_items_ =
      std::clamp(window_items_ * (window ? 1.05 : 0.5), least_window_items, first_window_items);
  if (!window) return;
  const Subproblem& part = window->part;
  PushWalk walk(part.problem, window->implications, window->prices);
  if (!walk.begin(part.own, plan_of(report_.strategy))) return;
  const std::int64_t nanos_an_item =
      std::clamp(spent_ / problem_.n / window_passes, least_window_nanos, most_window_nanos);
  for (int stage = 1; stage <= cooling_stages; ++stage)
    advance(walk, nanos_an_item * part.problem.n / cooling_stages, 1.0 * stage / cooling_stages,
            random);
  nanos_ += walk.effort + window->implications.effort;
  if (walk.best_value() >= (point_.feasible() ? part.own_value : 0)) take(part, walk.best());
}

Outcome PushSlave::search(const Order& order, const PushCore* core, double effort, Random random) {
  const auto nanos = static_cast<std::int64_t>(effort * 1000 * episode_work);
  nanos_ = 0;
  if (!walking()) begin(order, core, random);
  if (walking()) {
    cool(nanos, random);
  } else if (core == nullptr) {
    while (nanos_ < nanos) walk_window(random);
    if (point_.feasible()) report_.found = {point_.solution()};
  }
  spent_ += nanos_;
  Outcome outcome{report_, nanos_ / 1000 + 1, !walking()};
  if (report_.found.empty() && !walking()) outcome.near = {point_.solution()};
  return outcome;
}

}  // namespace satchel::tabu
