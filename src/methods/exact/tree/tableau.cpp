#include "methods/exact/tree/tableau.hpp"

#include <algorithm>

#include "methods/exact/tree/node.hpp"
#include "simd/eliminate.hpp"

namespace satchel::exact {
namespace {

using namespace dual_simplex;

constexpr int pivots_a_row = 30;  // far more than a solve takes unless it cycles
constexpr std::size_t cells_worth_a_check = 1 << 14;  // of `interrupted`
constexpr int breakpoints_picked = 6;  // most steps pass fewer; the rest are sorted only if needed

}  // namespace

std::size_t Tableau::bytes_for(int rows, std::size_t items) {
  return items *
         (simd::padded_height(rows + 2) * sizeof(double) + sizeof(Variable) + sizeof(Breakpoint));
}

void Tableau::assign(const Problem& problem, std::span<const int> items,
                     std::span<const Weight> slack, int count) {
  const int rows = problem.m + (count == any_count ? 0 : 1);
  height_ = simd::padded_height(rows + 1);
  row_scale_.assign(problem.m, 1);
  for (const int item : items) {
    for (int row = 0; row < problem.m; ++row) {
      row_scale_[row] = std::max(row_scale_[row], static_cast<double>(problem.weight(row, item)));
    }
  }
  for (double& scale : row_scale_) scale = 1 / scale;

  // With every item packed and every slack basic, the duals are feasible.
  std::vector<Weight> left(slack.begin(), slack.end());
  values_.assign(height_, 0);
  cells_.assign(items.size() * height_, 0);
  nonbasic_.clear();
  for (const int item : items) {
    double* cell = column(static_cast<int>(nonbasic_.size()));
    for (int row = 0; row < problem.m; ++row) {
      cell[row] = -static_cast<double>(problem.weight(row, item)) * row_scale_[row];
      left[row] -= problem.weight(row, item);
    }
    if (count != any_count) cell[problem.m] = -1;
    cell[height_ - 1] = static_cast<double>(problem.profit[item]);
    values_.back() += cell[height_ - 1];
    nonbasic_.push_back({item, true, 1});
  }
  basic_.clear();
  for (int row = 0; row < problem.m; ++row) {
    values_[row] = static_cast<double>(left[row]) * row_scale_[row];
    basic_.push_back({-1 - row, false, unbounded});
  }
  if (count != any_count) {
    values_[problem.m] = count - static_cast<double>(items.size());
    basic_.push_back({-1 - problem.m, false, 0});
  }
  norms_.assign(height_, 0);
  simd::sum_row_squares(cells_, height_, norms_.data());
}

void Tableau::derive(const Tableau& parent, const std::vector<std::int8_t>& decided) {
  height_ = parent.height_;
  row_scale_ = parent.row_scale_;
  values_ = parent.values_;
  basic_ = parent.basic_;
  for (std::size_t row = 0; row < basic_.size(); ++row) {
    Variable& variable = basic_[row];
    if (variable.id < 0 || decided[variable.id] == undecided) continue;
    if ((decided[variable.id] == 1) != variable.mirrored) values_[row] -= 1;
    variable.width = 0;
  }
  nonbasic_.clear();
  cells_.clear();
  cells_.reserve(parent.cells_.size());
  for (int index = 0; index < std::ssize(parent.nonbasic_); ++index) {
    const Variable& variable = parent.nonbasic_[index];
    const double* cell = parent.column(index);
    if (variable.id < 0 || (variable.width > 0 && decided[variable.id] == undecided)) {
      nonbasic_.push_back(variable);
      cells_.insert(cells_.end(), cell, cell + height_);
    } else if (variable.width > 0 && (decided[variable.id] == 1) != variable.mirrored) {
      for (int row = 0; row < height_; ++row) values_[row] -= cell[row];
    }
  }
  norms_.resize(height_);
  simd::sum_row_squares(cells_, height_, norms_.data());
}

std::int64_t Tableau::solve(double cutoff, Duals& duals, const std::function<bool()>& interrupted) {
  const auto violation = [&](int row) {
    return std::max(-values_[row], values_[row] - basic_[row].width);
  };
  const auto squared_length = [&](int row) { return 1 + norms_[row]; };
  std::int64_t updated = std::ssize(cells_);
  for (int pivots = pivots_a_row * height_; pivots > 0; --pivots) {
    const int row = steepest_row(static_cast<int>(basic_.size()), violation, squared_length);
    if (row < 0 || (cells_.size() > cells_worth_a_check && interrupted())) break;
    if (values_[row] > 0) mirror_row(row);
    const Move move = test_ratios(row, -1, -values_[row], cutoff);
    if (move.entering < 0) {
      write_duals(row, move.step, duals);
      return updated;
    }
    for (int flip = 0; flip < move.flips; ++flip) mirror_column(breakpoints_[flip].column);
    pivot(row, move.entering);
    updated += std::ssize(cells_);
  }
  write_duals(0, 0, duals);
  return updated;
}

void Tableau::mirror_row(int row) {
  values_[row] = basic_[row].width - values_[row];
  basic_[row].mirrored = !basic_[row].mirrored;
  for (std::size_t cell = row; cell < cells_.size(); cell += height_) cells_[cell] = -cells_[cell];
}

void Tableau::mirror_column(int index) {
  double* cell = column(index);
  for (int row = 0; row < height_; ++row) {
    values_[row] -= cell[row];
    cell[row] = -cell[row];
  }
  nonbasic_[index].mirrored = !nonbasic_[index].mirrored;
}

// The long-step rule: pass breakpoints while the row stays violated and the objective still falls.
// The row's variable must fall by `violation` if `sign` is 1, and rise by it if that is -1.
Tableau::Move Tableau::test_ratios(int row, double sign, double violation, double cutoff) {
  breakpoints_.resize(nonbasic_.size());
  int count = 0;
  for (int index = 0; index < std::ssize(nonbasic_); ++index) {
    const double slope = sign * column(index)[row];
    breakpoints_[count] = {column(index)[height_ - 1], slope, index};
    count += static_cast<int>(slope > least_pivot) & static_cast<int>(nonbasic_[index].width > 0);
  }
  const auto begin = breakpoints_.begin();
  const auto end = begin + count;
  for (auto point = begin; point != end; ++point) {
    point->step = std::max(0.0, point->step / point->slope);  // also takes NaN to 0
  }
  double objective = values_.back();
  double step = 0;
  for (int passed = 0; passed < count; ++passed) {
    const auto next = begin + passed;
    if (passed < breakpoints_picked) std::iter_swap(next, std::min_element(next, end, sooner));
    if (passed == breakpoints_picked) std::sort(next, end, sooner);
    const double reached = objective - violation * (next->step - step);
    if (reached < cutoff) break;
    objective = reached;
    step = next->step;
    violation -= next->slope * nonbasic_[next->column].width;
    if (!(violation > feasibility_tolerance)) return {next->column, passed, step, objective};
  }
  return {-1, 0, step + std::max(0.0, objective - cutoff) / violation, cutoff};
}

std::array<double, 2> Tableau::penalties(int row, double cutoff) {
  return {values_.back() - test_ratios(row, 1, values_[row], cutoff).objective,
          values_.back() - test_ratios(row, -1, 1 - values_[row], cutoff).objective};
}

void Tableau::pivot(int row, int entering) {
  simd::eliminate(cells_, height_, row, entering, values_.data(), norms_.data());
  std::swap(basic_[row], nonbasic_[entering]);
}

// The duals after a step along `row`.
void Tableau::write_duals(int row, double step, Duals& duals) const {
  const int rows = static_cast<int>(row_scale_.size());
  duals.row.assign(rows, 0);
  duals.count = 0;
  const auto write = [&](const Variable& variable, double price) {
    const int slack_of = -1 - variable.id;
    if (slack_of == rows) {
      duals.count = variable.mirrored ? -price : price;
    } else if (slack_of >= 0) {
      duals.row[slack_of] = price * row_scale_[slack_of];
    }
  };
  for (int index = 0; index < std::ssize(nonbasic_); ++index) {
    if (nonbasic_[index].id >= 0) continue;
    write(nonbasic_[index], column(index)[height_ - 1] + step * column(index)[row]);
  }
  write(basic_[row], step);
}

void Tableau::list_free_items(std::vector<FreeItem>& items) const {
  items.clear();
  const auto list = [&](const Variable& variable, int row, double value) {
    if (variable.id < 0 || variable.width == 0) return;
    items.push_back({variable.id, row, variable.mirrored ? 1 - value : value});
  };
  for (int row = 0; row < std::ssize(basic_); ++row) list(basic_[row], row, values_[row]);
  for (const Variable& variable : nonbasic_) list(variable, -1, 0);
}

}  // namespace satchel::exact
