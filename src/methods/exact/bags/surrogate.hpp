// The surrogate relaxation: one knapsack with the room of all the open bags.
#pragma once

#include <functional>
#include <optional>

#include "methods/exact/bags/subproblem.hpp"
#include "methods/exact/single/core_program.hpp"
#include "model/random.hpp"

namespace satchel::multiple {

// Values leave out the subproblem's used patterns.
class Surrogate {
 public:
  // Ties fall at random.
  Surrogate(const Model& model, const Subproblem& subproblem, Random& random,
            const std::function<bool()>& interrupted, std::uint64_t memory);
  Surrogate(const Surrogate&) = delete;  // the program refers to the knapsack
  Surrogate& operator=(const Surrogate&) = delete;

  // Seeks counts worth more than the cutoff for about `nanos`, and returns the effort.
  Nanos advance(Nanos nanos, Value cutoff);

  bool ended() const { return !program_ || program_->ended(); }
  Value bound() const { return bound_; }  // or the cutoff, if that is more
  Value value() const { return value_; }  // of the counts; -1 if the least do not fit
  const Counts& counts() const { return counts_; }

 private:
  Counts least_;
  Value least_value_ = 0;
  Pattern pieces_;  // the knapsack's items
  Problem knapsack_;
  std::optional<single::CoreProgram> program_;
  Counts counts_;
  Value value_ = -1;
  Value bound_ = -1;
  Nanos setup_;
};

}  // namespace satchel::multiple
