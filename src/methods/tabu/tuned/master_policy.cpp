#include "methods/tabu/tuned/master_policy.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "methods/tabu/parameters.hpp"
#include "methods/tabu/tuned/strategies.hpp"

namespace satchel::tabu {
namespace {

constexpr std::size_t recent_results = 48;
constexpr int tournament_size = 4;
constexpr double inherited_share = 0.7;  // of the replacements, and of a parent's traits
constexpr double yield_memory = 0.95;
constexpr double even_yield = 0.02;  // added to both yields, so that neither start dies out
constexpr double least_start_share = 0.15;
constexpr double usual_pull = 3;  // see Order::pull

}  // namespace

bool TunedRules::judge(const Report& report) {
  const Value value = report.found.empty() ? -1 : report.found.back().value;
  const bool fresh = report.start_value < 0;
  const auto& members = context_.pool.members();
  const Value leading = members[std::min<std::size_t>(members.size() - 1, 3)].value;
  double& yield = fresh ? fresh_yield_ : pool_yield_;
  const bool pays =
      features_.near() ? value >= leading : value > report.start_value && value > leading;
  yield = yield_memory * yield + (1 - yield_memory) * (pays ? 1 : 0);
  if (!fresh && !features_.near()) return value > report.start_value;

  if (value >= 0 && fresh) bandit_.learn(report.count, value);
  const auto reached = std::count_if(recent_.begin(), recent_.end(),
                                     [&](const Result& other) { return other.value <= value; });
  const bool success = 2 * reached >= std::ssize(recent_) && value >= 0;
  recent_.push_back({value, report.strategy});
  if (recent_.size() > recent_results) recent_.pop_front();
  return success;
}

Strategy TunedRules::replacement(Random& random) const {
  Strategy child = draw_strategy(context_, features_, random);
  if (recent_.empty() || !random.chance(inherited_share)) return child;
  const Result* parent = nullptr;
  for (int draw = 0; draw < tournament_size; ++draw) {
    const Result& rival = recent_[random.below(recent_.size())];
    if (parent == nullptr || rival.value > parent->value) parent = &rival;
  }
  // The penalty and the reduced_cost_weight drift, so they can leave the range of the first draws.
  const Strategy& model = parent->strategy;
  if (random.chance(inherited_share)) child.core_size = model.core_size;
  if (random.chance(inherited_share)) child.noise = model.noise;
  child.penalty = std::clamp(model.penalty * random.uniform(0.75, 1.3), overload_penalty.least,
                             overload_penalty.most);
  child.reduced_cost_weight =
      std::min(model.reduced_cost_weight * random.uniform(0.6, 1.5), reduced_cost_weight.most);
  return child;
}

void TunedRules::choose_start(Order& order, Random& random) {
  if (features_.near()) {
    // Long walks are few, so each is an experiment: halfway from the slave's strategy to a new
    // draw.
    const Strategy own = std::exchange(order.strategy, draw_strategy(context_, features_, random));
    order.strategy.penalty = std::sqrt(order.strategy.penalty * own.penalty);
    order.strategy.reduced_cost_weight =
        std::sqrt((order.strategy.reduced_cost_weight + 1) * (own.reduced_cost_weight + 1)) - 1;
  }
  order.count = bandit_.choose(random);
  if (!start_from_pool(order, random)) bandit_.note_start(order.count);
}

bool TunedRules::start_from_pool(Order& order, Random& random) const {
  const double pool_share =
      (pool_yield_ + even_yield) / (pool_yield_ + fresh_yield_ + 3 * even_yield);
  if (!random.chance(std::clamp(pool_share, least_start_share, 1 - least_start_share)))
    return false;
  const auto& members = context_.pool.members();
  const auto parent = [&] { return members[random.below(random.below(members.size()) + 1)]; };
  if (features_.near()) {
    Solution start = parent();
    // The walk keeps its count, so on a closed hyperplane it could find only ties.
    const int count = packed_count(start);
    if (order.count != any_count && (count == 0 || !bandit_.is_open(count))) return false;
    order.start = std::move(start);
    order.guide = parent();
    order.pull = usual_pull * random.uniform(0.25, 1.75);
  } else {
    order.start = random.chance(pool_share) ? members.front() : parent();
  }
  if (order.count != any_count) order.count = packed_count(order.start);
  return true;
}

}  // namespace satchel::tabu
