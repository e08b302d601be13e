#include "support/near_scans.hpp"

#include "search/core.hpp"

namespace satchel::testing {

CoreScan::CoreScan(const Problem& problem, int size, Random& random) {
  Relaxation relaxation(problem);
  const LpSolution& lp = relaxation.whole();
  const Packing start = rounded_point(problem, lp);
  lanes_ = std::make_unique<NearLanes>(problem, lp, start,
                                       choose_core(lp, start.solution(), size, 0.3, random),
                                       WalkPlan{.reduced_cost_weight = 1});
  simd::NearScan& scan = lanes_->scan();
  may_leave_.resize(scan.size / 64 + 1);
  may_join_.resize(scan.size / 64 + 1);
  for (std::size_t lane = 0; lane < lanes_->items().size(); ++lane) {
    auto& bits = start.has(lanes_->items()[lane]) ? may_leave_ : may_join_;
    bits[lane / 64] |= std::uint64_t{1} << lane % 64;
  }
  scan.may_leave = may_leave_.data();
  scan.may_join = may_join_.data();
  scan.wanted = 3 + scan.rows / 10;
}

void CoreScan::swap(int out, int in) {
  lanes_->swap(out, in);
  for (const int lane : {out, in}) {
    may_leave_[lane / 64] ^= std::uint64_t{1} << lane % 64;
    may_join_[lane / 64] ^= std::uint64_t{1} << lane % 64;
  }
}

void CoreScan::freeze(int lane) {
  may_leave_[lane / 64] &= ~(std::uint64_t{1} << lane % 64);
  may_join_[lane / 64] &= ~(std::uint64_t{1} << lane % 64);
}

}  // namespace satchel::testing
