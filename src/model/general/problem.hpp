// The problem that the search works on when the rows are not a knapsack's: whole counts from zero
// up, under sparse <= rows of any sign, with groups of which exactly one option is chosen. Unlike a
// Problem, it may have no solution, and dropping an item may break a row.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "model/instance.hpp"
#include "model/problem.hpp"

namespace satchel {

// The sizes of the profits times their ranges, and those of each row, sum to less than this.
inline constexpr std::int64_t max_general_total = max_total / 4;

// Lists of (index, weight) pairs, one after the other.
class SparseLists {
 public:
  struct Entry {
    int index;
    Weight weight;
  };

  std::span<const Entry> operator[](int list) const {
    return {entries_.data() + ends_[list], entries_.data() + ends_[list + 1]};
  }
  int size() const { return static_cast<int>(ends_.size()) - 1; }
  std::size_t entry_count() const { return entries_.size(); }

  void add(int index, Weight weight) { entries_.push_back({index, weight}); }  // to the open list
  void end_list() { ends_.push_back(entries_.size()); }

  SparseLists transposed(int indices) const;  // each list in rising order

 private:
  std::vector<Entry> entries_;
  std::vector<std::size_t> ends_{0};
};

inline constexpr int no_group = -1;
inline constexpr int most_rows_beside_rules = 12;  // in Shape::rules

struct BagStructure;

// Make one with `normalised`, which fills in the members from `n` on, and promises that
// - no option has a negative weight, so choosing one never makes room, and
// - every row can be overloaded.
struct GeneralProblem {
  std::vector<Value> profit;  // of any sign
  Value offset = 0;           // the value at x = 0; with it, no point's value is negative
  Counts most;                // at least 1, and just 1 for an option
  // Group g has the items from group_start[g] to before group_start[g + 1]: two or more options.
  // The items after the last group's are single.
  std::vector<int> group_start{0};
  SparseLists columns;  // each item's rows and weights
  std::vector<Weight> capacity;
  // Set only if the weights were rounded, which admits too much: is the solution feasible as
  // written? Any thread may ask.
  std::function<bool(const Solution&)> admits;

  std::shared_ptr<const BagStructure> bags;  // null unless the whole problem is several bags

  int n = 0;
  int m = 0;
  SparseLists rows;                    // each row's items and weights
  std::vector<Weight> largest_weight;  // in each row, by size; at least 1
  std::vector<std::uint8_t> is_rule;   // of each row: see rules.hpp
  int rule_count = 0;
  std::vector<int> group_of;
  // A Solution holds each count in binary, lowest bit first. So a 0-1 problem has a bit an item.
  std::vector<int> first_bit;

  int group_count() const { return static_cast<int>(group_start.size()) - 1; }
  int first_single() const { return group_start.back(); }
  int bit_count() const { return first_bit.back(); }
  bool is_zero_one() const { return bit_count() == n; }
  double density() const;        // the share of the weights that are not zero
  double column_length() const;  // their mean number for an item
  bool is_sparse() const;        // a move changes few of the rows
  Shape shape() const;
  Value greatest_value() const;

  std::int64_t count_in(const Solution& solution, int item) const;
  Solution solution_of(const Counts& x) const;
};

GeneralProblem normalised(GeneralProblem draft);

// The part of a problem that lies within narrower limits. Values are the same in both.
struct Restriction {
  // Each group must keep an option. One that keeps just one must have it in `least` too.
  Restriction(const GeneralProblem& whole, Counts least, const Counts& most);

  Counts in_whole(const Counts& x) const;

  Counts base;             // the whole problem's counts at x = 0
  std::vector<int> items;  // in the whole problem, rising
  GeneralProblem problem;
};

// Counts within their limits with one option of each group, kept in step with their value and each
// row's slack. Rows may be overloaded.
class Point {
 public:
  explicit Point(const GeneralProblem& problem);  // the first options, and nothing else
  Point(const GeneralProblem& problem, const Solution& solution) : Point(problem) {
    become(solution);
  }

  std::int64_t operator[](int item) const { return x_[item]; }
  const Counts& counts() const { return x_; }
  int chosen(int group) const { return chosen_[group]; }
  Value value() const { return value_; }
  const std::vector<Weight>& slack() const { return slack_; }
  bool feasible() const { return overloaded_rows_ == 0; }
  double overload() const;  // summed over the rows, each in units of its largest weight
  Solution solution() const { return problem_->solution_of(x_); }

  void set(int item, std::int64_t count);  // an option can only be set to 1, in its rival's place

  // False, leaving some valid point, if the solution breaks a limit or a group.
  bool become(const Solution& solution);

 private:
  void shift(int item, std::int64_t change);

  const GeneralProblem* problem_;
  Counts x_;
  std::vector<int> chosen_;
  std::vector<Weight> slack_;
  Value value_;
  int overloaded_rows_ = 0;
};

}  // namespace satchel
