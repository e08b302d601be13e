#include "methods/multistart/chooser.hpp"

#include <algorithm>
#include <cmath>

#include "bounds/greedy.hpp"
#include "search/core.hpp"

namespace satchel::multistart {
namespace {

constexpr double pool_share = 0.5;  // of the starts; with far more, the pool grows all alike
constexpr int pool_depth = 8;       // the members that serve as starts, the first most often
constexpr double core_noise = 0.3;  // so that two cores about one start differ
constexpr int most_hyperplanes = 8;

// A problem of more weights has no time for an LP on each hyperplane, and its gap is small anyway.
constexpr std::size_t most_weights_for_hyperplanes = 300'000;
constexpr int most_items_for_hyperplanes = 20'000;

}  // namespace

CoreChooser::CoreChooser(const RoleContext& context, int size, Order order)
    : context_(context),
      problem_(context.problem),
      size_(std::min(size, cuda::core_slots)),
      order_(order),
      random_(context.random.stream(1)) {}

Work CoreChooser::work_each() const {
  return std::llround(10 + problem_.n * (0.03 + 0.002 * problem_.m));
}

void CoreChooser::refresh() {
  if (problem_.weights.size() > most_weights_for_hyperplanes) return;
  if (problem_.n > most_items_for_hyperplanes) return;
  counts_ = context_.relaxation.open_counts(context_.pool.incumbent(), most_hyperplanes).counts;
}

const LpSolution& CoreChooser::lp_of(int count) const {
  const bool open = std::find(counts_.begin(), counts_.end(), count) != counts_.end();
  return context_.relaxation.hyperplane(open ? count : any_count);
}

Core CoreChooser::choose() {
  if (context_.pool.incumbent() > 0 && random_.chance(pool_share)) {
    const auto& members = context_.pool.members();
    const int depth = std::min(static_cast<int>(members.size()), pool_depth);
    const Solution& start = members[random_.below(random_.between(1, depth))];
    return core_about(Packing(problem_, start.packed), lp_of(packed_count(start)));
  }
  const int count = counts_.empty() ? any_count : hyperplanes_.choose(counts_, random_);
  Core core = core_about(rounded_point(problem_, lp_of(count), context_.check), lp_of(count));
  if (!has_room(problem_, core)) {
    repair(core.start, context_.relaxation.greedy_order(), context_.check);
    core = core_about(core.start, lp_of(count));
  }
  core.fresh_count = count;
  return core;
}

Core CoreChooser::core_about(Packing start, const LpSolution& lp) {
  std::vector<int> items =
      choose_core(lp, start.solution(), size_, core_noise, random_, context_.check);
  if (order_ == Order::shuffled) {
    random_.shuffle(items);
  } else {
    const Duals& duals = context_.relaxation.whole().duals;
    const auto negated_utility = [&](int place) {
      return -utility_of(problem_, duals, items[place]);
    };
    std::vector<int> sorted =
        order_by(static_cast<int>(items.size()), problem_.m, negated_utility, context_.check);
    for (int& place : sorted) place = items[place];
    items = std::move(sorted);
  }
  return make_core(std::move(start), items);
}

// A start from the pool says little about its hyperplane: it was good already.
void CoreChooser::learn(const Core& core, double shortfall) {
  if (core.fresh_count) hyperplanes_.learn(*core.fresh_count, shortfall);
}

}  // namespace satchel::multistart
