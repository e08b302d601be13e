// The simplex method's steps: which variable leaves, how far the duals move, and what enters.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "bounds/dual_simplex.hpp"
#include "bounds/general/group_simplex.hpp"

namespace satchel {
namespace {

using dual_simplex::feasibility_tolerance;
using dual_simplex::unbounded;

constexpr double least_slope = 1e-9;
constexpr double cost_tolerance = 1e-12;  // among near ties, it lets the largest pivot come first
constexpr int pivots_between_inversions = 200;           // or as many as there are rows
constexpr std::int64_t most_passing_effort = 4'000'000;  // each change of key reads its whole group
constexpr std::int64_t effort_between_checks = 1'000'000;

double step_to(double distance, double slope) {
  return (std::max(distance, 0.0) + cost_tolerance) / slope;
}

}  // namespace

// Only a group without a basic option is free to choose.
void GroupSimplex::choose_key(int group, const Domain& domain) {
  int best = domain.most()[key_[group]] > 0 ? key_[group] : -1;
  for (int item = problem_->group_start[group]; item < problem_->group_start[group + 1]; ++item) {
    if (domain.most()[item] == 0) continue;
    if (best < 0 || reduced_[item] > reduced_[best] + cost_tolerance) best = item;
  }
  set_key(group, best);
}

// Lists what can move, and puts it on the side that the present duals favour. The residual is
// summed afresh, from the domain's exact slack.
void GroupSimplex::begin(const Domain& domain) {
  const GeneralProblem& problem = *problem_;
  for (int row = 0; row < rows_; ++row)
    residual_[row] = row_scale_[row] * static_cast<double>(domain.slack()[row]);
  nonbasic_value_ = profit_scale_ * static_cast<double>(domain.value());
  const auto price = [&](int item) { reduced_[item] = cost_[item] - dot(duals_.data(), item); };
  groups_.clear();
  singles_.clear();
  for (int group = 0; group < problem.group_count(); ++group) {
    if (!domain.is_open(group) && basic_options_[group] == 0) continue;
    groups_.push_back(group);
    for (int item = problem.group_start[group]; item < problem.group_start[group + 1]; ++item) {
      at_[item] = static_cast<double>(domain.least()[item]);
      if (domain.most()[item] > 0 || item == key_[group] || place_of_[item] >= 0) price(item);
      if (item != key_[group]) place(item, 0);
    }
    if (basic_options_[group] == 0) choose_key(group, domain);
    place(key_[group], 1);
  }
  for (int item = problem.first_single(); item < problem.n; ++item) {
    if (!domain.is_free(item) && place_of_[item] < 0) continue;
    singles_.push_back(item);
    price(item);
    const bool was_high = at_[item] > static_cast<double>(domain.least()[item]);
    at_[item] = static_cast<double>(domain.least()[item]);
    const bool high = reduced_[item] > (was_high ? -cost_tolerance : cost_tolerance);
    if (high && place_of_[item] < 0) place(item, static_cast<double>(domain.most()[item]));
  }
  effort += 50 + 2 * problem.n + 30 * std::ssize(groups_) + std::ssize(singles_) * (10 + rows_ / 2);
}

// A basic item's value is counted from its least count.
void GroupSimplex::compute_basic_values() {
  for (const int variable : basis_) {
    if (group_of(variable) != no_group) key_value_[group_of(variable)] = 1;
  }
  for (int place = 0; place < rows_; ++place) {
    const double* row = inverse_row(place);
    basic_value_[place] = std::transform_reduce(row, row + rows_, residual_.begin(), 0.0);
    const int group = group_of(basis_[place]);
    if (group != no_group) key_value_[group] -= basic_value_[place];
  }
  objective_ =
      nonbasic_value_ + std::transform_reduce(duals_.begin(), duals_.end(), residual_.begin(), 0.0);
  effort += 20 + rows_ * (8 + rows_ / 2);
}

GroupSimplex::Violation GroupSimplex::worst_violation(const Domain& domain) {
  Violation worst;
  double steepest = 0;
  const auto consider = [&](int place, double value, double most, bool of_key) {
    const double amount = std::max(-value, value - most);
    if (!(amount > feasibility_tolerance)) return;
    const double* row = inverse_row(place);
    const double steepness = amount * amount / std::transform_reduce(row, row + rows_, row, 0.0);
    if (!(steepness > steepest)) return;
    steepest = steepness;
    worst = {place, amount, value < 0 ? 1.0 : -1.0, of_key};
  };
  const auto most_of_option = [&](int item) { return domain.most()[item] > 0 ? unbounded : 0; };
  for (int place = 0; place < rows_; ++place) {
    const int variable = basis_[place];
    if (const int group = group_of(variable); group != no_group) {
      consider(place, basic_value_[place], most_of_option(variable), false);
      consider(place, key_value_[group], most_of_option(key_[group]), true);
    } else {
      const bool slack = variable >= problem_->n;
      consider(place, basic_value_[place],
               slack ? unbounded
                     : static_cast<double>(domain.most()[variable] - domain.least()[variable]),
               false);
    }
  }
  return worst;
}

// The first option to overtake `key` as the duals move.
GroupSimplex::Breakpoint GroupSimplex::next_in_group(int group, int key, bool passable,
                                                     const Domain& domain) const {
  Breakpoint first{unbounded, unbounded, -1, key};
  for (int item = problem_->group_start[group]; item < problem_->group_start[group + 1]; ++item) {
    if (domain.most()[item] == 0 || place_of_[item] >= 0) continue;
    const double slope = alpha_[key] - alpha_[item];
    if (slope < least_slope) continue;
    const double step = step_to(reduced_[key] - reduced_[item], slope);
    if (step < first.step) first = {step, passable ? slope : unbounded, item, key};
  }
  return first;
}

void GroupSimplex::list_breakpoints(const Violation& violation, const Domain& domain) {
  const double* own_row = inverse_row(violation.place);
  breakpoints_.clear();
  double barrier = unbounded;  // the first that cannot be passed
  const auto add = [&](const Breakpoint& point) {
    if (point.step >= barrier) return;
    if (point.slope >= violation.amount) barrier = point.step;
    breakpoints_.push_back(point);
  };
  for (int row = 0; row < rows_; ++row) {
    direction_[row] = violation.sign * own_row[row];
    if (place_of_[problem_->n + row] < 0 && direction_[row] < -least_slope)
      add({step_to(duals_[row], -direction_[row]), unbounded, problem_->n + row, -1});
  }
  std::int64_t priced = std::ssize(singles_);
  const int leaving_group = group_of(basis_[violation.place]);
  for (const int group : groups_) {
    const int key = key_[group];
    for (int item = problem_->group_start[group]; item < problem_->group_start[group + 1]; ++item) {
      const bool moves = domain.most()[item] > 0 || item == key || place_of_[item] >= 0;
      alpha_[item] = moves ? dot(direction_.data(), item) : 0;
      priced += moves ? 1 : 0;
    }
    const bool passable =
        basic_options_[group] == (group == leaving_group ? 1 : 0) && domain.most()[key] > 0;
    add(next_in_group(group, key, passable, domain));
  }
  for (const int item : singles_) {
    alpha_[item] = dot(direction_.data(), item);
    if (place_of_[item] >= 0 || !domain.is_free(item)) continue;
    const double side = at_[item] > static_cast<double>(domain.least()[item]) ? 1 : -1;
    const double slope = side * alpha_[item];
    if (slope < least_slope) continue;
    const auto range = static_cast<double>(domain.most()[item] - domain.least()[item]);
    add({step_to(side * reduced_[item], slope), slope * range, item, -1});
  }
  const auto entries = static_cast<std::int64_t>(entry_.size()) / std::max(problem_->n, 1);
  effort += priced * (28 + entries);
}

// False, with the prices published, if the objective reaches the cutoff before anything enters.
bool GroupSimplex::pivot(const Violation& violation, const Domain& domain, double cutoff) {
  list_breakpoints(violation, domain);
  const auto later = [](const Breakpoint& a, const Breakpoint& b) { return a.step > b.step; };
  std::ranges::make_heap(breakpoints_, later);
  passed_.clear();
  double slope = violation.amount;
  double objective = objective_;
  double step = 0;
  const std::int64_t last_pass = effort + most_passing_effort + 100 * std::int64_t{problem_->n};
  Breakpoint entering{};
  while (true) {
    const double step_to_cutoff = step + (objective - cutoff) / slope;
    if (breakpoints_.empty() || breakpoints_.front().step >= step_to_cutoff) {
      // Further is safer against rounding, while no breakpoint is passed.
      const double next = breakpoints_.empty() ? unbounded : breakpoints_.front().step;
      objective_ = cutoff;
      publish(domain, std::min(2 * step_to_cutoff, next));
      return false;
    }
    std::ranges::pop_heap(breakpoints_, later);
    entering = breakpoints_.back();
    breakpoints_.pop_back();
    objective -= slope * std::max(entering.step - step, 0.0);
    step = std::max(step, entering.step);
    if (entering.slope >= slope - feasibility_tolerance) break;
    slope -= entering.slope;
    passed_.push_back(entering);
    effort += 40;
    if (entering.key < 0) continue;
    const int group = group_of(entering.variable);
    effort += 2 * (problem_->group_start[group + 1] - problem_->group_start[group]);
    const Breakpoint next = next_in_group(group, entering.variable, effort < last_pass, domain);
    if (next.variable < 0) continue;
    breakpoints_.push_back(next);
    std::ranges::push_heap(breakpoints_, later);
  }

  for (const Breakpoint& point : passed_) {
    const int item = point.variable;
    if (point.key >= 0) {
      set_key(group_of(item), item);
    } else {
      const auto least = static_cast<double>(domain.least()[item]);
      place(item, at_[item] > least ? least : static_cast<double>(domain.most()[item]));
    }
  }
  const int variable = entering.variable;
  const int slack_row = variable - problem_->n;
  step = slack_row >= 0     ? -duals_[slack_row] / direction_[slack_row]
         : entering.key < 0 ? reduced_[variable] / alpha_[variable]
                            : (reduced_[variable] - reduced_[entering.key]) /
                                  (alpha_[variable] - alpha_[entering.key]);
  for (int row = 0; row < rows_; ++row) duals_[row] += step * direction_[row];
  for (const int item : singles_) reduced_[item] -= step * alpha_[item];
  for (const int group : groups_) {
    for (int item = problem_->group_start[group]; item < problem_->group_start[group + 1]; ++item)
      reduced_[item] -= step * alpha_[item];
  }

  const int leaving = basis_[violation.place];
  compute_pivot_column(variable);
  exchange(violation.place, variable);
  if (slack_row < 0 && entering.key < 0)
    place(variable, static_cast<double>(domain.least()[variable]));
  if (const int group = group_of(leaving); group != no_group) {
    if (basic_options_[group] == 0 && domain.most()[key_[group]] == 0) choose_key(group, domain);
  } else if (leaving < problem_->n && violation.sign < 0) {
    place(leaving, static_cast<double>(domain.most()[leaving]));
  }
  return true;
}

// The prices are the duals moved by `step` along the direction.
void GroupSimplex::publish(const Domain& domain, double step) {
  for (int row = 0; row < rows_; ++row) {
    const double dual = duals_[row] + (step > 0 ? step * direction_[row] : 0);
    prices_[row] = dual > 0 ? dual * row_scale_[row] / profit_scale_ : 0;
  }
  fractional_.clear();
  const auto note = [&](int item, double count) { note_count(item, count, domain); };
  for (const int item : singles_) {
    note(item, at_[item] + (place_of_[item] >= 0 ? basic_value_[place_of_[item]] : 0));
  }
  for (const int group : groups_) {
    for (int item = problem_->group_start[group]; item < problem_->group_start[group + 1]; ++item) {
      x_[item] = at_[item];
      if (place_of_[item] >= 0) note(item, basic_value_[place_of_[item]]);
    }
    if (basic_options_[group] > 0) note(key_[group], key_value_[group]);
  }
}

bool GroupSimplex::solve(const Domain& domain, double cutoff, std::int64_t most_effort,
                         const std::function<bool()>& interrupted) {
  const std::int64_t start = effort;
  std::int64_t checked = effort;
  const int most_pivots = 200 + 50 * rows_;
  cutoff *= profit_scale_;
  double first_objective = 0;
  begin(domain);
  for (int pivots = 0;; ++pivots) {
    compute_basic_values();
    if (pivots == 0) first_objective = objective_;
    const Violation violation = worst_violation(domain);
    const bool check_due = effort - checked > effort_between_checks;
    if (check_due) checked = effort;
    if (!std::isfinite(objective_) || pivots > most_pivots || effort - start > most_effort ||
        (check_due && interrupted())) {
      publish(domain, 0);
      if (!std::isfinite(objective_)) reset();
      return effort - start <= most_effort || !(objective_ < first_objective);
    }
    if (violation.place < 0 || objective_ < cutoff) {
      publish(domain, 0);
      return true;
    }
    if (violation.of_key) swap_with_key(violation.place);
    if (!pivot(violation, domain, cutoff)) return true;
    if (++pivots_since_load_ >= std::max(pivots_between_inversions, rows_)) {
      Basis basis;
      save(basis);
      load(basis, interrupted);
      begin(domain);
    }
  }
}

}  // namespace satchel
