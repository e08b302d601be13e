// Proofs that are quick on integer variables and exact numbers, but slow on the 0-1 Problem: of few
// kinds of item in many copies, of small capacities, and of few items. They branch, or list
// solutions by dynamic programming or meet in the middle, between the search's episodes. Many
// copies are also searched outward from the LP's point.
#pragma once

#include <memory>
#include <optional>

#include "methods/exact/integer/pass.hpp"
#include "model/presolve/packing_postsolve.hpp"
#include "search/general/outward_search.hpp"

namespace satchel {

class IntegerProver {
 public:
  IntegerProver(PackingPostsolve& postsolve, Pool& pool, integer::Resources resources);

  // One episode, if one is due; returns its work, or 0. `search_work` is what one thread has given
  // to the search so far, and `work_left` is what the limits still allow it.
  Work episode(Work search_work, double work_left);

  // The Instance is proved, and the PackingPostsolve has the answer and the bound.
  bool complete() const { return complete_; }

 private:
  void begin();
  Work search_outward(Work search_work);
  Work branch(Work search_work);
  Work list(Work search_work, double work_left);
  void take_incumbent();
  void report();

  PackingPostsolve& postsolve_;
  Pool& pool_;
  integer::Resources resources_;
  Work next_plan_;  // the search work at which to see again whether listing has come in reach
  bool begun_ = false;
  bool may_branch_ = false;
  bool may_list_ = false;
  bool complete_ = false;
  std::optional<integer::Kinds> kinds_;
  std::unique_ptr<integer::BestSolutions> best_;
  std::unique_ptr<integer::Pass> branching_, listing_;
  std::optional<GeneralProblem> quantities_;  // the kinds, for the next
  std::optional<OutwardSearch> outward_;
  Work outward_gain_at_ = 0;  // its work when it last improved the best
  Value taken_ = -1;          // the last incumbent that came from the pool
  Wide reported_ = 0;         // the value of the best solution that the pool has seen
};

}  // namespace satchel
