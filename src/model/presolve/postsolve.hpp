// Between the Instance as written and the Problem that is searched: verified answers one way, true
// bounds the other, also when presolve had to round.
#pragma once

#include <map>
#include <optional>

#include "model/presolve/noise.hpp"
#include "model/presolve/presolve.hpp"
#include "model/run.hpp"

namespace satchel {

class Postsolve {
 public:
  explicit Postsolve(const Instance& instance, const StopCheck& check = {});

  const Instance& instance() const { return instance_; }
  const Denoised& denoised() const { return denoised_; }
  const Presolved& presolved() const { return safe_; }  // of the denoised Instance
  const Problem& problem() const { return safe_.problem(); }

  // A feasible answer from outside. It is kept as it is too, since rounding may not admit it.
  Solution admit(const Counts& x);

  // Feasible answers to be written beside the pool's, which need be no solutions of the Problem.
  void add_answers(std::vector<Counts> answers);

  // What a solution with this value in the Problem is worth as written. If profits were rounded
  // that is exact only for the solutions noted, and otherwise a little less than the truth.
  Wide value(Value problem_value) const;
  void note_exact_value(const Solution& solution);

  // The greatest value of the Problem that cannot be worth more than `written`.
  Value value_within(Wide written) const;

  // The least value of the Problem that is sure to be worth `target` as written.
  Value least_value_reaching(Decimal target) const;

  // A bound on the Problem, as a bound on the Instance. If weights were rounded up it says nothing
  // about the Instance, and only what the two calls below have shown is used.
  Wide bound(Value problem_bound) const;
  void add_bound(Wide bound);
  void add_relaxed_bound(Value bound);  // on the relaxed problem

  // The problem with its weights rounded down; null unless weights were rounded.
  const Problem* relaxed_problem() const { return relaxed_ ? &relaxed_->problem() : nullptr; }

  // Fills x, value, bound, loads and pool. Throws std::logic_error if the verifier finds a fault.
  void write_answers(const std::vector<Solution>& best_first, Value bound, int count,
                     Run& run) const;

 private:
  Value rounding_margin() const;
  Wide written_value(Value problem_value) const;  // never below the truth

  const Instance& instance_;
  Denoised denoised_;
  Presolved safe_;
  std::optional<Presolved> relaxed_;  // only if weights were rounded
  Wide known_bound_;
  std::vector<Counts> known_answers_;
  std::map<Value, Wide> exact_values_;
};

}  // namespace satchel
