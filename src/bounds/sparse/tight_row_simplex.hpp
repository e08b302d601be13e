// A dual simplex for many sparse rows, of which few are tight at a time. It inverts only the
// *kernel*: the tight rows over the basic items, which are equally many. So a row that is slack
// costs only its entries. It prices by steepest edge, and a long step passes the items' bounds.
#pragma once

#include <span>

#include "bounds/general/node_lp.hpp"
#include "bounds/sparse/scaled_rows.hpp"

namespace satchel {

class TightRowSimplex final : public NodeLp {
 public:
  static constexpr int most_kernel = 1500;  // it then stops, with the prices that it has
  static std::uint64_t bytes_for(ProblemSize size);

  explicit TightRowSimplex(const GeneralProblem& problem);

  bool solve(const Domain& domain, double cutoff, std::int64_t most_effort,
             const std::function<bool()>& interrupted) override;
  double objective() const override { return objective_ / profit_scale_; }

  // A member is a basic item and a tight row. The numbers are kept only for a small kernel.
  void save(Basis& basis) const override;
  void load(const Basis& basis, const std::function<bool()>& interrupted) override;

 private:
  // A variable is an item, or n + row for a slack.
  struct Violation {
    int variable = -1;
    double amount = 0;
    double sign = 0;  // +1 if it lies below its limits, -1 if above
  };
  struct Breakpoint {
    double step;
    double slope;  // what passing it takes off the violation; infinite if it cannot be passed
    int variable;
  };

  int kernel() const { return static_cast<int>(basic_.size()); }
  double* inverse_row(int place) { return inverse_.data() + std::size_t{1} * place * stride_; }
  void reserve(int kernel);
  void clear();
  bool invert(std::span<const Basis::Member> members, const std::function<bool()>& interrupted);
  void times_inverse(const std::vector<double>& by_tight_row, std::vector<double>& by_basic_item);
  void take_basic_columns(const std::vector<double>& by_basic_item, std::vector<double>& by_row);
  void compute_pivot_row(int leaving);
  void compute_pivot_column(int entering);
  double pivot_element(int leaving) const;
  void exchange(int leaving, int entering);

  void begin(const Domain& domain);
  void restore_tight_rows();
  Violation worst_violation();
  void list_breakpoints(const Violation& violation);
  void move_duals(int leaving, double step);
  void update_edges(int leaving, int entering);
  bool pivot(const Violation& violation, double cutoff);
  void publish(const Domain& domain);

  const GeneralProblem* problem_;
  int n_;
  ScaledRows matrix_;
  double profit_scale_;
  std::vector<double> cost_;

  std::vector<int> basic_, tight_;
  std::vector<int> place_;       // of each variable in one of those two lists, or -1
  std::vector<double> inverse_;  // a row for each basic item, and a column for each tight row
  int stride_ = 0;
  std::vector<double>
      edge_;  // of each basic variable: the squared length of its row of the inverse
  std::vector<double> duals_, reduced_;
  std::vector<double> least_, most_, count_, slack_;
  std::vector<int> free_;
  double objective_ = 0;
  bool has_solved_ = false;
  bool is_inexact_ = false;  // rounding errors call for a fresh inverse
  int pivots_since_inversion_ = 0;

  std::vector<double> pivot_row_;  // by tight row
  std::vector<double> alpha_;      // by item
  std::vector<double> item_column_, row_column_, by_tight_, by_basic_, by_row_;
  std::vector<int> nonzero_;
  std::vector<Breakpoint> breakpoints_;
  std::vector<double> ray_;  // duals that show that no point exists; otherwise empty
};

}  // namespace satchel
