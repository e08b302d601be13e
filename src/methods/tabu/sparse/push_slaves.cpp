#include "methods/tabu/sparse/push_slaves.hpp"

#include <algorithm>
#include <cmath>

#include "methods/tabu/parameters.hpp"
#include "methods/tabu/tuned/walk_policy.hpp"
#include "search/parallel.hpp"

namespace satchel::tabu {
namespace {

constexpr double exploring_share = 0.3;
constexpr double extra_fresh_starts = 0.3;  // of those that would be from the pool
constexpr double result_weight = 0.6;       // of the latest, since walks grow longer
constexpr int tenure_factor = 4;

class PushPolicy final : public WalkPolicy {
 public:
  explicit PushPolicy(const GeneralContext& context) : context_(context) {}

  Strategy draw_strategy(Random& random) const override { return strategy_for(0, random); }

  // Each schedule is tried in turn. Then the one whose fresh walks have lately done best gets most.
  void vary(Strategy& strategy, Random& random) const override {
    const auto untried = std::find(results_.begin(), results_.end(), std::nullopt);
    const auto chosen = untried != results_.end() ? untried - results_.begin()
                        : random.chance(exploring_share)
                            ? random.below(std::ssize(results_))
                            : std::max_element(results_.begin(), results_.end()) - results_.begin();
    strategy = strategy_for(static_cast<int>(chosen), random);
  }

  void learn(const Report& report) override {
    std::optional<double>& result = results_.at(report.strategy.cooling);
    if (result && report.start_value >= 0) return;
    const auto value = static_cast<double>(report.found.empty() ? 0 : report.found.back().value);
    result = result && *result > 0 && value > 0 ? std::lerp(*result, value, result_weight) : value;
  }

  bool must_beat_its_start() const override { return true; }

  bool start_from_pool(Order& order, double /*pool_share*/, const HyperplaneBandit& /*bandit*/,
                       Random& random) const override {
    if (std::count(results_.begin(), results_.end(), std::nullopt) > 0 ||
        random.chance(extra_fresh_starts))
      return false;
    const Solution* start = context_.pool.empty() || !random.chance(0.5)
                                ? context_.pool.draw_any(random)
                                : &context_.pool.best();
    if (start == nullptr) return false;
    order.start = *start;
    if (context_.pool.empty()) order.start.value = -1;  // any solution beats it
    return true;
  }

 private:
  Strategy strategy_for(int cooling, Random& random) const {
    const PushSchedule& schedule = push_schedules[cooling];
    return {.tenure = schedule.kicks ? 0 : tenure_factor * draw_tenure(context_.settings, random),
            .noise = schedule.temperature * random.uniform(0.8, 1.25),
            .penalty = context_.settings.real(overload_penalty),
            .reduced_cost_weight = schedule.thrift * random.uniform(0.5, 1.5),
            .cooling = cooling};
  }

  const GeneralContext& context_;
  std::array<std::optional<double>, push_schedules.size()> results_;
};

}  // namespace

std::unique_ptr<WalkPolicy> PushLandscape::walk_policy() {
  return std::make_unique<PushPolicy>(context_);
}

void PushSlaves::create_slaves() {
  Random random = context_.random.stream(1);
  const auto policy = landscape_.walk_policy();
  cores_.emplace(context_);
  for (int slave = 0; slave < context_.threads; ++slave) {
    slaves_.push_back(
        {{.slave = slave, .strategy = policy->draw_strategy(random)},
         PushSlave(context_.problem, context_.relaxation.softened(), cores_->order())});
  }
}

void PushSlaves::take(Order order) {
  Order& current = slaves_.at(order.slave).order;
  if (order.serial > current.serial) current = std::move(order);
}

// Windows mend the best solution, whatever the order says: a fresh start would take too long.
std::vector<Outcome> PushSlaves::search() {
  if (slaves_.empty()) create_slaves();
  for (Slave& slave : slaves_) {
    if (slave.pushes.walking()) continue;
    slave.core = cores_->whole();
    if (slave.core == nullptr && !context_.pool.empty()) slave.order.start = context_.pool.best();
  }
  const double effort = effort_of_episode(episodes_);
  const Random random = context_.random.stream(2).stream(episodes_++);
  std::vector<Outcome> outcomes(slaves_.size());
  run_tasks(context_.threads, context_.threads, [&](int index) {
    Slave& slave = slaves_[index];
    outcomes[index] = slave.pushes.search(slave.order, slave.core, effort, random.stream(index));
  });
  return outcomes;
}

// Shared are the rows in the order of cost and, for a problem that is not too large, its core.
Footprint push_footprint(ProblemSize size) {
  const std::uint64_t terms = 4 * size.items * size.items;
  const std::uint64_t core =
      64 * size.entries + 6 * std::min<std::uint64_t>(terms, most_push_terms);
  return {48 * size.entries + (size.items <= most_push_items ? core : 0),
          40 * (size.items + size.rows) +
              300 * std::min<std::uint64_t>(size.items, most_push_items) +
              4 * std::min<std::uint64_t>(terms, most_window_terms)};
}

}  // namespace satchel::tabu
