#include "bounds/simplex.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace satchel {
namespace {

using namespace dual_simplex;

constexpr double singular_tolerance = 1e-12;
constexpr int refresh_interval = 200;  // pivots, besides one for each row, between inversions
constexpr std::size_t breakpoint_sample = 16;
constexpr int effort_a_variable = 8;  // in a pivot, beside its entries in the matrix

void add_multiple(double* target, const double* source, double times, int size) {
  if (times == 0) return;
  for (int i = 0; i < size; ++i) target[i] += times * source[i];
}

// Adds a multiple of each of a matrix's rows; four at a time, to pass over the target less often.
void add_rows(double* target, const double* matrix, std::span<const double> times, int size) {
  std::array<const double*, 4> rows{};
  std::array<double, 4> by{};
  std::size_t held = 0;
  for (std::size_t row = 0; row < times.size(); ++row) {
    if (times[row] == 0) continue;
    rows[held] = matrix + row * size;
    by[held] = times[row];
    if (++held < rows.size()) continue;
    for (int i = 0; i < size; ++i) {
      target[i] = target[i] + by[0] * rows[0][i] + by[1] * rows[1][i] + by[2] * rows[2][i] +
                  by[3] * rows[3][i];
    }
    held = 0;
  }
  for (std::size_t rest = 0; rest < held; ++rest) add_multiple(target, rows[rest], by[rest], size);
}

double dot(const double* a, const double* b, int size) {
  double sum = 0;
  for (int i = 0; i < size; ++i) sum += a[i] * b[i];
  return sum;
}

// One Gauss-Jordan step on a square matrix: the row operations that turn `column` into a unit.
void eliminate(std::vector<double>& matrix, const std::vector<double>& column, int row) {
  const std::size_t size = column.size();
  double* source = &matrix[row * size];
  for (std::size_t i = 0; i < size; ++i) source[i] /= column[row];
  for (int other = 0; other < static_cast<int>(size); ++other) {
    if (other != row) add_multiple(&matrix[other * size], source, -column[other], size);
  }
}

}  // namespace

Simplex::Simplex(const Problem& problem, std::span<const int> items,
                 std::span<const Weight> capacity, std::span<const int> rows,
                 const StopCheck& check)
    : columns_(static_cast<int>(items.size())),
      rows_((rows.empty() ? problem.m : static_cast<int>(rows.size())) + 1),
      problem_rows_(problem.m),
      problem_row_(rows.begin(), rows.end()),
      row_scale_(rows_, 1.0),
      matrix_(static_cast<std::size_t>(rows_) * columns_, 1.0),
      cost_(columns_ + rows_),
      upper_(cost_.size(), unbounded),
      value_(cost_.size()),
      pivot_row_(cost_.size()),
      pivot_column_(rows_) {
  const int weight_rows = rows_ - 1;
  if (rows.empty()) problem_row_ = consecutive(weight_rows);
  const auto weight = [&](int row, int column) {
    return static_cast<double>(problem.weight(problem_row_[row], items[column]));
  };
  check.loop(columns_, weight_rows, [&](int column) {
    profit_scale_ = std::max(profit_scale_, static_cast<double>(problem.profit[items[column]]));
    for (int row = 0; row < weight_rows; ++row) {
      row_scale_[row] = std::max(row_scale_[row], weight(row, column));
    }
  });
  check.loop(columns_, weight_rows, [&](int column) {
    cost_[column] = static_cast<double>(problem.profit[items[column]]) / profit_scale_;
    upper_[column] = 1;
    for (int row = 0; row < weight_rows; ++row) {
      matrix_[static_cast<std::size_t>(row) * columns_ + column] =
          weight(row, column) / row_scale_[row];
    }
  });
  for (int row = 0; row < weight_rows; ++row) {
    rhs_.push_back(static_cast<double>(capacity[problem_row_[row]]) / row_scale_[row]);
  }
  rhs_.push_back(columns_ + 1);  // the count row cannot bind until a count is set
  reset_basis();
}

std::uint64_t Simplex::bytes_for(std::uint64_t columns, std::uint64_t rows) {
  constexpr std::uint64_t bytes_a_variable = 5 * sizeof(double) + sizeof(Breakpoint) + 8;
  return (columns + rows + 1) * ((rows + 1) * sizeof(double) + bytes_a_variable);
}

void Simplex::set_count(int count) {
  residual_.back() += count - rhs_.back();
  rhs_.back() = count;
  upper_.back() = 0;
}

bool Simplex::solve(const std::function<bool()>& interrupted, std::int64_t most_effort) {
  ray_.clear();
  effort_ = 0;
  const auto stop = [&] { return effort_ >= most_effort || (interrupted && interrupted()); };
  const int pivot_limit = 500 + 50 * rows_;  // far above need: only a cycle gets there
  for (int pivots = 0;; ++pivots) {
    if (pivots_since_refresh_ > refresh_interval + rows_ && !refresh(stop)) return false;
    compute_basic_values();
    const Violation violation = worst_violation();
    if (violation.row < 0) return true;
    if (pivots == pivot_limit || stop()) return false;
    compute_pivot_row(violation);
    const int entering = ratio_test(violation);
    if (entering < 0) return true;
    pivot(violation, entering);
    effort_ += effort_a_variable * std::ssize(cost_) + 2 * std::ssize(inverse_);
  }
}

Duals Simplex::duals() const {
  const auto dual_of = [&](int row) {
    const double dual = -reduced_[columns_ + row] + (ray_.empty() ? 0 : ray_[row]);
    return dual * profit_scale_ / row_scale_[row];
  };
  Duals duals{std::vector<double>(problem_rows_), upper_.back() == 0 ? dual_of(rows_ - 1) : 0};
  for (int row = 0; row + 1 < rows_; ++row) {
    duals.row[problem_row_[row]] = std::max(0.0, dual_of(row));
  }
  return duals;
}

double Simplex::entry(int row, int variable) const {
  if (variable >= columns_) return variable - columns_ == row ? 1 : 0;
  return matrix_[static_cast<std::size_t>(row) * columns_ + variable];
}

// Counts `times` more of a variable among the nonbasic ones.
void Simplex::subtract_column(int variable, double times) {
  if (times == 0) return;
  for (int row = 0; row < rows_; ++row) residual_[row] -= times * entry(row, variable);
  nonbasic_profit_ += times * cost_[variable];
}

void Simplex::place(int variable, double value) {
  subtract_column(variable, value - value_[variable]);
  value_[variable] = value;
}

void Simplex::reset_basis() {
  basis_.resize(rows_);
  row_of_.assign(cost_.size(), -1);
  for (int row = 0; row < rows_; ++row) {
    basis_[row] = columns_ + row;
    row_of_[columns_ + row] = row;
  }
  refresh();
}

// Pivots the basic columns into the identity, each in the free row where it is largest.
Simplex::Inversion Simplex::invert_basis(const std::function<bool()>& stop) {
  const std::vector<int> before = basis_;
  std::vector<int> columns;
  inverse_.assign(static_cast<std::size_t>(rows_) * rows_, 0);
  for (int row = 0; row < rows_; ++row) {
    inverse_[static_cast<std::size_t>(row) * rows_ + row] = 1;
    if (basis_[row] < columns_) columns.push_back(basis_[row]);
    basis_[row] = row_of_[columns_ + row] >= 0 ? columns_ + row : -1;
  }
  for (const int column : columns) {
    if (stop && stop()) {
      basis_ = before;
      return Inversion::stopped;
    }
    effort_ += std::ssize(inverse_);
    compute_pivot_column(column);
    int best = -1;
    for (int row = 0; row < rows_; ++row) {
      if (basis_[row] >= 0) continue;
      if (best < 0 || std::abs(pivot_column_[row]) > std::abs(pivot_column_[best])) best = row;
    }
    if (!(std::abs(pivot_column_[best]) > singular_tolerance)) return Inversion::singular;
    eliminate(inverse_, pivot_column_, best);
    basis_[best] = column;
  }
  for (int row = 0; row < rows_; ++row) row_of_[basis_[row]] = row;
  return Inversion::done;
}

// Recomputes all that pivots update, which sheds their rounding errors. If it is stopped, the point
// and the duals stand, and the next solve begins with it again.
bool Simplex::refresh(const std::function<bool()>& stop) {
  const Inversion inversion = invert_basis(stop);
  if (inversion == Inversion::singular) reset_basis();
  if (inversion != Inversion::done) return inversion == Inversion::singular;
  pivots_since_refresh_ = 0;
  std::vector<double> duals(rows_);
  for (int row = 0; row < rows_; ++row) {
    add_multiple(duals.data(), inverse_row(row), cost_[basis_[row]], rows_);
  }
  reduced_ = cost_;
  for (int row = 0; row < rows_; ++row) {
    add_multiple(reduced_.data(), matrix_row(row), -duals[row], columns_);
    reduced_[columns_ + row] = -duals[row];
  }
  residual_ = rhs_;
  nonbasic_profit_ = 0;
  for (int column = 0; column < columns_; ++column) {
    if (row_of_[column] >= 0) continue;
    const bool at_bound = value_[column] == 0 || value_[column] == upper_[column];
    if (!at_bound || std::abs(reduced_[column]) > singular_tolerance) {
      value_[column] = reduced_[column] > 0 ? upper_[column] : 0;
    }
    subtract_column(column, value_[column]);
  }
  for (const int variable : basis_) reduced_[variable] = 0;
  return true;
}

void Simplex::compute_basic_values() {
  double profit = nonbasic_profit_;
  for (int row = 0; row < rows_; ++row) {
    value_[basis_[row]] = dot(inverse_row(row), residual_.data(), rows_);
    profit += value_[basis_[row]] * cost_[basis_[row]];
  }
  objective_ = profit * profit_scale_;
}

Simplex::Violation Simplex::worst_violation() const {
  const auto amount = [&](int row) {
    return std::max(-value_[basis_[row]], value_[basis_[row]] - upper_[basis_[row]]);
  };
  const auto squared_length = [&](int row) {
    return dot(inverse_row(row), inverse_row(row), rows_);
  };
  const int row = steepest_row(rows_, amount, squared_length);
  return row < 0 ? Violation() : Violation{row, amount(row), value_[basis_[row]] < 0 ? 1.0 : -1.0};
}

void Simplex::compute_pivot_row(const Violation& violation) {
  std::fill(pivot_row_.begin(), pivot_row_.end(), 0);
  double* times = &pivot_row_[columns_];
  for (int row = 0; row < rows_; ++row) {
    times[row] = violation.sign * inverse_row(violation.row)[row];
    effort_ += times[row] != 0 ? columns_ / 2 : 0;
  }
  add_rows(pivot_row_.data(), matrix_.data(), {times, times + rows_}, columns_);
}

void Simplex::compute_pivot_column(int variable) {
  std::fill(pivot_column_.begin(), pivot_column_.end(), 0);
  for (int row = 0; row < rows_; ++row) {
    const double times = entry(row, variable);
    if (times == 0) continue;
    for (int i = 0; i < rows_; ++i) pivot_column_[i] += times * inverse_row(i)[row];
  }
}

// With no branch on the slope's sign, which cannot be predicted.
std::span<Simplex::Breakpoint> Simplex::list_breakpoints() {
  breakpoints_.resize(cost_.size());
  std::size_t count = 0;
  for (int variable = 0; variable < columns_ + rows_; ++variable) {
    if (row_of_[variable] >= 0 || upper_[variable] == 0) continue;
    const double slope = pivot_row_[variable] * (2 * static_cast<int>(value_[variable] > 0) - 1);
    breakpoints_[count] = {0, slope, variable};
    count += slope > least_pivot ? 1 : 0;
  }
  const std::span listed(breakpoints_.data(), count);
  for (Breakpoint& point : listed) {
    point.step = std::max(reduced_[point.column] / pivot_row_[point.column], 0.0);
  }
  return listed;
}

// Most steps end at one of the first breakpoints. If those up to the least of a sample are sure to
// end this one, the others need no ordering.
std::span<Simplex::Breakpoint> Simplex::within_reach(std::span<Breakpoint> points,
                                                     double violation) const {
  if (points.size() < 4 * breakpoint_sample) return points;
  double reach = unbounded;
  for (std::size_t i = 0; i < points.size(); i += points.size() / breakpoint_sample) {
    reach = std::min(reach, points[i].step);
  }
  const auto end = std::partition(points.begin(), points.end(),
                                  [&](const Breakpoint& point) { return point.step <= reach; });
  const std::span first(points.begin(), end);
  double relief = 0;
  for (const Breakpoint& point : first) relief += point.slope * upper_[point.column];
  return relief > 1.001 * violation ? first : points;  // with room for rounding
}

// The long step: passes breakpoints, flipping their variables, while the violation remains. Returns
// the variable at which it ends, or -1 (with ray_ set) if it never does.
int Simplex::ratio_test(const Violation& violation) {
  const std::span<Breakpoint> points = within_reach(list_breakpoints(), violation.amount);
  const auto later = [](const Breakpoint& a, const Breakpoint& b) {
    return a.step == b.step && a.slope == b.slope ? a.column > b.column : sooner(b, a);
  };
  std::make_heap(points.begin(), points.end(), later);
  double remaining = violation.amount;
  double step = 0;
  for (auto end = points.end(); end != points.begin(); --end) {
    std::pop_heap(points.begin(), end, later);
    const Breakpoint& next = *(end - 1);
    step = next.step;
    remaining -= next.slope * upper_[next.column];
    if (remaining > feasibility_tolerance) continue;
    for (; end != points.end(); ++end) place(end->column, 1 - value_[end->column]);
    return next.column;
  }
  step += (std::abs(objective_) / profit_scale_ + 1) / remaining;  // takes the bound below zero
  ray_.assign(rows_, 0);
  add_multiple(ray_.data(), &pivot_row_[columns_], step, rows_);
  objective_ = -profit_scale_;
  return -1;
}

void Simplex::pivot(const Violation& violation, int entering) {
  const int leaving = basis_[violation.row];
  const double step = std::max(reduced_[entering] / pivot_row_[entering], 0.0);
  add_multiple(reduced_.data(), pivot_row_.data(), -step, columns_ + rows_);

  compute_pivot_column(entering);
  eliminate(inverse_, pivot_column_, violation.row);
  subtract_column(entering, -value_[entering]);
  value_[leaving] = violation.sign > 0 ? 0 : upper_[leaving];
  subtract_column(leaving, value_[leaving]);
  basis_[violation.row] = entering;
  row_of_[entering] = violation.row;
  row_of_[leaving] = -1;
  for (const int variable : basis_) reduced_[variable] = 0;
  ++pivots_since_refresh_;
}

}  // namespace satchel
