// The LP of one node of the integer branch and bound: a dual simplex with long steps on a dense
// tableau of the free variables. It proves nothing, and only suggests prices and a point. Unlike
// the 0-1 LPs it has wide ranges and may need quadruple precision, so it shares no code with them.
#pragma once

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "methods/exact/integer/enumeration.hpp"

namespace satchel::integer {

// 113 bits of precision, for counts and ties that a double cannot tell apart.
#ifdef __SIZEOF_FLOAT128__
using Quad = __float128;
#else
using Quad = long double;
#endif

// The gap between 1 and the next number: twice the greatest relative error of one operation.
template <class Real>
constexpr Real epsilon = [] {
  Real gap = 1;
  while (1 + gap / 2 > 1) gap /= 2;
  return gap;
}();

template <class Real>
constexpr Nanos nanos_of_a_product = sizeof(Real) == sizeof(double) ? 1 : 30;

// A problem's numbers in floating point, and the factors that bring each row's greatest to 1.
template <class Real>
struct RealProblem {
  explicit RealProblem(const Problem& problem)
      : exact(problem),
        profit(problem.profit.begin(), problem.profit.end()),
        weights(problem.weights.begin(), problem.weights.end()),
        row_scale(problem.m, 1) {
    for (const Real each : profit) profit_scale = std::max(profit_scale, magnitude(each));
    for (int variable = 0; variable < problem.n; ++variable) {
      for (int row = 0; row < problem.m; ++row) {
        row_scale[row] = std::max(row_scale[row], weights_of(variable)[row]);
      }
    }
    for (Real& scale : row_scale) scale = 1 / scale;
    profit_scale = 1 / profit_scale;
  }
  const Real* weights_of(int variable) const {
    return weights.data() + static_cast<std::size_t>(variable) * exact.m;
  }

  const Problem& exact;
  std::vector<Real> profit, weights, row_scale;
  Real profit_scale = 1;
  mutable std::vector<std::pair<Real, int>> ratios;  // scratch, here so that no node copies it
};

template <class Real>
class NodeLp {
 public:
  // It counts from the node's least count. A row's slack has the index -1 - row.
  struct Variable {
    int index;
    std::int64_t range;  // unlimited for a slack
    Real x = 0;
    bool at_top = false;  // of its range, if it is not basic

    bool is_slack() const { return index < 0; }
  };

  // With every slack basic.
  void reset(const RealProblem<Real>& problem, std::vector<Variable> free) {
    problem_ = &problem;
    m_ = problem.exact.m;
    pivots_ = 0;
    variables_.clear();
    tableau_.clear();
    reduced_.clear();
    for (int row = 0; row < std::ssize(problem.row_scale); ++row) {
      variables_.push_back({-1 - row, unlimited});
    }
    for (Variable& variable : free) {
      reduced_.push_back(problem.profit[variable.index] * problem.profit_scale);
      variable.at_top = reduced_.back() > 0;
      variables_.push_back(variable);
      for (std::size_t row = 0; row < m_; ++row) {
        tableau_.push_back(problem.weights_of(variable.index)[row] * problem.row_scale[row]);
      }
    }
  }

  // The basic ones, one for each row, then the others. The caller may shrink their ranges.
  std::vector<Variable>& variables() { return variables_; }
  std::size_t cells() const { return tableau_.size() + variables_.size(); }

  // Any stage of it gives valid prices. Returns the passes that it made over the tableau.
  int solve(const std::vector<Wide>& room, const std::function<bool()>& interrupted) {
    constexpr int pivots_of_a_fresh_tableau = 200;
    constexpr std::size_t cells_worth_a_look_at_the_clock = 10'000;
    if (pivots_ > pivots_of_a_fresh_tableau + 4 * static_cast<int>(m_)) {
      std::erase_if(variables_, [](const Variable& variable) { return variable.is_slack(); });
      reset(*problem_, variables_);
    }
    drop_fixed_columns();
    compute_point(room);
    int passes = 1;
    while (passes < 50 + 10 * static_cast<int>(m_) && pivot()) {
      ++passes;
      if (cells() > cells_worth_a_look_at_the_clock && interrupted()) break;
    }
    pivots_ += passes - 1;
    return passes;
  }

  // Finite and not negative, in profit per unit of weight.
  void write_prices(std::vector<Real>& prices) const {
    prices.assign(m_, 0);
    for (std::size_t column = 0; column < reduced_.size(); ++column) {
      const int row = -1 - variables_[m_ + column].index;
      if (row < 0) continue;
      const Real price = -reduced_[column] * problem_->row_scale[row] / problem_->profit_scale;
      if (price > 0 && price < Real(1e100)) prices[row] = price;
    }
  }

  // The product of what one pivot would lose if a basic variable were rounded down, and up.
  Real branching_score(std::size_t row, Real fraction) const {
    Real down = 1;
    Real up = 1;
    for (std::size_t column = 0; column < reduced_.size(); ++column) {
      const Real fall = fall_of(row, column);
      if (variables_[m_ + column].range == 0 || magnitude(fall) <= tolerance) continue;
      Real& least = fall > 0 ? down : up;
      least = std::min(least, magnitude(reduced_[column] / fall));
    }
    return (down + tolerance) * fraction * (up + tolerance) * (1 - fraction);
  }

  static constexpr Real tolerance = epsilon<Real> * (1 << 22);

 private:
  Real* column_at(std::size_t column) { return tableau_.data() + column * m_; }

  // How fast a basic variable falls as a nonbasic one leaves its end.
  Real fall_of(std::size_t row, std::size_t column) const {
    const Real entry = tableau_[column * m_ + row];
    return variables_[m_ + column].at_top ? -entry : entry;
  }

  void drop_fixed_columns() {
    for (std::size_t column = reduced_.size(); column-- > 0;) {
      if (variables_[m_ + column].range > 0) continue;
      const std::size_t last = reduced_.size() - 1;
      variables_[m_ + column] = variables_.back();
      reduced_[column] = reduced_.back();
      if (column != last) std::copy_n(column_at(last), m_, column_at(column));
      variables_.pop_back();
      reduced_.pop_back();
      tableau_.resize(last * m_);
    }
  }

  void shift_basics(std::size_t column, Real amount) {
    const Real* entries = column_at(column);
    for (std::size_t row = 0; row < m_; ++row) variables_[row].x -= entries[row] * amount;
  }

  // From the exact room at every node, so that the point gets sharper as the ranges shrink.
  void compute_point(const std::vector<Wide>& room) {
    const auto scaled_room = [&](const Variable& slack) {
      return static_cast<Real>(room[-1 - slack.index]) * problem_->row_scale[-1 - slack.index];
    };
    for (std::size_t row = 0; row < m_; ++row) {
      variables_[row].x = variables_[row].is_slack() ? scaled_room(variables_[row]) : 0;
    }
    for (std::size_t column = 0; column < reduced_.size(); ++column) {
      Variable& variable = variables_[m_ + column];
      variable.x = variable.at_top ? static_cast<Real>(variable.range) : 0;
      if (variable.at_top) shift_basics(column, variable.x);
      if (variable.is_slack()) shift_basics(column, -scaled_room(variable));
    }
  }

  // Negative below its range.
  static Real excess_of(const Variable& variable) {
    if (variable.x < 0) return variable.x;
    if (variable.is_slack()) return 0;
    return std::max<Real>(variable.x - static_cast<Real>(variable.range), 0);
  }

  // Flips the cheapest columns to their other ends while that does not cure the excess, and returns
  // the next one; -1 if no column helps.
  int choose_entering(std::size_t row, Real excess) {
    auto& ratios = problem_->ratios;
    ratios.clear();
    for (std::size_t column = 0; column < reduced_.size(); ++column) {
      const Real cure = excess > 0 ? fall_of(row, column) : -fall_of(row, column);
      if (cure <= tolerance || variables_[m_ + column].range == 0) continue;
      ratios.emplace_back(magnitude(reduced_[column]) / cure, static_cast<int>(column));
    }
    if (ratios.empty()) return -1;
    std::ranges::make_heap(ratios, std::greater<>());
    for (Real left = magnitude(excess);; ratios.pop_back()) {
      const int column = ratios.front().second;
      Variable& variable = variables_[m_ + column];
      const auto range = static_cast<Real>(variable.range);
      left -= magnitude(fall_of(row, column)) * range;
      if (left <= 0 || variable.is_slack() || ratios.size() == 1) return column;
      shift_basics(column, variable.at_top ? -range : range);
      variable.at_top = !variable.at_top;
      variable.x = variable.at_top ? range : 0;
      std::ranges::pop_heap(ratios, std::greater<>());
    }
  }

  bool pivot() {
    std::size_t row = 0;
    Real excess = 0;
    for (std::size_t other = 0; other < m_; ++other) {
      const Real own = excess_of(variables_[other]);
      if (magnitude(own) <= magnitude(excess)) continue;
      excess = own;
      row = other;
    }
    if (magnitude(excess) <= tolerance) return false;
    const int column = choose_entering(row, excess);
    if (column < 0) return false;

    Variable& leaving = variables_[row];
    Variable& entering = variables_[m_ + column];
    const Real end = excess > 0 ? static_cast<Real>(leaving.range) : 0;
    const Real move = (leaving.x - end) / column_at(column)[row];
    shift_basics(column, move);
    entering.x += move;
    leaving.x = end;
    leaving.at_top = excess > 0;
    std::swap(leaving, entering);
    eliminate(row, column);
    return true;
  }

  void eliminate(std::size_t row, std::size_t entering) {
    Real* const source = column_at(entering);
    const Real inverse = 1 / source[row];
    for (std::size_t column = 0; column < reduced_.size(); ++column) {
      if (column == entering) continue;
      Real* const entries = column_at(column);
      const Real factor = entries[row] * inverse;
      for (std::size_t other = 0; other < m_; ++other) entries[other] -= factor * source[other];
      entries[row] = factor;
      reduced_[column] -= factor * reduced_[entering];
    }
    for (std::size_t other = 0; other < m_; ++other) source[other] *= -inverse;
    source[row] = inverse;
    reduced_[entering] *= -inverse;
  }

  const RealProblem<Real>* problem_ = nullptr;
  std::size_t m_ = 0;
  int pivots_ = 0;
  std::vector<Variable> variables_;
  std::vector<Real> tableau_;  // for each nonbasic variable, a column of m entries
  std::vector<Real> reduced_;  // their reduced costs
};

}  // namespace satchel::integer
