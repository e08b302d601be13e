// Restates, exactly, numbers that carry a spreadsheet's rounding noise, such as
// 0.30000000000000004.
//
// Each such number is a whole count of some coarse step plus a tiny error. If all errors together
// stay under one step, two sums compare by their steps first and by their errors second. The step
// can then shrink until it just exceeds the errors' total, and every comparison comes out as
// before.
#pragma once

#include <optional>

#include "model/instance.hpp"

namespace satchel {

// number × denominator = steps × step + errors × grain. A sum's errors lie in [-below, above].
struct NoiseScale {
  Wide denominator = 1;
  Wide step = 1;
  Wide grain = 1;
  Wide below = 0;
  Wide above = 0;

  Wide short_step() const { return below + above + 1; }
  Wide shorten(Wide sum) const;   // the greatest short number that lengthens to at most `sum`
  Wide lengthen(Wide sum) const;  // exact for a true sum, and never falling
};

// An Instance with the same items and the same feasible answers, in the same order of value.
class Denoised {
 public:
  explicit Denoised(const Instance& written);  // which must have passed require_solvable

  const Instance& instance() const { return short_ ? *short_ : written_; }

  // A value or a bound of instance(), in the written profits' units.
  Wide written_value(Wide value) const;

  // The greatest value of instance() whose written_value is at most `written`. Far outside the
  // values that answers can have, it is only some value beyond them on the same side.
  Wide value_within(Wide written) const;

 private:
  Instance& restated();

  const Instance& written_;
  std::optional<Instance> short_;  // only if some numbers were noisy
  std::optional<NoiseScale> profit_scale_;
};

}  // namespace satchel
