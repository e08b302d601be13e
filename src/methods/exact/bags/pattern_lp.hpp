// The LP over patterns: how many bags of each class hold each known pattern, and how many copies of
// each kind that packs. A bounded simplex on a dense inverse. Its numbers only suggest prices and
// branches.
#pragma once

#include <functional>
#include <span>

#include "methods/exact/bags/subproblem.hpp"

namespace satchel::multiple {

// In units of profit.
struct Prices {
  std::vector<double> kinds;    // for a copy in a pattern
  double count = 0;             // for each copy packed
  std::vector<double> classes;  // for a bag
};

class PatternLp {
 public:
  struct Share {
    const ClassPattern* filled;  // until the next `load` or `add`
    double bags;
  };

  explicit PatternLp(const Model& model);
  static std::uint64_t bytes_for(const Model& model);

  // Goes on from the basis that it has.
  void load(const Subproblem& subproblem);
  void add(ClassPattern filled);  // the subproblem must allow it

  // Pivots for about `nanos`; true once it is done with the patterns that it has.
  bool solve(Nanos nanos, const std::function<bool()>& interrupted);

  bool pays(const ClassPattern& filled) const;  // its reduced profit is positive
  double value() const;
  double count(int kind) const { return variables_[kind].x; }  // or of all kinds, after the last
  Prices prices() const;
  std::vector<Share> shares() const;  // the largest first

  Nanos effort = 0;

 private:
  struct Entry {
    int row;
    double weight;
  };
  struct Variable {
    double profit = 0;
    double lower = 0;
    double upper = 0;
    double x = 0;
    double reduced = 0;    // profit; kept up only while the variable is active
    double pivot_row = 0;  // its entry
    double norm = 1;       // Devex's reference weight
    int place = -1;        // in the basis
    int first_entry = 0;
    int end_entry = 0;

    double direction() const { return x == lower ? 1 : -1; }  // in which a nonbasic one can move
  };

  struct Candidate {  // of a ratio test
    int index;
    double rate;
    double ratio;
  };

  int first_pattern() const { return rows_ + 2 * kinds_; }
  std::span<const Entry> column(const Variable& variable) const {
    return {entries_.data() + variable.first_entry, entries_.data() + variable.end_entry};
  }
  double* inverse_column(int row) { return inverse_.data() + std::size_t{1} * row * rows_; }
  double dot(const Variable& variable, const std::vector<double>& by_row) const;

  void append(double profit, std::span<const Entry> entries);
  void forget_patterns();
  void refactor(const std::function<bool()>& interrupted);
  void compute_point();
  void compute_column(int entering);
  void compute_row(int place);
  void compute_pivot_row();
  void update_inverse(int place, int entering);
  void exchange(int place, int entering, double target);
  const Candidate* steadiest(double reach) const;
  bool dual_step();
  bool primal_step();

  const Model* model_;
  int kinds_;
  int rows_;     // a row for each kind, one that counts all copies, and one for each class
  double unit_;  // of profit
  // Each row's own variable (a count, or a class's empty bags), each kind's surplus, each kind's
  // shortfall, and the patterns.
  std::vector<Variable> variables_;
  std::vector<Entry> entries_;
  std::vector<ClassPattern> patterns_;
  std::vector<int> active_;  // the variables that are not fixed
  std::vector<int> basis_;
  std::vector<double> inverse_;  // column after column
  std::vector<double> limits_;   // the right-hand side
  std::vector<double> duals_, column_, row_, row_norms_;
  std::vector<Candidate> candidates_;
  bool feasible_ = false;
  int pivots_ = 0;  // since the inverse was made afresh
  int pivots_left_ = 0;
  std::uint64_t added_ = 0;
};

}  // namespace satchel::multiple
