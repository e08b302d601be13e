#include "methods/tabu/tuned/master_policy.hpp"

#include <algorithm>

#include "methods/tabu/parameters.hpp"

namespace satchel::tabu {
namespace {

constexpr std::size_t recent_results = 48;
constexpr int tournament_size = 4;
constexpr double inherited_share = 0.7;  // of the replacements, and of a parent's traits
constexpr double yield_memory = 0.95;
constexpr double even_yield = 0.02;  // added to both yields, so that neither start dies out
constexpr double least_start_share = 0.15;

}  // namespace

bool TunedMasterPolicy::judge(const Report& report) {
  const Value value = report.found.empty() ? -1 : report.found.back().value;
  const bool fresh = report.start_value < 0;
  walk().learn(report);
  const auto& members = context_.pool.members();
  const Value leading =
      members.empty() ? 0 : members[std::min<std::size_t>(members.size() - 1, 3)].value;
  double& yield = fresh ? fresh_yield_ : pool_yield_;
  const bool by_start = walk().must_beat_its_start();
  const bool pays = by_start ? value > std::max(report.start_value, leading) : value >= leading;
  yield = yield_memory * yield + (1 - yield_memory) * (pays ? 1 : 0);
  if (!fresh && by_start) return value > report.start_value;

  if (value >= 0 && fresh) bandit_.learn(report.count, value);
  const auto reached =
      std::ranges::count_if(recent_, [&](const Result& other) { return other.value <= value; });
  const bool success = 2 * reached >= std::ssize(recent_) && value >= 0;
  recent_.push_back({value, report.strategy});
  if (recent_.size() > recent_results) recent_.pop_front();
  return success;
}

Strategy TunedMasterPolicy::replacement(Random& random) {
  Strategy child = walk().draw_strategy(random);
  if (recent_.empty() || !random.chance(inherited_share)) return child;
  const Result* parent = nullptr;
  for (int draw = 0; draw < tournament_size; ++draw) {
    const Result& rival = recent_[random.below(recent_.size())];
    if (parent == nullptr || rival.value > parent->value) parent = &rival;
  }
  // Both factors of the score drift, so they can leave the range of the first draws.
  const Strategy& model = parent->strategy;
  if (random.chance(inherited_share)) child.core_size = model.core_size;
  if (random.chance(inherited_share)) child.noise = model.noise;
  child.penalty = std::clamp(model.penalty * random.uniform(0.75, 1.3), overload_penalty.least,
                             overload_penalty.most);
  child.reduced_cost_weight =
      std::min(model.reduced_cost_weight * random.uniform(0.6, 1.5), reduced_cost_weight.most);
  return child;
}

void TunedMasterPolicy::choose_start(Order& order, Random& random) {
  walk().vary(order.strategy, random);
  order.count = bandit_.choose(random);
  const double pool_share =
      (pool_yield_ + even_yield) / (pool_yield_ + fresh_yield_ + 3 * even_yield);
  if (!random.chance(std::clamp(pool_share, least_start_share, 1 - least_start_share)) ||
      !walk().start_from_pool(order, pool_share, bandit_, random)) {
    bandit_.note_start(order.count);
  } else if (order.count != any_count) {
    order.count = packed_count(order.start);
  }
}

WalkPolicy& TunedMasterPolicy::walk() {
  if (!walk_) walk_ = landscape_.walk_policy();
  return *walk_;
}

}  // namespace satchel::tabu
