// The 0-1 problem that the search works on, and its solutions. It has no names and no units.
#pragma once

#include <cassert>
#include <cstdint>
#include <span>
#include <vector>

#include "model/numbers.hpp"
#include "model/stop_check.hpp"

namespace satchel {

// The profits, and each row's weights, sum to less than this, so that a sum or difference of two
// such totals cannot wrap.
inline constexpr std::int64_t max_total = std::int64_t{1} << 62;

// Presolve promises is_reduced, and the methods rest on that. They never see an empty one.
struct Problem {
  int n = 0;  // items
  int m = 0;  // rows
  std::vector<Value> profit;
  std::vector<Weight> weights;  // item after item: n groups of m
  std::vector<Weight> capacity;

  std::span<const Weight> weights_of(int item) const {
    return {weights.data() + static_cast<std::size_t>(item) * m, static_cast<std::size_t>(m)};
  }
  Weight weight(int row, int item) const { return weights_of(item)[row]; }
};

// No weight or capacity is negative, so the empty set is feasible and so is any part of a feasible
// set. Every profit is positive, and all totals are below max_total.
bool is_packing(const Problem& problem);

// Also, each item fits alone and weighs something, and all items together overload each row.
bool is_reduced(const Problem& problem);

// The rows of a GeneralProblem, as far as they decide which searches pay.
enum class Shape {
  dense,
  groups,  // sparse rows, and at least as many groups: an assignment
  rules,   // 0-1 items without groups, under conflicts, dependencies and a few other rows
  bags,
  sparse,  // any other
};

// What memory is planned from, before the Problem itself is made.
struct ProblemSize {
  std::uint64_t items = 0;
  std::uint64_t rows = 0;
  bool general = false;       // it is a GeneralProblem
  std::uint64_t entries = 0;  // of a GeneralProblem: the weights that are not zero
  Shape shape = Shape::dense;
};

struct Solution {
  std::vector<std::uint8_t> packed;  // 0 or 1 for each item
  Value value = 0;

  bool operator==(const Solution&) const = default;
};

int packed_count(const Solution& solution);
int hamming_distance(const Solution& a, const Solution& b);

// A solution together with its slack in each row, kept in step as items come and go. It may be
// overloaded, which shows as negative slack.
class Packing {
 public:
  explicit Packing(const Problem& problem);  // empty
  Packing(const Problem& problem, std::span<const std::uint8_t> packed);

  bool has(int item) const { return solution_.packed[item] != 0; }
  bool fits(int item) const {
    const auto weights = problem_->weights_of(item);
    for (std::size_t row = 0; row < weights.size(); ++row) {
      if (weights[row] > slack_[row]) return false;
    }
    return true;
  }
  bool feasible() const;

  void add(int item) { shift(item, 1); }
  void remove(int item) { shift(item, -1); }
  // Adds, in order, each unpacked item that fits.
  void fill(std::span<const int> order, const StopCheck& check = {});
  void become(std::span<const std::uint8_t> packed);  // costs rows only for the items that differ

  Value value() const { return solution_.value; }
  const Solution& solution() const { return solution_; }
  const std::vector<Weight>& slack() const { return slack_; }

 private:
  void shift(int item, std::int64_t sign) {
    assert(has(item) == (sign < 0));
    const auto weights = problem_->weights_of(item);
    for (std::size_t row = 0; row < weights.size(); ++row) slack_[row] -= sign * weights[row];
    solution_.value += sign * problem_->profit[item];
    solution_.packed[item] = sign > 0 ? 1 : 0;
  }

  const Problem* problem_;
  Solution solution_;
  std::vector<Weight> slack_;
};

}  // namespace satchel
