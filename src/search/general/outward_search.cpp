#include "search/general/outward_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "bounds/general/node_lp.hpp"

namespace satchel {
namespace {

constexpr int most_outward_rows = 100;
constexpr std::size_t most_lattice_rows = 24;
constexpr std::int64_t wide_range = 4;
constexpr std::size_t most_outward_steps = 1000;
constexpr std::size_t most_steps_a_set = 200;
constexpr double least_step_share = 0.002;  // of the gap: the depth of the first pass
constexpr double depth_growth = 1.15;
constexpr double slack_tolerance = 1e-6;
constexpr std::int64_t most_outward_lp_nanos = 50'000'000;

double off_whole(double number) {
  constexpr double rounder = 0x1.8p52;
  return number - ((number + rounder) - rounder);
}

}  // namespace

bool OutwardSearch::may_suit(const GeneralProblem& problem) {
  return problem.group_count() == 0 && problem.m > 1 && problem.m <= most_outward_rows &&
         std::ranges::any_of(problem.most, [](std::int64_t most) { return most >= wide_range; });
}

OutwardSearch::OutwardSearch(const GeneralProblem& problem,
                             const std::function<bool()>& interrupted)
    : problem_(problem) {
  if (!may_suit(problem)) return;
  const auto lp = make_node_lp(problem);
  lp->solve(Domain(problem), -1, most_outward_lp_nanos, interrupted);
  effort = lp->effort + 100 * problem.n;
  lp_value_ = static_cast<double>(problem.offset);
  for (int item = 0; item < problem.n; ++item) {
    base_.push_back(std::llround(lp->x(item)));
    lp_value_ += static_cast<double>(problem.profit[item]) * lp->x(item);
  }
  for (int row = 0; row < problem.m; ++row) {
    if (!(lp->prices()[row] > 0)) continue;
    tight_.push_back(row);
    prices_.push_back(lp->prices()[row]);
  }
  basic_ = lp->fractional_items();
  const auto wide =
      std::ranges::count_if(basic_, [&](int item) { return problem.most[item] >= wide_range; });
  if (basic_.size() != tight_.size() || basic_.size() > most_lattice_rows ||
      2 * wide <= std::ssize(basic_))
    return;
  RealRows columns;
  for (const int item : basic_) columns.push_back(priced_column(item));
  lattice_ = reduce_lattice(std::move(columns));
  if (!lattice_) return;
  for (std::size_t row = 0; row < tight_.size(); ++row) {
    for (const auto& vector : lattice_->basis) by_row_.push_back(vector[row]);
  }

  for (int item = 0; item < problem.n; ++item) {
    if (std::ranges::count(basic_, item) > 0) continue;
    const std::vector<double> column = priced_column(item);
    const double reduced =
        static_cast<double>(problem.profit[item]) - std::reduce(column.begin(), column.end());
    steps_.push_back({item, base_[item] == 0 ? 1 : -1, std::abs(reduced)});
  }
  std::ranges::stable_sort(steps_, {}, &Step::cost);
  steps_.resize(std::min(steps_.size(), most_outward_steps));
  for (Step& step : steps_) {
    step.shift = coordinates_of(priced_column(step.item));
    for (double& entry : step.shift) entry *= -step.direction;
  }
  coordinates_.resize((most_steps_a_set + 1) * tight_.size());
}

std::vector<double> OutwardSearch::priced_column(int item) const {
  std::vector<double> column(tight_.size());
  for (const auto [row, weight] : problem_.columns[item]) {
    const auto place = std::ranges::lower_bound(tight_, row) - tight_.begin();
    if (place < std::ssize(tight_) && tight_[place] == row)
      column[place] = prices_[place] * static_cast<double>(weight);
  }
  return column;
}

std::vector<double> OutwardSearch::coordinates_of(const std::vector<double>& point) const {
  std::vector<double> coordinates;
  for (const auto& row : lattice_->coordinates)
    coordinates.push_back(std::inner_product(row.begin(), row.end(), point.begin(), 0.0));
  return coordinates;
}

// Each pass goes somewhat deeper, and aims at the middle of the slacks that most of its sets can
// afford. Without a good incumbent, it aims at a slack that rounding is likely to leave.
void OutwardSearch::begin_pass() {
  if (depth_ >= gap_) return lattice_.reset();
  double length = 0;
  for (const auto& vector : lattice_->basis)
    length += std::sqrt(std::inner_product(vector.begin(), vector.end(), vector.begin(), 0.0));
  const auto rows = static_cast<double>(tight_.size());
  const double scale = std::min(gap_, length / 2);
  depth_ = std::min(std::max(depth_ * depth_growth, least_step_share * scale), gap_);
  aim_ = std::min((gap_ - depth_ * rows / (rows + 1)) / (rows + 1), length / rows / 2);
  for (Step& step : steps_) step.cost = std::max(step.cost, depth_ / (most_steps_a_set - 1));
  std::vector<double> slack;
  for (std::size_t place = 0; place < tight_.size(); ++place) {
    Weight left = problem_.capacity[tight_[place]];
    for (const auto [item, weight] : problem_.rows[tight_[place]]) left -= weight * base_[item];
    slack.push_back(prices_[place] * static_cast<double>(left) - aim_);
  }
  std::ranges::copy(coordinates_of(slack), coordinates_.begin());
  levels_ = {{-1, 0, 0, 0}};
  effort += 1000 + 2 * static_cast<std::int64_t>(problem_.rows.entry_count());
}

bool OutwardSearch::may_gain(const double* coordinates, double cost) const {
  const std::size_t size = tight_.size();
  double offsets[most_lattice_rows];
  for (std::size_t index = 0; index < size; ++index) offsets[index] = off_whole(coordinates[index]);
  const double* entries = by_row_.data();
  for (std::size_t row = 0; row < size; ++row, entries += size) {
    const double slack = std::transform_reduce(entries, entries + size, offsets, aim_);
    cost += slack;
    if (slack < -slack_tolerance || cost > gap_) return false;
  }
  return true;
}

void OutwardSearch::try_set(const double* coordinates, std::optional<Counts>& best) {
  effort += 50 + problem_.n + 2 * std::ssize(by_row_);
  Counts x = base_;
  for (const Level& level : std::span(levels_).subspan(1))
    x[steps_[level.step].item] += steps_[level.step].direction;
  for (std::size_t place = 0; place < basic_.size(); ++place) {
    auto count = static_cast<double>(x[basic_[place]]);
    for (std::size_t index = 0; index < basic_.size(); ++index)
      count += (coordinates[index] - off_whole(coordinates[index])) * lattice_->whole[index][place];
    if (!(count >= 0 && count <= static_cast<double>(problem_.most[basic_[place]]))) return;
    x[basic_[place]] = std::llround(count);
  }
  effort += 3 * static_cast<std::int64_t>(problem_.rows.entry_count());
  Point point(problem_);
  for (int item = 0; item < problem_.n; ++item) point.set(item, x[item]);
  if (!point.feasible() || point.value() <= incumbent_) return;
  incumbent_ = point.value();
  gap_ = lp_value_ - static_cast<double>(incumbent_ + 1) + slack_tolerance;
  best = std::move(x);
}

std::optional<Counts> OutwardSearch::search(Value incumbent, std::int64_t nanos) {
  incumbent_ = std::max(incumbent_, incumbent);
  gap_ = lp_value_ - static_cast<double>(incumbent_ + 1) + slack_tolerance;
  const std::size_t size = tight_.size();
  std::optional<Counts> best;
  for (const std::int64_t end = effort + nanos; effort < end && !done();
       effort += 10 + 3 * std::ssize(tight_)) {
    if (levels_.empty()) {
      begin_pass();
      if (!done() && may_gain(coordinates_.data(), 0)) try_set(coordinates_.data(), best);
      continue;
    }
    Level& level = levels_.back();
    const int index = level.next++;
    if (index == std::ssize(steps_) || level.cost + steps_[index].cost > depth_) {
      levels_.pop_back();
      continue;
    }
    const Step& step = steps_[index];
    const std::int64_t repeats = index == level.step ? level.repeats + 1 : 1;
    if (repeats > problem_.most[step.item]) continue;
    double* const own = coordinates_.data() + levels_.size() * size;
    for (std::size_t entry = 0; entry < size; ++entry)
      own[entry] = (own - size)[entry] + step.shift[entry];
    levels_.push_back({index, index, repeats, level.cost + step.cost});
    if (may_gain(own, levels_.back().cost)) try_set(own, best);
  }
  return best;
}

}  // namespace satchel
