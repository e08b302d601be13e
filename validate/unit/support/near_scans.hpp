// Near scans of real cores, for the scan's test and its benchmark.
#pragma once

#include <memory>
#include <vector>

#include "search/near_lanes.hpp"

namespace satchel::testing {

// A core of `size` items around the problem's LP point, which is where the scan stands at first.
class CoreScan {
 public:
  CoreScan(const Problem& problem, int size, Random& random);

  NearLanes& lanes() { return *lanes_; }
  bool packed(int lane) const { return (may_leave_[lane / 64] >> lane % 64 & 1) != 0; }
  void swap(int out, int in);
  void freeze(int lane);

 private:
  std::unique_ptr<NearLanes> lanes_;
  std::vector<std::uint64_t> may_leave_, may_join_;
};

}  // namespace satchel::testing
