// One search for all wanted solutions that are worth more than a level. The LP first narrows the
// problem; then branching, or listing by the cheaper of the two other methods, finishes it.
#pragma once

#include <memory>
#include <optional>

#include "methods/exact/integer/best_solutions.hpp"
#include "methods/exact/integer/enumeration.hpp"
#include "search/role.hpp"

namespace satchel::integer {

struct Resources {
  double memory = 0;  // bytes
  std::function<bool()> interrupted;
};

// About what the kinds, their LP and `keep` solutions take, before any search.
double bytes_to_begin(const Instance& instance, int keep);

class Pass {
 public:
  Pass(BestSolutions& best, Wide level, const Resources& resources);
  Pass(const Pass&) = delete;
  Pass& operator=(const Pass&) = delete;

  bool complete() const;
  double lp_bound() const { return lp_bound_; }  // a guide, not a proof
  Work work() const { return (narrowing_nanos_ + branching_nanos_ + listing_nanos_) / 1000; }

  bool can_branch() const;
  std::optional<Work> listing_work() const { return listing_work_; }  // an estimate, if it can list
  bool is_listing() const { return listing_ != nullptr; }

  // Each works for about that long, if the pass is not complete and the method is possible.
  void branch(Work work);
  void list(Work work);

  // Branches for half of what listing should cost, and then lists. False if it can do neither.
  bool advance(Work work);

 private:
  std::optional<Subproblem> part_;  // empty if the LP has closed the pass
  std::optional<Task> task_;
  double lp_bound_ = 0;
  bool lists_by_table_ = false;
  std::optional<Work> listing_work_;
  std::unique_ptr<Enumeration> branching_, listing_;
  Nanos narrowing_nanos_ = 0, branching_nanos_ = 0, listing_nanos_ = 0;
};

}  // namespace satchel::integer
