#include "methods/tabu/sparse/push_slaves.hpp"

#include "methods/tabu/parameters.hpp"
#include "methods/tabu/tuned/walk_policy.hpp"
#include "search/parallel.hpp"

namespace satchel::tabu {
namespace {

class PushPolicy final : public WalkPolicy {
 public:
  explicit PushPolicy(const GeneralContext& context) : context_(context) {}

  Strategy draw_strategy(Random& random) const override {
    const double thrift = 0.5 + 0.25 * random.uniform(-1, 1);
    return {.tenure = random.between(0, 3),
            .noise = 0.3 * (1 - thrift) * random.uniform(0.7, 1.4),
            .penalty = 1.0,
            .reduced_cost_weight = thrift};
  }

  void vary(Strategy& strategy, Random& random) const override { strategy = draw_strategy(random); }

  bool must_beat_its_start() const override { return true; }

  bool start_from_pool(Order& order, double /*pool_share*/, const HyperplaneBandit& /*bandit*/,
                       Random& random) const override {
    const Solution* start = context_.pool.empty() || !random.chance(0.5)
                                ? context_.pool.draw_any(random)
                                : &context_.pool.best();
    if (start == nullptr) return false;
    order.start = *start;
    if (context_.pool.empty()) order.start.value = -1;  // any solution beats it
    return true;
  }

 private:
  const GeneralContext& context_;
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
    slave.core = cores_->core(push_core_items(context_.problem, slave.order.strategy));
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

// Shared are the rows in the order of cost and, for a problem that is not too large, a few cores.
Footprint push_footprint(ProblemSize size) {
  constexpr std::uint64_t cores = 3;
  const std::uint64_t terms = 4 * size.items * size.items;
  const std::uint64_t core =
      64 * size.entries + 4 * std::min<std::uint64_t>(terms, most_push_terms);
  return {48 * size.entries + (size.items <= most_push_items ? cores * core : 0),
          40 * (size.items + size.rows) +
              300 * std::min<std::uint64_t>(size.items, most_push_items) +
              4 * std::min<std::uint64_t>(terms, most_window_terms)};
}

}  // namespace satchel::tabu
