// The simplex method's basis and its inverse. The steps are in group_simplex_steps.cpp.
#include "bounds/general/group_simplex.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>

namespace satchel {
namespace {

constexpr double dense_from = 0.5;
constexpr int rows_worth_a_check = 100;
constexpr double singular_pivot = 1e-9;

}  // namespace

std::uint64_t GroupSimplex::bytes_for(std::uint64_t items, std::uint64_t rows,
                                      std::uint64_t entries) {
  return 80 * items + (rows <= most_rows ? 8 * rows * rows + 16 * entries : 0) + 80 * rows;
}

GroupSimplex::GroupSimplex(const GeneralProblem& problem)
    : NodeLp(problem),
      problem_(&problem),
      rows_(problem.m),
      dense_(rows_ == 0 || problem.density() > dense_from),
      profit_scale_(profit_scale_of(problem)),
      row_scale_(rows_),
      cost_(perturbed_costs(problem, rows_, profit_scale_)),
      key_(problem.group_start.begin(), problem.group_start.end() - 1),
      reduced_(problem.n),
      at_(problem.n),
      residual_(rows_),
      basic_value_(rows_),
      key_value_(problem.group_count()),
      direction_(rows_),
      alpha_(problem.n),
      pivot_column_(rows_),
      scratch_(rows_) {
  assert(rows_ <= most_rows);
  for (int row = 0; row < rows_; ++row) {
    row_scale_[row] = 1 / static_cast<double>(problem.largest_weight[row]);
  }
  column_start_.push_back(0);
  for (int item = 0; item < problem.n; ++item) {
    if (dense_) entry_.resize(entry_.size() + rows_);
    for (const auto [row, weight] : problem.columns[item]) {
      const double scaled = row_scale_[row] * static_cast<double>(weight);
      if (dense_) {
        entry_[column_start_.back() + row] = scaled;
      } else {
        entry_.push_back(scaled);
        entry_row_.push_back(row);
      }
    }
    column_start_.push_back(entry_.size());
  }
  reset();
}

double GroupSimplex::dot(const double* by_row, int item) const {
  const double* entry = entry_.data() + column_start_[item];
  if (!dense_) {
    const int* row = entry_row_.data() + column_start_[item];
    double sum = 0;
    for (const double* end = entry_.data() + column_start_[item + 1]; entry < end;)
      sum += *entry++ * by_row[*row++];
    return sum;
  }
  std::array<double, 4> sums{};  // apart, so that the additions need not wait for each other
  int row = 0;
  for (; row + 4 <= rows_; row += 4) {
    for (int lane = 0; lane < 4; ++lane) sums[lane] += entry[row + lane] * by_row[row + lane];
  }
  for (; row < rows_; ++row) sums[0] += entry[row] * by_row[row];
  return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

void GroupSimplex::add_column(int item, double times, double* by_row) const {
  const std::size_t first = column_start_[item];
  for (std::size_t entry = first; entry < column_start_[item + 1]; ++entry) {
    by_row[dense_ ? entry - first : entry_row_[entry]] += times * entry_[entry];
  }
}

void GroupSimplex::place(int item, double count) {
  const double change = count - std::exchange(at_[item], count);
  if (change == 0) return;
  add_column(item, -change, residual_.data());
  nonbasic_value_ += change * cost_[item];
}

void GroupSimplex::set_key(int group, int item) {
  if (key_[group] != item) place(std::exchange(key_[group], item), 0);
  place(item, 1);
}

void GroupSimplex::reset() {
  basis_ = consecutive(rows_, problem_->n);
  place_of_.assign(problem_->n + rows_, -1);
  basic_options_.assign(problem_->group_count(), 0);
  inverse_.assign(std::size_t{1} * rows_ * rows_, 0);
  for (int row = 0; row < rows_; ++row) {
    place_of_[problem_->n + row] = row;
    inverse_row(row)[row] = 1;
  }
  duals_.assign(rows_, 0);
  pivots_since_load_ = 0;
  effort += problem_->n / 4 + rows_ * rows_ / 4;
}

void GroupSimplex::compute_pivot_column(int variable) {
  const int group = group_of(variable);
  for (int place = 0; place < rows_; ++place) {
    const double* row = inverse_row(place);
    pivot_column_[place] = variable >= problem_->n ? row[variable - problem_->n]
                           : group == no_group     ? dot(row, variable)
                                                   : dot(row, variable) - dot(row, key_[group]);
  }
  effort += rows_ * (4 + (dense_ ? rows_ / 2 : 2));
}

// The variable, whose pivot column has been computed, takes this place in the basis.
void GroupSimplex::exchange(int place, int variable) {
  double* const own = inverse_row(place);
  const double reciprocal = 1 / pivot_column_[place];
  for (int row = 0; row < rows_; ++row) own[row] *= reciprocal;
  for (int other = 0; other < rows_; ++other) {
    const double times = pivot_column_[other];
    if (other == place || times == 0) continue;
    double* const target = inverse_row(other);
    for (int row = 0; row < rows_; ++row) target[row] -= times * own[row];
    effort += 2 + rows_ / (dense_ ? 1 : 3);
  }
  const int leaving = std::exchange(basis_[place], variable);
  place_of_[leaving] = -1;
  place_of_[variable] = place;
  if (group_of(leaving) != no_group) --basic_options_[group_of(leaving)];
  if (group_of(variable) != no_group) ++basic_options_[group_of(variable)];
  effort += 20 + 4 * rows_;
}

// The basic option at this place and its group's key change roles. The duals stay as they are.
void GroupSimplex::swap_with_key(int place) {
  const int option = basis_[place];
  const int group = group_of(option);
  double* const own = inverse_row(place);
  for (int other = 0; other < rows_; ++other) {
    if (other == place || group_of(basis_[other]) != group) continue;
    const double* added = inverse_row(other);
    for (int row = 0; row < rows_; ++row) own[row] += added[row];
  }
  for (int row = 0; row < rows_; ++row) own[row] = -own[row];
  basis_[place] = key_[group];
  place_of_[key_[group]] = place;
  place_of_[option] = -1;
  set_key(group, option);
}

void GroupSimplex::save(Basis& basis) const {
  std::vector<Basis::Member>& members = basis.members;
  members.clear();
  for (const int variable : basis_) {
    const int group = group_of(variable);
    members.push_back({variable, group == no_group ? -1 : key_[group]});
  }
  std::partition(members.begin(), members.end(),
                 [&](const Basis::Member& member) { return member.variable < problem_->n; });
}

void GroupSimplex::load(const Basis& basis, const std::function<bool()>& interrupted) {
  reset();
  std::vector<std::uint8_t> stays(rows_);
  for (const Basis::Member& member : basis.members) {
    if (member.variable >= problem_->n) stays[member.variable - problem_->n] = 1;
  }
  for (const auto [variable, key] : basis.members) {
    if (variable >= problem_->n) break;
    if (key >= 0) set_key(group_of(variable), key);
    compute_pivot_column(variable);
    int best = -1;
    double largest = singular_pivot;
    for (int place = 0; place < rows_; ++place) {
      if (stays[place] != 0 || std::abs(pivot_column_[place]) <= largest) continue;
      best = place;
      largest = std::abs(pivot_column_[place]);
    }
    if (best < 0 || (rows_ > rows_worth_a_check && interrupted())) return reset();
    stays[best] = 1;
    exchange(best, variable);
  }
  for (int place = 0; place < rows_; ++place) {
    const int variable = basis_[place];
    if (variable >= problem_->n) continue;
    const int group = group_of(variable);
    const double cost = cost_[variable] - (group == no_group ? 0 : cost_[key_[group]]);
    const double* row_of_place = inverse_row(place);
    for (int row = 0; row < rows_; ++row) duals_[row] += cost * row_of_place[row];
  }
}

}  // namespace satchel
