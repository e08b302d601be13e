// The kernel and its inverse. The steps are in tight_row_steps.cpp.
#include "bounds/sparse/tight_row_simplex.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace satchel {
namespace {

constexpr double negligible_entry = 1e-13;
constexpr double singular_kernel = 1e-9;
constexpr std::size_t most_saved_numbers = 20'000;

double dense_dot(const double* a, const double* b, int count) {
  std::array<double, 8> sums{};  // apart, so that the additions need not wait for each other
  int index = 0;
  for (; index + 8 <= count; index += 8) {
    for (int lane = 0; lane < 8; ++lane) sums[lane] += a[index + lane] * b[index + lane];
  }
  for (; index < count; ++index) sums[0] += a[index] * b[index];
  return ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]));
}

void add_multiple(double times, const double* source, double* target, int count) {
  for (int index = 0; index < count; ++index) target[index] += times * source[index];
}

}  // namespace

std::uint64_t TightRowSimplex::bytes_for(ProblemSize size) {
  const std::uint64_t kernel = std::min<std::uint64_t>(size.items, size.rows + size.items / 2);
  const std::uint64_t side = std::min<std::uint64_t>(kernel, most_kernel) + 1;
  return 12 * side * side + 130 * size.items + 90 * size.rows + 24 * size.entries;
}

TightRowSimplex::TightRowSimplex(const GeneralProblem& problem)
    : NodeLp(problem),
      problem_(&problem),
      n_(problem.n),
      matrix_(problem),
      profit_scale_(profit_scale_of(problem)),
      cost_(perturbed_costs(problem, std::min(n_, matrix_.count()), profit_scale_)),
      place_(n_ + matrix_.count(), -1),
      edge_(n_ + matrix_.count(), 1),
      duals_(matrix_.count()),
      reduced_(n_),
      least_(n_),
      most_(n_),
      count_(n_),
      slack_(matrix_.count()),
      alpha_(n_),
      row_column_(matrix_.count()),
      by_row_(matrix_.count()) {
  reserve(1);
}

void TightRowSimplex::reserve(int kernel) {
  if (kernel <= stride_) return;
  const int stride = std::min(kernel + kernel / 2 + 8, most_kernel + 1);
  std::vector<double> inverse(std::size_t{1} * stride * stride);
  for (int place = 0; place < this->kernel(); ++place)
    std::copy_n(inverse_row(place), this->kernel(), &inverse[std::size_t{1} * place * stride]);
  inverse_ = std::move(inverse);
  stride_ = stride;
  for (auto* list : {&pivot_row_, &item_column_, &by_tight_, &by_basic_}) list->resize(stride);
}

void TightRowSimplex::clear() {
  for (const int item : basic_) place_[item] = -1;
  for (const int row : tight_) {
    place_[n_ + row] = -1;
    duals_[row] = 0;
  }
  basic_.clear();
  tight_.clear();
}

void TightRowSimplex::times_inverse(const std::vector<double>& by_tight_row,
                                    std::vector<double>& by_basic_item) {
  const int size = kernel();
  nonzero_.clear();
  for (int column = 0; column < size; ++column) {
    if (std::abs(by_tight_row[column]) > negligible_entry) nonzero_.push_back(column);
  }
  const bool dense = 4 * std::ssize(nonzero_) > size;
  for (int place = 0; place < size; ++place) {
    const double* row = inverse_row(place);
    double sum = 0;
    if (dense) {
      sum = dense_dot(row, by_tight_row.data(), size);
    } else {
      for (const int column : nonzero_) sum += row[column] * by_tight_row[column];
    }
    by_basic_item[place] = std::abs(sum) > negligible_entry ? sum : 0;
  }
  effort += size * (4 + (dense ? size / 4 : std::ssize(nonzero_)));
}

void TightRowSimplex::take_basic_columns(const std::vector<double>& by_basic_item,
                                         std::vector<double>& by_row) {
  for (int place = 0; place < kernel(); ++place) {
    if (by_basic_item[place] == 0) continue;
    matrix_.columns.add_to(basic_[place], -by_basic_item[place], by_row.data());
    effort += 6 + matrix_.columns.length(basic_[place]);
  }
}

// How the variable falls as each tight row is given slack.
void TightRowSimplex::compute_pivot_row(int leaving) {
  if (leaving < n_) {
    std::copy_n(inverse_row(place_[leaving]), kernel(), pivot_row_.begin());
    return;
  }
  std::fill_n(pivot_row_.begin(), kernel(), 0.0);
  const ScaledRows::Lists& rows = matrix_.rows;
  for (int entry = rows.start[leaving - n_]; entry < rows.start[leaving - n_ + 1]; ++entry) {
    const int place = place_[rows.index[entry]];
    if (place < 0) continue;
    add_multiple(-rows.weight[entry], inverse_row(place), pivot_row_.data(), kernel());
    effort += 4 + kernel() / 3;
  }
}

// How the basic items and the slacks fall as the variable rises.
void TightRowSimplex::compute_pivot_column(int entering) {
  std::ranges::fill(row_column_, 0);
  if (entering < n_) {
    matrix_.columns.add_to(entering, 1, row_column_.data());
  } else {
    row_column_[entering - n_] = 1;
  }
  for (int column = 0; column < kernel(); ++column) by_tight_[column] = row_column_[tight_[column]];
  times_inverse(by_tight_, item_column_);
  take_basic_columns(item_column_, row_column_);
}

double TightRowSimplex::pivot_element(int leaving) const {
  return leaving < n_ ? item_column_[place_[leaving]] : row_column_[leaving - n_];
}

// A slack that leaves adds a tight row, and one that enters takes one away.
void TightRowSimplex::exchange(int leaving, int entering) {
  const double reciprocal = 1 / pivot_element(leaving);
  const int size = kernel();
  reserve(size + 1);
  if (leaving >= n_) {
    for (int place = 0; place < size; ++place) inverse_row(place)[size] = 0;
    pivot_row_[size] = 1;
    place_[leaving] = size;
    tight_.push_back(leaving - n_);
  }
  const int width = static_cast<int>(tight_.size());
  for (int column = 0; column < width; ++column) pivot_row_[column] *= reciprocal;
  for (int place = 0; place < size; ++place) {
    if (item_column_[place] == 0) continue;
    add_multiple(-item_column_[place], pivot_row_.data(), inverse_row(place), width);
    effort += 4 + width / 3;
  }
  if (leaving < n_) {
    const int place = place_[leaving];
    std::copy_n(inverse_row(size - 1), place < size - 1 ? width : 0, inverse_row(place));
    place_[basic_[place] = basic_.back()] = place;
    basic_.pop_back();
    place_[leaving] = -1;
  }
  if (entering < n_) {
    place_[entering] = kernel();
    std::copy_n(pivot_row_.begin(), width, inverse_row(kernel()));
    basic_.push_back(entering);
  } else {
    const int column = place_[entering];
    for (int place = 0; place < kernel(); ++place)
      inverse_row(place)[column] = inverse_row(place)[width - 1];
    tight_[column] = tight_.back();
    place_[n_ + tight_[column]] = column;
    tight_.pop_back();
    place_[entering] = -1;
    duals_[entering - n_] = 0;
  }
  effort += 30 + 3 * size;
}

// False, leaving the basis of the slacks, if the kernel is singular or time is up.
bool TightRowSimplex::invert(std::span<const Basis::Member> members,
                             const std::function<bool()>& interrupted) {
  constexpr std::size_t members_between_checks = 64;
  clear();
  is_inexact_ = false;
  pivots_since_inversion_ = 0;
  std::vector<int> rows;
  for (const Basis::Member& member : members) rows.push_back(member.partner);
  for (const Basis::Member& member : members) {
    compute_pivot_column(member.variable);
    const auto best =
        std::ranges::max_element(rows, {}, [&](int row) { return std::abs(row_column_[row]); });
    if (!(std::abs(row_column_[*best]) > singular_kernel) ||
        (rows.size() % members_between_checks == 0 && interrupted())) {
      clear();
      std::ranges::fill(edge_, 1);
      return false;
    }
    compute_pivot_row(n_ + *best);
    exchange(n_ + *best, member.variable);
    *best = rows.back();
    rows.pop_back();
    effort += matrix_.count() / 4 + 2 * std::ssize(rows);
  }
  std::fill_n(by_tight_.begin(), kernel(), 0.0);
  for (int place = 0; place < kernel(); ++place)
    add_multiple(cost_[basic_[place]], inverse_row(place), by_tight_.data(), kernel());
  for (int column = 0; column < kernel(); ++column) duals_[tight_[column]] = by_tight_[column];
  return true;
}

void TightRowSimplex::save(Basis& basis) const {
  basis.members.clear();
  basis.numbers.clear();
  for (int place = 0; place < kernel(); ++place)
    basis.members.push_back({basic_[place], tight_[place]});
  if (basic_.size() * basic_.size() + edge_.size() > most_saved_numbers) return;
  for (int place = 0; place < kernel(); ++place) {
    const double* row = inverse_.data() + std::size_t{1} * place * stride_;
    basis.numbers.insert(basis.numbers.end(), row, row + kernel());
    basis.numbers.push_back(duals_[tight_[place]]);
  }
  basis.numbers.insert(basis.numbers.end(), edge_.begin(), edge_.end());
}

// Every item has both bounds, so any basis that the method has met is a valid start in any domain.
void TightRowSimplex::load(const Basis& basis, const std::function<bool()>& interrupted) {
  if (basis.numbers.empty()) {
    if (!has_solved_) invert(basis.members, interrupted);
    return;
  }
  const int size = static_cast<int>(basis.members.size());
  clear();
  reserve(size + 1);
  const double* number = basis.numbers.data();
  for (const auto [item, row] : basis.members) {
    place_[item] = place_[n_ + row] = kernel();
    std::copy_n(number, size, inverse_row(kernel()));
    duals_[row] = number[size];
    number += size + 1;
    basic_.push_back(item);
    tight_.push_back(row);
  }
  std::copy(number, basis.numbers.data() + basis.numbers.size(), edge_.begin());
  effort += 30 + 10 * size + std::ssize(basis.numbers) / 2;
}

}  // namespace satchel
