// The tuned master's judgement: which reports count as a success, what takes a failed strategy's
// place, and where each walk starts.
#pragma once

#include <deque>

#include "methods/tabu/tuned/walk_policy.hpp"

namespace satchel::tabu {

class TunedMasterPolicy {
 public:
  TunedMasterPolicy(const RoleEnvironment& context, Landscape& landscape)
      : context_(context), landscape_(landscape), bandit_(landscape) {}

  // Learns from the report, and says whether the walk succeeded: it beat its start, or, if that is
  // no measure, it reached the median of the recent walks.
  bool judge(const Report& report);

  // Mostly a variation of a strategy that has done well lately, and otherwise a new draw.
  Strategy replacement(Random& random);

  void choose_start(Order& order, Random& random);

  Table record() const { return bandit_.record(); }

 private:
  struct Result {
    Value value;
    Strategy strategy;
  };

  WalkPolicy& walk();

  const RoleEnvironment& context_;
  Landscape& landscape_;
  HyperplaneBandit bandit_;
  std::unique_ptr<WalkPolicy> walk_;  // made when first needed, since that takes the LP
  std::deque<Result> recent_;
  // How often each kind of start has lately entered the pool's best few.
  double fresh_yield_ = 0;
  double pool_yield_ = 0;
};

}  // namespace satchel::tabu
