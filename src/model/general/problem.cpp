#include "model/general/problem.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <numeric>

namespace satchel {
namespace {

// One option is always chosen, so a row's least weight in a group is paid whatever the choice. This
// moves it into the capacity, and returns the greatest load that the groups can then put on each
// row.
std::vector<Weight> shift_groups(GeneralProblem& draft) {
  struct Extent {
    int options = 0;  // that have an entry
    Weight least = 0;
    Weight most = 0;
    Weight own = 0;  // of the option being copied
  };
  std::vector<Extent> extents(draft.capacity.size());
  std::vector<Weight> greatest_load(draft.capacity.size());
  std::vector<int> touched;
  std::vector<int> shifted;
  SparseLists columns;
  for (int group = 0; group < draft.group_count(); ++group) {
    const int first = draft.group_start[group];
    const int end = draft.group_start[group + 1];
    touched.clear();
    shifted.clear();
    for (int item = first; item < end; ++item) {
      for (const auto [row, weight] : draft.columns[item]) {
        Extent& extent = extents[row];
        if (extent.options++ == 0) {
          touched.push_back(row);
          extent.least = extent.most = weight;
        }
        extent.least = std::min(extent.least, weight);
        extent.most = std::max(extent.most, weight);
      }
    }
    for (const int row : touched) {
      Extent& extent = extents[row];
      if (extent.options < end - first) {
        extent.least = std::min<Weight>(extent.least, 0);
        extent.most = std::max<Weight>(extent.most, 0);
      }
      draft.capacity[row] -= extent.least;
      greatest_load[row] += extent.most - extent.least;
      if (extent.least != 0) shifted.push_back(row);
    }
    for (int item = first; item < end; ++item) {
      for (const auto [row, weight] : draft.columns[item]) {
        if (extents[row].least == 0) columns.add(row, weight);
        extents[row].own = weight;
      }
      for (const int row : shifted) {
        const Weight weight = std::exchange(extents[row].own, 0) - extents[row].least;
        if (weight != 0) columns.add(row, weight);
      }
      columns.end_list();
    }
    for (const int row : touched) extents[row] = {};
  }
  for (int item = draft.first_single(); item < draft.n; ++item) {
    for (const auto [row, weight] : draft.columns[item]) columns.add(row, weight);
    columns.end_list();
  }
  draft.columns = std::move(columns);
  return greatest_load;
}

}  // namespace

SparseLists SparseLists::transposed(int indices) const {
  SparseLists result;
  result.ends_.resize(indices + 1);
  for (const Entry& entry : entries_) ++result.ends_[entry.index + 1];
  std::partial_sum(result.ends_.begin(), result.ends_.end(), result.ends_.begin());
  result.entries_.resize(entries_.size());
  std::vector<std::size_t> next = result.ends_;
  for (int list = 0; list < size(); ++list) {
    for (const auto [index, weight] : (*this)[list])
      result.entries_[next[index]++] = {list, weight};
  }
  return result;
}

GeneralProblem normalised(GeneralProblem draft) {
  draft.n = static_cast<int>(draft.profit.size());
  assert(draft.columns.size() == draft.n && std::ssize(draft.most) == draft.n);
  std::vector<Weight> greatest_load =
      draft.group_count() > 0 ? shift_groups(draft) : std::vector<Weight>(draft.capacity.size());
  const SparseLists all_rows = draft.columns.transposed(static_cast<int>(draft.capacity.size()));
  draft.rows = {};
  draft.largest_weight.clear();
  draft.is_rule.clear();
  for (int row = 0; row < all_rows.size(); ++row) {
    for (const auto [item, weight] : all_rows[row]) {
      if (item >= draft.first_single() && weight > 0)
        greatest_load[row] += weight * draft.most[item];
    }
    if (greatest_load[row] <= draft.capacity[row]) continue;
    draft.capacity[draft.rows.size()] = draft.capacity[row];
    Weight& largest = draft.largest_weight.emplace_back(1);
    Weight room = draft.capacity[row];
    bool zero_one = true;
    for (const auto [item, weight] : all_rows[row]) {
      draft.rows.add(item, weight);
      largest = std::max(largest, magnitude(weight));
      room -= std::min<Weight>(weight, 0);
      zero_one = zero_one && draft.most[item] == 1;
    }
    draft.is_rule.push_back(zero_one && largest == 1 && room == 1 ? 1 : 0);
    draft.rows.end_list();
  }
  draft.m = draft.rows.size();
  draft.rule_count = static_cast<int>(std::ranges::count(draft.is_rule, 1));
  draft.capacity.resize(draft.m);
  draft.columns = draft.rows.transposed(draft.n);

  draft.group_of.assign(draft.n, no_group);
  for (int group = 0; group < draft.group_count(); ++group) {
    std::fill(draft.group_of.begin() + draft.group_start[group],
              draft.group_of.begin() + draft.group_start[group + 1], group);
  }
  draft.first_bit = {0};
  for (const std::uint64_t most : draft.most) {
    draft.first_bit.push_back(draft.first_bit.back() + static_cast<int>(std::bit_width(most)));
  }
  return draft;
}

double GeneralProblem::density() const {
  return static_cast<double>(columns.entry_count()) / std::max(static_cast<double>(n) * m, 1.0);
}

double GeneralProblem::column_length() const { return density() * m; }

bool GeneralProblem::is_sparse() const {
  constexpr double sparse_density = 0.25;
  constexpr int few_rules = 3;
  return density() < sparse_density || (group_count() > 0 && m > 1 && column_length() <= 1) ||
         (rule_count > few_rules && 2 * rule_count > m);
}

Shape GeneralProblem::shape() const {
  if (bags) return Shape::bags;
  if (!is_sparse()) return Shape::dense;
  if (group_count() >= m) return Shape::groups;
  const bool by_rules = rule_count > 0 && m - rule_count <= most_rows_beside_rules;
  return by_rules && group_count() == 0 && is_zero_one() ? Shape::rules : Shape::sparse;
}

Value GeneralProblem::greatest_value() const {
  Value value = offset;
  for (int group = 0; group < group_count(); ++group) {
    value += *std::max_element(profit.begin() + group_start[group],
                               profit.begin() + group_start[group + 1]);
  }
  for (int item = first_single(); item < n; ++item)
    value += std::max<Value>(profit[item], 0) * most[item];
  return value;
}

std::int64_t GeneralProblem::count_in(const Solution& solution, int item) const {
  std::int64_t count = 0;
  for (int bit = first_bit[item + 1] - 1; bit >= first_bit[item]; --bit)
    count = 2 * count + solution.packed[bit];
  return count;
}

Solution GeneralProblem::solution_of(const Counts& x) const {
  Solution solution{std::vector<std::uint8_t>(bit_count()), offset};
  for (int item = 0; item < n; ++item) {
    assert(x[item] >= 0 && x[item] <= most[item]);
    solution.value += profit[item] * x[item];
    int bit = first_bit[item];
    for (std::int64_t rest = x[item]; rest != 0; rest /= 2) solution.packed[bit++] = rest % 2;
  }
  return solution;
}

Restriction::Restriction(const GeneralProblem& whole, Counts least, const Counts& most)
    : base(std::move(least)) {
  GeneralProblem draft{.offset = whole.offset, .capacity = whole.capacity};
  for (int item = 0; item < whole.n; ++item) {
    if (base[item] != 0) {
      draft.offset += whole.profit[item] * base[item];
      for (const auto [row, weight] : whole.columns[item])
        draft.capacity[row] -= weight * base[item];
    }
    if (most[item] > base[item]) {
      items.push_back(item);
      draft.profit.push_back(whole.profit[item]);
      draft.most.push_back(most[item] - base[item]);
      for (const auto [row, weight] : whole.columns[item]) draft.columns.add(row, weight);
      draft.columns.end_list();
    }
    const int group = whole.group_of[item];
    const bool ends_group = group != no_group && item + 1 == whole.group_start[group + 1];
    if (ends_group && std::ssize(items) > draft.first_single()) {
      assert(std::ssize(items) >= draft.first_single() + 2);
      draft.group_start.push_back(static_cast<int>(items.size()));
    }
  }
  problem = normalised(std::move(draft));
}

Counts Restriction::in_whole(const Counts& x) const {
  Counts counts = base;
  for (std::size_t place = 0; place < items.size(); ++place) counts[items[place]] += x[place];
  return counts;
}

Point::Point(const GeneralProblem& problem)
    : problem_(&problem),
      x_(problem.n),
      chosen_(problem.group_start.begin(), problem.group_start.end() - 1),
      slack_(problem.capacity),
      value_(problem.offset),
      overloaded_rows_(
          static_cast<int>(std::ranges::count_if(slack_, [](Weight left) { return left < 0; }))) {
  for (const int item : chosen_) shift(item, 1);
}

void Point::shift(int item, std::int64_t change) {
  x_[item] += change;
  value_ += problem_->profit[item] * change;
  for (const auto [row, weight] : problem_->columns[item]) {
    overloaded_rows_ -= slack_[row] < 0 ? 1 : 0;
    slack_[row] -= weight * change;
    overloaded_rows_ += slack_[row] < 0 ? 1 : 0;
  }
}

void Point::set(int item, std::int64_t count) {
  assert(count >= 0 && count <= problem_->most[item]);
  if (count == x_[item]) return;
  if (const int group = problem_->group_of[item]; group != no_group) {
    assert(count == 1);
    shift(std::exchange(chosen_[group], item), -1);
  }
  shift(item, count - x_[item]);
}

double Point::overload() const {
  double overload = 0;
  for (int row = 0; row < problem_->m && overloaded_rows_ > 0; ++row) {
    overload -= static_cast<double>(std::min<Weight>(slack_[row], 0)) /
                static_cast<double>(problem_->largest_weight[row]);
  }
  return overload;
}

bool Point::become(const Solution& solution) {
  const GeneralProblem& problem = *problem_;
  if (std::ssize(solution.packed) != problem.bit_count()) return false;
  const std::uint8_t* const bits = solution.packed.data();  // an option's bit has its own number
  for (int group = 0; group < problem.group_count(); ++group) {
    const std::uint8_t* const first = bits + problem.group_start[group];
    const std::uint8_t* const end = bits + problem.group_start[group + 1];
    if (std::accumulate(first, end, 0) != 1) return false;
    if (bits[chosen_[group]] == 0) set(static_cast<int>(std::find(first, end, 1) - bits), 1);
  }
  for (int item = problem.first_single(); item < problem.n; ++item) {
    const std::int64_t count = problem.count_in(solution, item);
    if (count > problem.most[item]) return false;
    set(item, count);
  }
  return true;
}

}  // namespace satchel
