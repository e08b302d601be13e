// The method's steps: which variable leaves, how far the duals move, and what enters.
#include <algorithm>
#include <cmath>

#include "bounds/dual_simplex.hpp"
#include "bounds/sparse/tight_row_simplex.hpp"

namespace satchel {
namespace {

constexpr double least_alpha = 1e-8;
constexpr double tied_cost = 1e-12;  // among near ties, it lets the largest pivot come first
constexpr double pivots_disagree = 1e-7;
constexpr double least_edge = 1e-4;
constexpr int pivots_an_inversion = 1000;  // and a few more for each row of the kernel
constexpr std::int64_t effort_between_looks = 1'000'000;

}  // namespace

// Moves the basic items so that no tight row has slack.
void TightRowSimplex::restore_tight_rows() {
  for (int column = 0; column < kernel(); ++column) by_tight_[column] = slack_[tight_[column]];
  times_inverse(by_tight_, by_basic_);
  take_basic_columns(by_basic_, slack_);
  for (int place = 0; place < kernel(); ++place) {
    count_[basic_[place]] += by_basic_[place];
    objective_ += cost_[basic_[place]] * by_basic_[place];
    slack_[tight_[place]] = 0;
  }
}

// Puts what can move on the side that the present duals favour. The slacks are summed afresh, from
// the domain's exact ones.
void TightRowSimplex::begin(const Domain& domain) {
  const int groups = matrix_.groups;
  for (int group = 0; group < groups; ++group) slack_[group] = domain.is_open(group) ? 1 : 0;
  for (int row = groups; row < matrix_.count(); ++row)
    slack_[row] = matrix_.scale[row] * static_cast<double>(domain.slack()[row - groups]);
  objective_ = profit_scale_ * static_cast<double>(domain.value());
  free_.clear();
  for (int item = 0; item < n_; ++item) {
    const bool was_high = count_[item] > least_[item];
    count_[item] = least_[item] = static_cast<double>(domain.least()[item]);
    most_[item] = static_cast<double>(domain.most()[item]);
    if (!domain.is_free(item)) continue;
    free_.push_back(item);
    reduced_[item] = 0;
    if (place_[item] >= 0) continue;
    reduced_[item] = cost_[item] - matrix_.columns.dot(item, duals_.data());
    effort += 8 + 2 * matrix_.columns.length(item);
    if (reduced_[item] <= (was_high ? -tied_cost : tied_cost)) continue;
    count_[item] = most_[item];
    objective_ += cost_[item] * (most_[item] - least_[item]);
    matrix_.columns.add_to(item, least_[item] - most_[item], slack_.data());
  }
  restore_tight_rows();
  effort += 50 + 3 * n_ + matrix_.count();
}

TightRowSimplex::Violation TightRowSimplex::worst_violation() {
  Violation worst;
  double steepest = 0;
  const auto consider = [&](int variable, double amount, double sign) {
    if (!(amount > dual_simplex::feasibility_tolerance) ||
        !(amount * amount > steepest * edge_[variable])) {
      return;
    }
    steepest = amount * amount / edge_[variable];
    worst = {variable, amount, sign};
  };
  for (const int item : basic_) {
    consider(item, least_[item] - count_[item], 1);
    consider(item, count_[item] - most_[item], -1);
  }
  for (int row = 0; row < matrix_.count(); ++row) consider(n_ + row, -slack_[row], 1);
  for (int group = 0; group < matrix_.groups; ++group) consider(n_ + group, slack_[group], -1);
  effort += 20 + 3 * kernel() + matrix_.count();
  return worst;
}

void TightRowSimplex::list_breakpoints(const Violation& violation) {
  compute_pivot_row(violation.variable);
  std::ranges::fill(alpha_, 0);
  if (violation.variable >= n_) matrix_.rows.add_to(violation.variable - n_, 1, alpha_.data());
  breakpoints_.clear();
  double barrier = dual_simplex::unbounded;  // the first that cannot be passed
  const auto add = [&](int variable, double distance, double slope, double range) {
    distance = std::max(distance, 0.0) + tied_cost;
    if (!(slope > least_alpha) || distance >= barrier * slope) return;
    breakpoints_.push_back({distance / slope, slope * range, variable});
    if (slope * range >= violation.amount) barrier = breakpoints_.back().step;
  };
  for (int column = 0; column < kernel(); ++column) {
    const int row = tight_[column];
    if (std::abs(pivot_row_[column]) < tied_cost) continue;
    matrix_.rows.add_to(row, pivot_row_[column], alpha_.data());
    effort += 8 + matrix_.rows.length(row);
    if (row >= matrix_.groups)
      add(n_ + row, duals_[row], -violation.sign * pivot_row_[column], dual_simplex::unbounded);
  }
  for (const int item : free_) {
    if (alpha_[item] == 0 || place_[item] >= 0) continue;
    const double side = count_[item] > least_[item] ? 1 : -1;
    add(item, side * reduced_[item], side * violation.sign * alpha_[item],
        most_[item] - least_[item]);
  }
  effort += n_ / 4 + 5 * std::ssize(free_) + 10 * std::ssize(breakpoints_);
}

// Along the pivot row, by a step that has the violation's sign.
void TightRowSimplex::move_duals(int leaving, double step) {
  for (int column = 0; column < kernel(); ++column)
    duals_[tight_[column]] += step * pivot_row_[column];
  for (const int item : free_) reduced_[item] -= step * alpha_[item];
  if (leaving >= n_) duals_[leaving - n_] = step;
}

// Forrest and Goldfarb's recurrence.
void TightRowSimplex::update_edges(int leaving, int entering) {
  double own = leaving >= n_ ? 1 : 0;
  for (int column = 0; column < kernel(); ++column) own += pivot_row_[column] * pivot_row_[column];
  times_inverse(pivot_row_, by_basic_);
  std::ranges::fill(by_row_, 0);
  take_basic_columns(by_basic_, by_row_);
  const double reciprocal = 1 / pivot_element(leaving);
  const auto update = [&](double& edge, double entry, double product) {
    const double ratio = entry * reciprocal;
    edge = std::max(edge + ratio * (ratio * own - 2 * product), least_edge);
  };
  for (int place = 0; place < kernel(); ++place)
    update(edge_[basic_[place]], item_column_[place], by_basic_[place]);
  for (int row = 0; row < matrix_.count(); ++row)
    update(edge_[n_ + row], row_column_[row], by_row_[row]);
  edge_[entering] = std::max(own * reciprocal * reciprocal, least_edge);
  effort += 2 * (kernel() + matrix_.count());
}

// False, with the ray set, if the violation cannot be mended.
bool TightRowSimplex::pivot(const Violation& violation, double cutoff) {
  const int leaving = violation.variable;
  list_breakpoints(violation);
  const auto later = [](const Breakpoint& a, const Breakpoint& b) { return a.step > b.step; };
  std::ranges::make_heap(breakpoints_, later);
  auto passed = breakpoints_.end();
  double left = violation.amount;
  for (; passed != breakpoints_.begin() &&
         left - breakpoints_.front().slope > dual_simplex::feasibility_tolerance / 2;
       --passed) {
    left -= breakpoints_.front().slope;
    std::pop_heap(breakpoints_.begin(), passed, later);
  }
  if (passed == breakpoints_.begin()) {
    const double step = violation.sign * 2 * (objective_ - cutoff + profit_scale_) / left;
    ray_ = duals_;
    for (int column = 0; column < kernel(); ++column)
      ray_[tight_[column]] += step * pivot_row_[column];
    if (leaving >= n_) ray_[leaving - n_] = step;
    objective_ = cutoff;
    return false;
  }

  const int entering = breakpoints_.front().variable;
  const double alpha = entering < n_ ? alpha_[entering] : pivot_row_[place_[entering]];
  compute_pivot_column(entering);
  if (!(std::abs(pivot_element(leaving) - alpha) <= pivots_disagree * std::abs(alpha))) {
    is_inexact_ = pivots_since_inversion_ > 0;
    if (is_inexact_) return true;
  }
  for (auto point = passed; point != breakpoints_.end(); ++point) {
    const int item = point->variable;
    const double other = count_[item] > least_[item] ? least_[item] : most_[item];
    const double change = other - std::exchange(count_[item], other);
    objective_ += cost_[item] * change;
    matrix_.columns.add_to(item, -change, slack_.data());
    effort += 20 + matrix_.columns.length(item);
  }
  if (passed != breakpoints_.end()) restore_tight_rows();

  const double limit = leaving >= n_ ? 0 : (violation.sign > 0 ? least_ : most_)[leaving];
  double& value = leaving >= n_ ? slack_[leaving - n_] : count_[leaving];
  const double rise = (value - limit) / alpha;
  const double reduced = entering < n_ ? reduced_[entering] : -duals_[entering - n_];
  objective_ += reduced * rise;
  for (const int row : tight_) row_column_[row] = 0;
  for (int place = 0; place < kernel(); ++place)
    count_[basic_[place]] -= rise * item_column_[place];
  for (int row = 0; row < matrix_.count(); ++row) slack_[row] -= rise * row_column_[row];
  (entering < n_ ? count_[entering] : slack_[entering - n_]) += rise;
  value = limit;

  move_duals(leaving, reduced / alpha);
  update_edges(leaving, entering);
  exchange(leaving, entering);
  is_inexact_ = ++pivots_since_inversion_ > pivots_an_inversion + 4 * kernel();
  return true;
}

void TightRowSimplex::publish(const Domain& domain) {
  const std::vector<double>& duals = ray_.empty() ? duals_ : ray_;
  for (int row = 0; row < problem_->m; ++row) {
    const int own = matrix_.groups + row;
    prices_[row] = duals[own] > 0 ? duals[own] * matrix_.scale[own] / profit_scale_ : 0;
  }
  ray_.clear();
  x_ = count_;
  fractional_.clear();
  for (const int item : basic_) note_count(item, count_[item], domain);
  effort += 2 * problem_->m + 8 * kernel();
}

bool TightRowSimplex::solve(const Domain& domain, double cutoff, std::int64_t most_effort,
                            const std::function<bool()>& interrupted) {
  const std::int64_t start = effort;
  std::int64_t looked = effort;
  has_solved_ = true;
  cutoff *= profit_scale_;
  begin(domain);
  const double first_objective = objective_;
  bool ended = true;
  for (int pivots_left = 200 + 20 * (n_ + kernel()); pivots_left > 0; --pivots_left) {
    if (is_inexact_ || !std::isfinite(objective_)) {
      Basis basis;
      if (std::isfinite(objective_)) save(basis);
      invert(basis.members, interrupted);
      begin(domain);
    }
    const Violation violation = worst_violation();
    if (violation.variable < 0 || objective_ < cutoff || kernel() >= most_kernel) break;
    if (effort - start > most_effort) {
      ended = !(objective_ < first_objective);  // or it would be asked again for ever
      break;
    }
    if (effort - looked > effort_between_looks) {
      looked = effort;
      if (interrupted()) break;
    }
    if (!pivot(violation, cutoff)) break;
  }
  publish(domain);
  return ended;
}

}  // namespace satchel
