// A node of the integer branch and bound: a box of counts, and the safe ways to shrink it.
//
// For any prices λ >= 0, with r_j = p_j - λ·w_j, a solution in the box gains at most
//   λ·room + Σ max(r_j, 0) range_j
// over the box's least corner, less |r_j| for each copy away from the end that r_j favours. The sum
// is evaluated in floating point and raised by the most that its rounding errors can come to.
#pragma once

#include <optional>

#include "methods/exact/integer/node_lp.hpp"

namespace satchel::integer {

template <class Real>
class BoxNode {
 public:
  using Variable = typename NodeLp<Real>::Variable;

  struct Bound {
    Real gain = 0;    // safe
    Real margin = 0;  // the part of it that covers rounding errors
    std::vector<Real> prices;
    std::vector<Real> reduced;  // for each of the LP's variables
  };

  explicit BoxNode(const RealProblem<Real>& problem)
      : problem_(&problem), least_(problem.exact.n), room_(problem.exact.capacity) {
    std::vector<Variable> free;
    free.reserve(problem.exact.n);
    for (int index = 0; index < problem.exact.n; ++index) {
      free.push_back({index, problem.exact.most[index]});
    }
    lp_.reset(problem, std::move(free));
  }

  Wide value() const { return value_; }  // of the least corner
  std::vector<Variable>& variables() { return lp_.variables(); }
  static bool is_free(const Variable& variable) {
    return !variable.is_slack() && variable.range > 0;
  }
  const NodeLp<Real>& lp() const { return lp_; }

  bool corner_fits() const {
    return std::ranges::all_of(room_, [](Wide room) { return room >= 0; });
  }

  // Takes this many copies for certain, which may overload the node.
  void raise(Variable& variable, std::int64_t copies) {
    const auto weights = problem_->exact.weights_of(variable.index);
    for (std::size_t row = 0; row < room_.size(); ++row) room_[row] -= weights[row] * copies;
    value_ += problem_->exact.profit[variable.index] * copies;
    least_[variable.index] += copies;
    variable.range -= copies;
    variable.x -= static_cast<Real>(copies);
  }

  // The corner must fit. Returns what it cost.
  Nanos solve(Bound& bound, const std::function<bool()>& interrupted) {
    for (Variable& variable : variables()) {
      if (!is_free(variable)) continue;
      variable.range =
          copies_that_fit(problem_->exact.weights_of(variable.index), room_, variable.range);
    }
    const int passes = lp_.solve(room_, interrupted);
    price(bound);
    const auto products = static_cast<Nanos>(100 + lp_.cells() + 3 * variables().size());
    return products * (passes + 3) * nanos_of_a_product<Real> + std::ssize(least_);
  }

  // The least gain that beats the cutoff: a multiple of the free profits' common divisor.
  Wide gain_needed(Wide cutoff) {
    Wide unit = 0;
    for (const Variable& variable : variables()) {
      if (is_free(variable)) unit = common_divisor(unit, problem_->exact.profit[variable.index]);
      if (unit == 1) break;
    }
    return unit > 1 ? (floor_divide(cutoff - value_, unit) + 1) * unit : cutoff - value_ + 1;
  }

  // What a solution with that gain may still lose; negative if there is no such solution.
  static Real budget(const Bound& bound, Wide gain_needed) {
    const auto needed = static_cast<Real>(gain_needed);
    return bound.gain - needed + 2 * epsilon<Real> * magnitude(needed);
  }

  // Cuts off the counts that lose more than the budget. False if that overloads the node.
  bool tighten(const Bound& bound, Real budget) {
    budget *= 1 + 8 * epsilon<Real>;
    for (std::size_t place = 0; place < variables().size(); ++place) {
      Variable& variable = variables()[place];
      const Real loss = magnitude(bound.reduced[place]);
      if (!is_free(variable) || loss * static_cast<Real>(variable.range) <= budget) continue;
      const std::int64_t range = whole_part(budget / loss, variable.range);
      if (bound.reduced[place] > 0) raise(variable, variable.range - range);
      variable.range = range;
    }
    return corner_fits();
  }

  // The LP's point rounded down, if it beats the cutoff and fits.
  std::optional<Counts> rounded_point(Wide cutoff) {
    const auto copies = [](const Variable& variable) {
      return is_free(variable) ? whole_part(variable.x + whole_within, variable.range) : 0;
    };
    Wide value = value_;
    for (const Variable& variable : variables()) {
      if (is_free(variable)) value += problem_->exact.profit[variable.index] * copies(variable);
    }
    if (value <= cutoff) return std::nullopt;
    Counts counts = least_;
    for (const Variable& variable : variables()) {
      if (is_free(variable)) counts[variable.index] += copies(variable);
    }
    if (!problem_->exact.fits(counts)) return std::nullopt;
    return counts;
  }

  Box box() {
    Box box{least_, least_};
    for (const Variable& variable : variables()) {
      if (is_free(variable)) box.most[variable.index] += variable.range;
    }
    return box;
  }

  // Rounded down into [0, most]; 0 for NaN.
  static std::int64_t whole_part(Real number, std::int64_t most) {
    if (number >= static_cast<Real>(most)) return most;
    return number > 0 ? static_cast<std::int64_t>(number) : 0;
  }

  static constexpr Real whole_within = 1e-6;

 private:
  // A sum of k rounded terms is off by at most k half-epsilons of the sum of their sizes.
  void price(Bound& bound) {
    lp_.write_prices(bound.prices);
    const std::size_t m = room_.size();
    Real gain = 0;
    for (std::size_t row = 0; row < m; ++row) {
      gain += bound.prices[row] * static_cast<Real>(room_[row]);
    }
    Real size = gain;
    bound.reduced.assign(variables().size(), 0);
    for (std::size_t place = 0; place < variables().size(); ++place) {
      const Variable& variable = variables()[place];
      if (!is_free(variable)) continue;
      const Real* weights = problem_->weights_of(variable.index);
      Real cost = 0;
      for (std::size_t row = 0; row < m; ++row) cost += bound.prices[row] * weights[row];
      const Real profit = problem_->profit[variable.index];
      const auto range = static_cast<Real>(variable.range);
      bound.reduced[place] = profit - cost;
      gain += std::max<Real>(profit - cost, 0) * range;
      size += (magnitude(profit) + cost) * range;
    }
    bound.margin = size * epsilon<Real> * static_cast<Real>(variables().size() + m + 8);
    bound.gain = gain + bound.margin;
  }

  const RealProblem<Real>* problem_;
  Counts least_;
  std::vector<Wide> room_;  // that the least corner leaves
  Wide value_ = 0;
  NodeLp<Real> lp_;
};

}  // namespace satchel::integer
