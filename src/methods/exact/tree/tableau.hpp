// The LP of one branch-and-bound node, as a condensed tableau for the dual simplex method.
//
// A child starts from a copy of its parent's optimal tableau without the columns that it fixes, so
// deep nodes are small and need few pivots. It works in floating point and proves nothing: it only
// suggests duals, which the tree then evaluates exactly.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "bounds/dual_simplex.hpp"
#include "bounds/lagrangian.hpp"
#include "model/problem.hpp"

namespace satchel::exact {

inline constexpr std::int8_t undecided = -1;

class Tableau {
 public:
  struct FreeItem {
    int item;
    int row;  // in which it is basic, or -1
    double x;
  };

  // The LP over `items` with this much slack, packing `count` of them unless that is any_count.
  void assign(const Problem& problem, std::span<const int> items, std::span<const Weight> slack,
              int count);

  // The parent's LP with each item fixed whose entry in `decided` is 0 or 1.
  void derive(const Tableau& parent, const std::vector<std::int8_t>& decided);

  // Pivots until the point is optimal or the objective falls below `cutoff`, and writes the duals.
  // Returns the number of cells that it updated.
  std::int64_t solve(double cutoff, Duals& duals, const std::function<bool()>& interrupted);

  // How far the objective falls in the first pivot after the basic item of `row` is forced each
  // way, but no further than `cutoff`.
  std::array<double, 2> penalties(int row, double cutoff);

  double objective() const { return values_.back(); }
  void list_free_items(std::vector<FreeItem>& items) const;
  static std::size_t bytes_for(int rows, std::size_t items);
  std::size_t bytes() const {
    return cells_.capacity() * sizeof(double) + nonbasic_.capacity() * sizeof(Variable) +
           breakpoints_.capacity() * sizeof(Breakpoint);
  }

 private:
  // Every variable runs from 0 to its width, and is 0 while it is not basic. A mirrored one stands
  // for the distance from its upper end.
  struct Variable {
    int id;  // an item, or -1 - r for the slack of row r; the count's row comes last
    bool mirrored;
    double width;
  };
  using Breakpoint = dual_simplex::Breakpoint;
  // A ratio test's outcome. Without an entering column, `step` takes the duals past the cutoff.
  struct Move {
    int entering;
    int flips;  // the leading breakpoints, whose variables go to their other end
    double step;
    double objective;
  };

  double* column(int index) { return cells_.data() + static_cast<std::size_t>(index) * height_; }
  const double* column(int index) const {
    return cells_.data() + static_cast<std::size_t>(index) * height_;
  }
  void mirror_row(int row);
  void mirror_column(int index);
  Move test_ratios(int row, double sign, double violation, double cutoff);
  void pivot(int row, int entering);
  void write_duals(int row, double step, Duals& duals) const;

  // basic[r] = values_[r] - Σ column(j)[r] * nonbasic[j]. The last of the height_ rows is the
  // objective, so that its cells are the reduced costs.
  int height_ = 0;
  std::vector<double> cells_, values_, row_scale_;
  std::vector<Variable> basic_, nonbasic_;
  std::vector<Breakpoint> breakpoints_;
  std::vector<double> norms_;
};

}  // namespace satchel::exact
