#include "model/general/presolve.hpp"

#include <algorithm>
#include <bit>

#include "model/general/bag_structure.hpp"
#include "model/general/groups.hpp"
#include "model/verifier.hpp"

namespace satchel {
namespace {

constexpr Wide usual_range =
    1 << 16;  // wider limits mostly stand for none, and the rows narrow them

// What to divide numbers by so that their total fits, with room for their rounding errors.
Wide rounding_unit(Wide total) {
  return total < max_general_total ? 1 : ceil_divide(total, max_general_total / 2);
}

// An entry stands in a column and in a row, and while presolve works, in an Inequality and a draft.
// The items are counted by their bits in a Solution.
PresolvedSize general_size_of(std::uint64_t items, std::uint64_t rows, std::uint64_t entries) {
  return {{items, rows, true, entries}, 100 * items + 150 * rows + 64 * entries};
}

}  // namespace

PresolvedSize general_size(const Instance& instance) {
  std::uint64_t rows = 0;
  std::uint64_t entries = 0;
  for (const Row& row : instance.rows) {
    const int sides = (row.has_capacity() ? 1 : 0) + (row.has_minimum() ? 1 : 0);
    rows += sides;
    entries += sides * row.weights.size();
  }
  std::uint64_t bits = 0;
  for (int item = 0; item < instance.item_count(); ++item) {
    const Wide range = Wide{instance.most_of(item)} - instance.least_of(item);
    bits += std::bit_width(static_cast<std::uint64_t>(std::clamp<Wide>(range, 1, usual_range)));
  }
  return general_size_of(bits, rows, entries);
}

PresolvedSize GeneralPresolved::size() const {
  PresolvedSize size =
      general_size_of(problem_.bit_count(), problem_.m, problem_.columns.entry_count());
  size.problem.shape = problem_.shape();
  return size;
}

GeneralPresolved::GeneralPresolved(const Instance& instance, Tightened model,
                                   const StopCheck& check)
    : Postsolve(instance), model_(std::move(model)) {
  GeneralProblem draft;
  if (model_.infeasible) {
    draft.capacity = {-1};
    problem_ = normalised(std::move(draft));
    return;
  }
  std::vector<Wide> values(instance.item_count());
  for (int item = 0; item < instance.item_count(); ++item) values[item] = instance.value_of(item);
  slacks_ = take_out_slacks(model_, values);
  std::vector<std::uint8_t> placed(instance.item_count());
  std::vector<std::uint8_t> in_group(model_.rows.size());
  for (const auto [row, exact] : find_groups(model_)) {
    for (const int item : model_.rows[row].items) {
      items_.push_back(item);
      placed[item] = 1;
    }
    in_group[row] = 1;
    if (exact) {
      in_group[model_.rows[row].opposite] = 1;
    } else {
      items_.push_back(blank);
    }
    draft.group_start.push_back(static_cast<int>(items_.size()));
  }
  for (int item = 0; item < instance.item_count(); ++item) {
    if (placed[item] == 0 && model_.range[item] > 0) items_.push_back(item);
  }
  for (const int item : items_) draft.most.push_back(item == blank ? 1 : model_.range[item]);
  take_profits(values, draft);
  if (!take_rows(in_group, draft, check)) {
    draft.admits = [this, &instance](const Solution& solution) {
      return verify(instance, expand(solution)).feasible();
    };
  }
  model_.rows = {};
  check();
  problem_ = normalised(std::move(draft));
  problem_.bags = find_bags(problem_);
}

// Each group's least profit is gained whatever the choice, and is left out.
void GeneralPresolved::take_profits(const std::vector<Wide>& values, GeneralProblem& draft) {
  std::vector<Wide> profits;
  profits.reserve(items_.size());
  for (const int item : items_) profits.push_back(item == blank ? 0 : values[item]);
  base_value_ = model_.fixed_value;
  Wide total = 0;
  for (int group = 0; group < draft.group_count(); ++group) {
    const auto first = profits.begin() + draft.group_start[group];
    const auto end = profits.begin() + draft.group_start[group + 1];
    const Wide least = *std::min_element(first, end);
    std::for_each(first, end, [&](Wide& profit) { profit -= least; });
    base_value_ += least;
    total += *std::max_element(first, end);
  }
  Wide divisor = 0;
  Value counts = draft.group_count();  // the most that a solution can take
  for (int item = 0; item < std::ssize(profits); ++item) {
    divisor = common_divisor(divisor, magnitude(profits[item]));
    if (item < draft.first_single()) continue;
    total += magnitude(profits[item]) * draft.most[item];
    counts += draft.most[item];
  }
  divisor = std::max<Wide>(divisor, 1);
  profit_unit_ = divisor * rounding_unit(total / divisor);
  rounding_margin_ = profit_unit_ == divisor ? 0 : counts;
  for (int item = 0; item < std::ssize(profits); ++item) {
    draft.profit.push_back(static_cast<Value>(ceil_divide(profits[item], profit_unit_)));
    draft.offset -= std::min<Value>(draft.profit.back(), 0) * draft.most[item];
  }
  base_value_ -= draft.offset * profit_unit_;
}

// False if it had to round. Counts are not negative, so weights that round down admit more.
bool GeneralPresolved::take_rows(const std::vector<std::uint8_t>& in_group, GeneralProblem& draft,
                                 const StopCheck& check) {
  std::vector<int> place(model_.range.size());
  for (int index = 0; index < std::ssize(items_); ++index) {
    if (items_[index] != blank) place[items_[index]] = index;
  }
  bool exact = true;
  SparseLists rows;
  for (std::size_t index = 0; index < model_.rows.size(); ++index) {
    if (in_group[index] != 0) continue;
    const Inequality row = std::move(model_.rows[index]);
    if (row.items.size() > 1000) check();
    Wide total = 0;
    for (std::size_t entry = 0; entry < row.items.size(); ++entry) {
      total += magnitude(row.weights[entry]) * model_.range[row.items[entry]];
    }
    const Wide unit = rounding_unit(total);
    exact = exact && unit == 1;
    for (std::size_t entry = 0; entry < row.items.size(); ++entry) {
      const Wide weight = unit == 1 ? row.weights[entry] : floor_divide(row.weights[entry], unit);
      if (weight != 0) rows.add(place[row.items[entry]], static_cast<Weight>(weight));
    }
    rows.end_list();
    draft.capacity.push_back(static_cast<Weight>(floor_divide(row.capacity, unit)));
  }
  draft.columns = rows.transposed(static_cast<int>(items_.size()));
  return exact;
}

Counts GeneralPresolved::expand(const Solution& solution) const {
  Counts x = model_.least;
  for (int index = 0; index < problem_.n; ++index) {
    if (items_[index] != blank) x[items_[index]] += problem_.count_in(solution, index);
  }
  for (const Slack& slack : slacks_) x[slack.item] = slack.count_at(model_, x);
  return x;
}

Solution GeneralPresolved::reduce(const Counts& x) const {
  Counts counts(problem_.n);
  for (int index = 0; index < problem_.n; ++index) {
    if (items_[index] != blank) {
      counts[index] = model_.offset_of(x, items_[index]);
    } else {  // it is its group's last option
      const auto first = counts.begin() + problem_.group_start[problem_.group_of[index]];
      counts[index] = std::count(first, counts.begin() + index, 1) == 0 ? 1 : 0;
    }
  }
  return problem_.solution_of(counts);
}

Value GeneralPresolved::value_within(Wide written) const {
  const Wide units = floor_divide(written - base_value_, profit_unit_);
  return static_cast<Value>(std::clamp<Wide>(units, -max_total, max_total));
}

}  // namespace satchel
