// The tuned master's judgement: which reports count as a success, what takes a failed strategy's
// place, and where each walk starts.
#pragma once

#include <deque>

#include "methods/tabu/tuned/bandit.hpp"

namespace satchel::tabu {

class TunedRules {
 public:
  TunedRules(const RoleContext& context, InstanceFeatures& features)
      : context_(context), features_(features), bandit_(context, features) {}

  // Learns from the report. A full walk from a solution succeeds if it beats it. A fresh start has
  // no value and a near walk soon leaves its start, so they must reach the median of the recent
  // ones.
  bool judge(const Report& report);

  // Mostly a variation of a strategy that has done well lately, and otherwise a new draw.
  Strategy replacement(Random& random) const;

  void choose_start(Order& order, Random& random);

  Table record() const { return bandit_.record(); }

 private:
  struct Result {
    Value value;
    Strategy strategy;
  };

  bool start_from_pool(Order& order, Random& random) const;  // false leaves the order as it was

  const RoleContext& context_;
  InstanceFeatures& features_;
  HyperplaneBandit bandit_;
  std::deque<Result> recent_;
  // How often each kind of start has lately entered the pool's best few.
  double fresh_yield_ = 0;
  double pool_yield_ = 0;
};

}  // namespace satchel::tabu
