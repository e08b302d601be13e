// A dense revised dual simplex with bounded variables and long steps, for the LP relaxation
//   maximise p·x  subject to  W x <= c,  optionally Σx = count,  0 <= x <= 1.
// It re-solves warm when the count changes. It works in floating point and proves nothing: hand its
// duals to bounds/lagrangian.hpp for a bound that holds.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "bounds/dual_simplex.hpp"
#include "bounds/lagrangian.hpp"
#include "model/problem.hpp"

namespace satchel {

class Simplex {
 public:
  // The LP over `items` alone, with `capacity` left for them. Columns are positions in `items`.
  // If `rows` names any, the others are left out and get no price.
  Simplex(const Problem& problem, std::span<const int> items, std::span<const Weight> capacity,
          std::span<const int> rows = {}, const StopCheck& check = {});

  static std::uint64_t bytes_for(std::uint64_t columns, std::uint64_t rows);

  void set_count(int count);  // how many of the columns to pack; at first, any

  // False if it is interrupted, or runs out of pivots or of the effort allowed: the duals then give
  // a valid, weaker bound. If no point exists they give a negative one, and so is the objective.
  bool solve(const std::function<bool()>& interrupted = {}, std::int64_t most_effort = INT64_MAX);

  std::int64_t effort() const { return effort_; }  // of the last solve: counted, about nanoseconds

  double objective() const { return objective_; }
  double x(int column) const { return value_[column]; }
  Duals duals() const;  // no row's is negative or NaN

 private:
  using Breakpoint = dual_simplex::Breakpoint;
  struct Violation {
    int row = -1;
    double amount = 0;
    double sign = 0;  // +1 if the basic variable lies below its bounds, -1 if above
  };

  const double* matrix_row(std::size_t row) const { return matrix_.data() + row * columns_; }
  const double* inverse_row(std::size_t row) const { return inverse_.data() + row * rows_; }
  double entry(int row, int variable) const;
  void subtract_column(int variable, double times);
  void place(int variable, double value);
  void reset_basis();
  enum class Inversion { done, singular, stopped };
  Inversion invert_basis(const std::function<bool()>& stop);
  bool refresh(const std::function<bool()>& stop = {});  // false if it was stopped
  void compute_basic_values();
  Violation worst_violation() const;
  void compute_pivot_row(const Violation& violation);
  void compute_pivot_column(int variable);
  std::span<Breakpoint> list_breakpoints();
  std::span<Breakpoint> within_reach(std::span<Breakpoint> points, double violation) const;
  int ratio_test(const Violation& violation);
  void pivot(const Violation& violation, int entering);

  int columns_;  // variables are the columns, then one slack for each row
  int rows_;     // the problem's rows that take part, then the count row
  int problem_rows_;
  std::vector<int> problem_row_;  // for each that takes part
  double profit_scale_ = 1;
  std::vector<double> row_scale_, rhs_;
  std::vector<double> matrix_;  // row after row, each scaled to a greatest entry of 1
  std::vector<double> cost_, upper_, value_, reduced_;  // for each variable
  std::vector<int> basis_, row_of_;                     // row_of_ is -1 if nonbasic
  std::vector<double> inverse_;                         // of the basis, row after row
  std::vector<double> residual_;                        // rhs less the nonbasic columns
  double nonbasic_profit_ = 0;
  std::vector<double> ray_;  // added to the duals when there is no feasible point
  std::vector<double> pivot_row_, pivot_column_;
  std::vector<Breakpoint> breakpoints_;
  double objective_ = 0;
  int pivots_since_refresh_ = 0;
  std::int64_t effort_ = 0;
};

}  // namespace satchel
