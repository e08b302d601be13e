// The small problem of a neighbourhood, and the changes that come of it. How its items are chosen
// is in neighbourhood_growth.cpp.
#include "search/sparse/neighbourhood.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace satchel {

CostOrder::CostOrder(const GeneralProblem& problem, std::span<const float> reduced)
    : reduced(reduced), items(consecutive(problem.n)) {
  std::ranges::sort(items, {},
                    [&](int item) { return std::pair(std::abs(reduced[item]), mix_bits(item)); });
  SparseLists columns;
  for (const int item : items) {
    for (const auto [row, weight] : problem.columns[item]) columns.add(row, weight);
    columns.end_list();
  }
  const SparseLists by_rank = columns.transposed(problem.m);
  for (int row = 0; row < problem.m; ++row) {
    for (const auto [rank, weight] : by_rank[row]) rows.add(items[rank], weight);
    rows.end_list();
  }
}

int CostOrder::draw_item(double greed, Random& random) const {
  return items[static_cast<std::size_t>(std::pow(random.uniform(), greed) *
                                        static_cast<double>(items.size()))];
}

// An option is set by choosing its successor.
bool Change::apply_to(const GeneralProblem& problem, Point& point) const {
  if (!std::ranges::all_of(
          steps, [&](const Step& step) { return point[static_cast<int>(step.item)] == step.from; }))
    return false;
  const auto set_all = [&](std::int64_t Step::*count) {
    for (const Step& step : steps) {
      if (step.*count == 1 || step.item >= problem.first_single())
        point.set(static_cast<int>(step.item), step.*count);
    }
  };
  set_all(&Step::to);
  if (point.feasible()) return true;
  set_all(&Step::from);
  return false;
}

Change Subproblem::change_to(const Counts& x) const {
  Change change{seed};
  for (int place = 0; place < problem.n; ++place) {
    if (x[place] == own[place]) continue;
    change.steps.push_back({items[place], least[place] + own[place], least[place] + x[place]});
    change.gain += problem.profit[place] * (x[place] - own[place]);
  }
  return change;
}

NeighbourhoodMaker::NeighbourhoodMaker(const GeneralProblem& problem, const CostOrder& order)
    : problem_(problem),
      order_(order),
      ranges_(problem.n),
      released_(problem.m),
      row_place_(problem.m, -1) {}

Weight NeighbourhoodMaker::release_of(int item, Weight weight) const {
  return weight * ((*point_)[item] - (weight > 0 ? ranges_[item].least : ranges_[item].most));
}

void NeighbourhoodMaker::free(int item, std::int64_t reach) {
  assert(!is_free(item));
  const std::int64_t count = (*point_)[item];
  ranges_[item] = {std::max<std::int64_t>(count - reach, 0),
                   std::min(count + reach, problem_.most[item])};
  freed_.push_back(item);
  for (const auto [row, weight] : problem_.columns[item]) {
    released_[row] += release_of(item, weight);
    if (row_place_[row] >= 0) continue;
    row_place_[row] = static_cast<int>(touched_.size());
    touched_.push_back(row);
  }
  effort += 20 + 5 * std::ssize(problem_.columns[item]);
}

// A single 0-1 item for which no room was made cannot move, and nor can those that counted on it.
void NeighbourhoodMaker::hold_misfits() {
  std::vector<int> doubtful = freed_;
  while (!doubtful.empty()) {
    const int item = doubtful.back();
    doubtful.pop_back();
    if (!is_free(item) || item < problem_.first_single() || problem_.most[item] > 1 || fits(item))
      continue;
    for (const auto [row, weight] : problem_.columns[item]) {
      const Weight release = release_of(item, weight);
      released_[row] -= release;
      if (release == 0 || room(row) >= problem_.largest_weight[row]) continue;
      for (const auto [other, other_weight] : problem_.rows[row]) {
        if (is_free(other) && magnitude(other_weight) > room(row)) doubtful.push_back(other);
      }
      effort += 2 * std::ssize(problem_.rows[row]);
    }
    ranges_[item] = {};
  }
  std::erase_if(freed_, [&](int item) { return !is_free(item); });
}

// It leaves the maker blank.
Subproblem NeighbourhoodMaker::take() {
  hold_misfits();
  std::ranges::sort(freed_);
  Subproblem small{.items = std::move(freed_)};
  GeneralProblem draft;
  std::vector<Weight> span(touched_.size());  // between a row's lightest load and its heaviest
  for (const int item : small.items) {
    const auto [least, most] = ranges_[item];
    for (const auto [row, weight] : problem_.columns[item])
      span[row_place_[row]] += magnitude(weight) * (most - least);
  }
  for (const int row : touched_) {
    const bool binds = span[row_place_[row]] > std::max<Weight>(room(row), 0);
    row_place_[row] = binds ? static_cast<int>(small.rows.size()) : -1;
    released_[row] = 0;
    if (!binds) continue;
    small.rows.push_back(row);
    draft.capacity.push_back(point_->slack()[row]);
  }
  for (std::size_t place = 0; place < small.items.size(); ++place) {
    const int item = small.items[place];
    const auto [least, most] = std::exchange(ranges_[item], {});
    const std::int64_t own = (*point_)[item] - least;
    small.least.push_back(least);
    small.own.push_back(own);
    small.own_value += problem_.profit[item] * own;
    draft.profit.push_back(problem_.profit[item]);
    draft.most.push_back(most - least);
    draft.offset -= std::min<Value>(problem_.profit[item], 0) * (most - least);
    for (const auto [row, weight] : problem_.columns[item]) {
      if (row_place_[row] < 0) continue;
      draft.columns.add(row_place_[row], weight);
      draft.capacity[row_place_[row]] += weight * own;
    }
    draft.columns.end_list();
    const int group = problem_.group_of[item];
    if (group != no_group &&
        (place + 1 == small.items.size() || problem_.group_of[small.items[place + 1]] != group))
      draft.group_start.push_back(static_cast<int>(place) + 1);
    effort += 100 + 6 * std::ssize(problem_.columns[item]);
  }
  small.own_value += draft.offset;
  small.problem = normalised(std::move(draft));
  effort += 2000 + 25 * static_cast<std::int64_t>(small.problem.rows.entry_count()) +
            10 * std::ssize(touched_);
  for (const int row : small.rows) row_place_[row] = -1;
  touched_.clear();
  freed_.clear();
  given_room_ = 0;
  return small;
}

Subproblem NeighbourhoodMaker::of_items(const Point& point, std::span<const int> items) {
  point_ = &point;
  for (const int item : items) free(item, problem_.most[item]);
  return take();
}

}  // namespace satchel
