// What the tuned master does differently for the swap, near and push walks. Each knows how
// to draw a strategy that suits its walk, and what a good result and a good start are.
#pragma once

#include "methods/tabu/tuned/bandit.hpp"

namespace satchel::tabu {

class WalkPolicy {
 public:
  virtual ~WalkPolicy() = default;

  virtual Strategy draw_strategy(Random& random) const = 0;
  virtual void vary(Strategy& /*strategy*/, Random& /*random*/) const {}  // before every walk

  virtual void learn(const Report& /*report*/) {}  // after every walk

  virtual bool must_beat_its_start() const = 0;  // otherwise it is judged against recent walks

  // Gives the order a start from the pool; false leaves it as it was. `pool_share` says how well
  // such starts have done lately.
  virtual bool start_from_pool(Order& order, double pool_share, const HyperplaneBandit& bandit,
                               Random& random) const = 0;
};

// The context must outlive the policy.
std::unique_ptr<WalkPolicy> swap_policy(const RoleEnvironment& context, int rows, bool sparse);
std::unique_ptr<WalkPolicy> near_policy(const RoleEnvironment& context, int items, int rows,
                                        double roughness);

bool near_scan_suits(int items, int rows);  // if the rows are dense, and the items of like size

// The most items that a strategy for the swap walk can have in its core.
double greatest_core(std::uint64_t rows, const Settings& settings, bool sparse = true);

}  // namespace satchel::tabu
