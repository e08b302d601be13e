// Lists the combinations of each half of the variables, and pairs them. Each list is a k-d tree
// over loads and profit, split only where the search goes. Two boxes are passed over together if
// their least loads do not fit, or their greatest profits do not beat the cutoff.
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "methods/exact/integer/combinations.hpp"
#include "methods/exact/integer/enumeration.hpp"

namespace satchel::integer {
namespace {

constexpr double most_combinations_of_a_half = 0x1p23;
constexpr std::size_t records_of_a_leaf = 12;

struct Halves {
  std::array<std::vector<int>, 2> variables;
  std::array<double, 2> combinations{1, 1};
};

Halves cut_in_halves(const Problem& problem) {
  std::vector<int> order = consecutive(problem.n);
  std::ranges::stable_sort(order, std::greater<>(), [&](int index) { return problem.most[index]; });
  Halves halves;
  for (const int variable : order) {
    const int half = halves.combinations[1] < halves.combinations[0] ? 1 : 0;
    halves.variables[half].push_back(variable);
    halves.combinations[half] *= static_cast<double>(problem.most[variable]) + 1;
  }
  return halves;
}

bool fits_64_bits(const Problem& problem) {
  constexpr Wide limit = Wide{1} << 61;
  return problem.greatest_value() - problem.least_value() < limit &&
         std::ranges::all_of(problem.capacity, [](Wide capacity) { return capacity < limit; });
}

template <class Number>
class CombinationTree {
 public:
  struct BoxNode {
    std::size_t first;
    std::size_t size;
    int children = 0;  // the first of two, once it is split
  };

  CombinationTree(const Problem& problem, std::span<const int> variables)
      : axes_(problem.m + 1),
        records_(list_combinations<Number>(problem, variables, problem.capacity)) {
    add_node(0, records_.size() / (axes_ + 1));
  }

  const BoxNode& node(int index) const { return nodes_[index]; }
  const Number* least(int index) const { return boxes_.data() + 2 * axes_ * index; }
  const Number* greatest(int index) const { return least(index) + axes_; }
  const Number* record(std::size_t index) const { return records_.data() + index * (axes_ + 1); }

  // Cuts the box in the middle of the axis along which it has shrunk least. Equal records are
  // halved as they stand.
  Nanos split(int index) {
    const auto [first, size, children] = nodes_[index];
    if (children != 0) return 0;
    std::size_t axis = 0;
    double widest = 0;
    for (std::size_t other = 0; other < axes_; ++other) {
      const double share = spread(index, other) / (spread(0, other) + 1);
      if (share <= widest) continue;
      widest = share;
      axis = other;
    }
    const Number middle = least(index)[axis] + (greatest(index)[axis] - least(index)[axis]) / 2;
    const std::size_t lower = widest > 0 ? partition(first, size, axis, middle) : size / 2;
    nodes_[index].children = static_cast<int>(nodes_.size());
    add_node(first, lower);
    add_node(first + lower, size - lower);
    return static_cast<Nanos>(50 + size * (4 + axes_));
  }

 private:
  double spread(int index, std::size_t axis) const {
    return static_cast<double>(greatest(index)[axis] - least(index)[axis]);
  }

  std::size_t partition(std::size_t first, std::size_t size, std::size_t axis, Number middle) {
    const std::size_t width = axes_ + 1;
    Number* const begin = records_.data() + first * width;
    Number* upper = begin;
    for (Number* next = begin; next != begin + size * width; next += width) {
      const bool low = next[axis] <= middle;
      for (std::size_t at = 0; at < width; ++at) std::swap(next[at], upper[at]);
      upper += low ? width : 0;
    }
    return (upper - begin) / width;
  }

  void add_node(std::size_t first, std::size_t size) {
    nodes_.push_back({first, size});
    const std::size_t box = boxes_.size();
    boxes_.resize(box + 2 * axes_);
    for (std::size_t axis = 0; axis < axes_; ++axis) {
      Number low = record(first)[axis];
      Number high = low;
      for (std::size_t index = first + 1; index < first + size; ++index) {
        low = std::min(low, record(index)[axis]);
        high = std::max(high, record(index)[axis]);
      }
      boxes_[box + axis] = low;
      boxes_[box + axes_ + axis] = high;
    }
  }

  std::size_t axes_;  // the loads, then the profit
  std::vector<Number> records_;
  std::vector<BoxNode> nodes_;
  std::vector<Number> boxes_;
};

template <class Number>
class MeetInTheMiddle final : public Enumeration {
 public:
  explicit MeetInTheMiddle(const Task& task)
      : task_(task),
        m_(task.problem.m),
        halves_(cut_in_halves(task.problem)),
        capacity_(task.problem.capacity.begin(), task.problem.capacity.end()),
        counts_(task.problem.n) {}

 private:
  using Pair = std::array<int, 2>;  // a node of each tree

  Nanos step() override {
    if (trees_.size() < 2) {
      trees_.emplace_back(task_.problem, halves_.variables[trees_.size()]);
      return static_cast<Nanos>(100 + trees_.back().node(0).size * 8 * (m_ + 2));
    }
    cutoff_ = task_.cutoff();
    Nanos spent = 0;
    while (!pairs_.empty() && spent < 10'000) {
      const Pair pair = pairs_.back();
      pairs_.pop_back();
      spent += 15 + visit(pair);
    }
    if (pairs_.empty()) state_ = State::complete;
    return spent + 1;
  }

  bool fit(const Number* loads, const Number* others) const {
    for (std::size_t row = 0; row < m_; ++row) {
      if (loads[row] + others[row] > capacity_[row]) return false;
    }
    return true;
  }

  Nanos visit(Pair pair) {
    if (trees_[0].greatest(pair[0])[m_] + trees_[1].greatest(pair[1])[m_] <= cutoff_ ||
        !fit(trees_[0].least(pair[0]), trees_[1].least(pair[1]))) {
      return 0;
    }
    const int side = trees_[1].node(pair[1]).size > trees_[0].node(pair[0]).size ? 1 : 0;
    CombinationTree<Number>& tree = trees_[side];
    if (tree.node(pair[side]).size <= records_of_a_leaf) return match_leaves(pair);
    const Nanos spent = tree.split(pair[side]);
    const int lower = tree.node(pair[side]).children;
    for (const int child : {lower, lower + 1}) {
      pair[side] = child;
      pairs_.push_back(pair);
    }
    return spent;
  }

  Nanos match_leaves(const Pair& pair) {
    const auto& left = trees_[0].node(pair[0]);
    const auto& right = trees_[1].node(pair[1]);
    Nanos spent = 0;
    for (std::size_t index = left.first; index < left.first + left.size; ++index) {
      const Number* one = trees_[0].record(index);
      spent += 5;
      if (one[m_] + trees_[1].greatest(pair[1])[m_] <= cutoff_) continue;
      if (!fit(one, trees_[1].least(pair[1]))) continue;
      for (std::size_t partner = right.first; partner < right.first + right.size; ++partner) {
        const Number* other = trees_[1].record(partner);
        spent += 4;
        if (one[m_] + other[m_] > cutoff_ && fit(one, other)) spent += offer({one, other});
      }
    }
    return spent;
  }

  Nanos offer(const std::array<const Number*, 2>& records) {
    for (const int side : {0, 1}) {
      write_counts(task_.problem, halves_.variables[side],
                   static_cast<std::int64_t>(records[side][m_ + 1]), counts_);
    }
    const Nanos spent = task_.offer(counts_);
    cutoff_ = task_.cutoff();
    return spent;
  }

  Task task_;
  std::size_t m_;
  Halves halves_;
  std::vector<Number> capacity_;
  std::vector<CombinationTree<Number>> trees_;
  std::vector<Pair> pairs_{Pair{0, 0}};
  Wide cutoff_ = 0;
  Counts counts_;
};

}  // namespace

std::optional<double> meet_in_the_middle_nanos(const Task& task) {
  const Problem& problem = task.problem;
  if (problem.n > 2 * std::log2(most_combinations_of_a_half)) return std::nullopt;
  const auto [left, right] = cut_in_halves(problem).combinations;
  // The trees' boxes take about as much again as the records.
  const double bytes = 2 * (left + right) * (problem.m + 2) * (fits_64_bits(problem) ? 8 : 16);
  if (std::max(left, right) > most_combinations_of_a_half || bytes > task.memory) {
    return std::nullopt;
  }
  // Each further row makes the boxes overlap more, up to the cost of trying every pair.
  return std::min(5 * left * right, std::ldexp(60 * (left + right), problem.m)) + bytes;
}

std::unique_ptr<Enumeration> meet_in_the_middle(const Task& task) {
  if (fits_64_bits(task.problem)) return std::make_unique<MeetInTheMiddle<std::int64_t>>(task);
  return std::make_unique<MeetInTheMiddle<Wide>>(task);
}

}  // namespace satchel::integer
