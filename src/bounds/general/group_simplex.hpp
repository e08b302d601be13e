// A dual simplex for the LP relaxation of a GeneralProblem within a Domain. Groups take no rows:
// each has a *key* option that makes up its total of 1, and its other options enter the basis as
// differences from the key (generalised upper bounds). A long step passes
// the bounds of single items and changes of key alike.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "bounds/general/node_lp.hpp"

namespace satchel {

class GroupSimplex final : public NodeLp {
 public:
  static constexpr int most_rows = 1500;
  static std::uint64_t bytes_for(std::uint64_t items, std::uint64_t rows, std::uint64_t entries);

  explicit GroupSimplex(const GeneralProblem& problem);

  bool solve(const Domain& domain, double cutoff, std::int64_t most_effort,
             const std::function<bool()>& interrupted) override;
  double objective() const override { return objective_ / profit_scale_; }

  // A member is an item with its group's key, or n + row for a slack. The slacks come last.
  void save(Basis& basis) const override;
  void load(const Basis& basis, const std::function<bool()>& interrupted) override;

 private:
  struct Breakpoint {
    double step;
    double slope;  // what passing it takes off the violation; infinite if it cannot be passed
    int variable;
    int key;  // that an option would replace
  };
  struct Violation {
    int place = -1;  // in the basis
    double amount = 0;
    double sign = 0;  // +1 if the variable lies below its limits, -1 if above
    bool of_key = false;
  };

  double* inverse_row(int place) { return inverse_.data() + std::size_t{1} * place * rows_; }
  int group_of(int variable) const {
    return variable < problem_->n ? problem_->group_of[variable] : no_group;
  }
  double dot(const double* by_row, int item) const;
  void add_column(int item, double times, double* by_row) const;
  void place(int item, double count);
  void set_key(int group, int item);
  void choose_key(int group, const Domain& domain);
  void reset();
  void compute_pivot_column(int variable);
  void exchange(int place, int variable);
  void begin(const Domain& domain);
  void compute_basic_values();
  Violation worst_violation(const Domain& domain);
  void swap_with_key(int place);
  void list_breakpoints(const Violation& violation, const Domain& domain);
  Breakpoint next_in_group(int group, int key, bool passable, const Domain& domain) const;
  bool pivot(const Violation& violation, const Domain& domain, double cutoff);
  void publish(const Domain& domain, double step);

  const GeneralProblem* problem_;
  int rows_;
  bool dense_;  // every column has an entry for every row
  double profit_scale_;
  std::vector<double> row_scale_, cost_;
  std::vector<std::size_t> column_start_;
  std::vector<int> entry_row_;  // empty if dense
  std::vector<double> entry_;

  std::vector<int> basis_, place_of_;  // place_of_ is -1 for a variable that is not basic
  std::vector<int> key_, basic_options_;
  std::vector<double> inverse_;  // row after row
  std::vector<double> duals_, reduced_;
  std::vector<double> at_;        // each item's count if it is not basic; 1 for a key
  std::vector<double> residual_;  // the capacities less those counts' loads
  double nonbasic_value_ = 0;
  int pivots_since_load_ = 0;

  std::vector<int> groups_, singles_;  // that can move in this solve
  std::vector<double> basic_value_, key_value_;
  std::vector<double> direction_, alpha_, pivot_column_, scratch_;
  std::vector<Breakpoint> breakpoints_, passed_;
  double objective_ = 0;
};

}  // namespace satchel
