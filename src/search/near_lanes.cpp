#include "search/near_lanes.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

#include "search/core.hpp"

namespace satchel {
namespace {

// Among many rows, each one's own dual says less. Its size here is what a swap changes in it.
constexpr OverloadRule overload_rule{.times_dual = 2, .times_even = 3};
// In usual changes. A rounded penalty tells a walk of the rows that it has nearly filled.
constexpr double knee_width = 0.65;
constexpr double ramp_width = 1.25;
constexpr double least_spread = 0.1;  // of a row in which all of the core weighs the same

int round_up(int count, int block) { return (count + block - 1) / block * block; }

double profit_range_of(const Problem& problem, const std::vector<int>& items) {
  const auto [least, most] = std::ranges::minmax_element(
      items, [&](int a, int b) { return problem.profit[a] < problem.profit[b]; });
  return static_cast<double>(problem.profit[*most] - problem.profit[*least]);
}

// No swap sees a row's least weight, and a lane has no bits to spare for it.
std::vector<Weight> least_weights(const Problem& problem, const std::vector<int>& items) {
  const auto first = problem.weights_of(items.front());
  std::vector<Weight> least(first.begin(), first.end());
  for (const int item : items) {
    for (int row = 0; row < problem.m; ++row)
      least[row] = std::min(least[row], problem.weight(row, item));
  }
  return least;
}

// Less their mean, which no swap sees.
std::vector<double> merits_of(const Problem& problem, const LpSolution& lp,
                              const std::vector<int>& items, double reduced_cost_weight) {
  std::vector<double> merits(items.size());
  std::ranges::transform(items, merits.begin(), [&](int item) {
    return static_cast<double>(problem.profit[item]) + reduced_cost_weight * lp.reduced[item];
  });
  const double mean =
      std::accumulate(merits.begin(), merits.end(), 0.0) / static_cast<double>(items.size());
  for (double& merit : merits) merit -= mean;
  return merits;
}

}  // namespace

NearLanes::NearLanes(const Problem& problem, const LpSolution& lp, const Packing& start,
                     std::span<const int> core, const WalkPlan& plan)
    : items_(core.begin(), core.end()) {
  assert(!core.empty() && core.size() <= simd::near_size_limit);
  const auto size = [&](int item) {
    return std::pair(static_cast<double>(problem.profit[item]) - lp.reduced[item], item);
  };
  std::sort(items_.begin(), items_.end(), [&](int a, int b) { return size(a) < size(b); });
  const std::vector<int> rows = rows_at_risk(problem, start, core);
  const int count = static_cast<int>(items_.size());
  scan_.rows = static_cast<int>(rows.size());
  scan_.row_stride = round_up(std::max(scan_.rows, 1), simd::near_row_block);
  scan_.size = round_up(count, simd::near_tile);
  // Each moved item adds its rounding error to the slack, and they grow as a random walk.
  scan_.tolerance = static_cast<std::int16_t>(4 + std::sqrt(count) / 2);

  distances_ = measure_distances(scan_, count, fill(problem, lp, start, rows, plan));
  scan_.distance = distances_.bytes.data();
  scan_.partners = distances_.partners.data();
  set_gain(1);
  shape_rows();
}

std::vector<double> NearLanes::fill(const Problem& problem, const LpSolution& lp,
                                    const Packing& start, const std::vector<int>& rows,
                                    const WalkPlan& plan) {
  std::vector<double> spreads(rows.size());
  std::ranges::transform(rows, spreads.begin(), [&](int row) {
    return std::max(row_spread(problem, items_, row), least_spread);
  });
  const std::vector<double> prices = overload_rule.prices(
      lp.duals, rows, spreads, profit_range_of(problem, items_) + 1, plan.penalty);
  const std::vector<Weight> least = least_weights(problem, items_);
  const std::vector<double> merits = merits_of(problem, lp, items_, plan.reduced_cost_weight);
  const auto priced = [&](std::size_t row, std::size_t lane) {
    return prices[row] *
           static_cast<double>(problem.weight(rows[row], items_[lane]) - least[rows[row]]);
  };
  double unit = 1e-9;  // of a lane
  for (std::size_t lane = 0; lane < items_.size(); ++lane) {
    double total = 0;
    for (std::size_t row = 0; row < rows.size(); ++row) {
      unit = std::max(unit, priced(row, lane) / simd::near_row_range);
      total += priced(row, lane);
    }
    unit = std::max(unit, std::max(total, std::abs(merits[lane])) / simd::near_range);
  }

  const std::size_t size = scan_.size;
  by_row_.resize(rows.size() * size);
  by_item_.resize(size * scan_.row_stride);
  merit_.resize(size);
  slack_.resize(scan_.row_stride);
  for (std::size_t lane = 0; lane < items_.size(); ++lane) {
    merit_[lane] = to_lane(merits[lane] / unit, simd::near_range);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      by_row_[row * size + lane] = by_item_[lane * scan_.row_stride + row] =
          to_lane(priced(row, lane) / unit, simd::near_row_range);
    }
  }
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const double slack = prices[row] / unit * static_cast<double>(start.slack()[rows[row]]);
    slack_[row] = static_cast<std::int32_t>(std::clamp(slack, -0x1p30, 0x1p30));
    spreads[row] = std::max(spreads[row] * prices[row] / unit, 1.0);
  }
  scan_.by_row = by_row_.data();
  scan_.by_item = by_item_.data();
  scan_.merit = merit_.data();
  scan_.slack = slack_.data();
  return spreads;
}

void NearLanes::shape_rows() {
  for (auto* numbers : {&margin_, &knee_, &ramp_, &steepness_}) numbers->resize(scan_.row_stride);
  scratch_.resize(std::size_t{4} * scan_.row_stride);
  for (int row = 0; row < scan_.rows; ++row) {
    const auto width = [&](double share) {
      return static_cast<std::int16_t>(
          std::clamp<double>(share * distances_.usual_change[row], 1, simd::near_row_range));
    };
    knee_[row] = width(knee_width);
    steepness_[row] = static_cast<std::int16_t>((INT16_MAX / 2 - 1) / width(ramp_width) + 1);
    ramp_[row] = static_cast<std::int16_t>(INT16_MAX / 2 / steepness_[row]);
    assert(2 * ramp_[row] * steepness_[row] <= INT16_MAX);
  }
  scan_.margin = margin_.data();
  scan_.knee = knee_.data();
  scan_.ramp = ramp_.data();
  scan_.steepness = steepness_.data();
  scan_.scratch = scratch_.data();
}

void NearLanes::set_margin(double share) {
  for (int row = 0; row < scan_.rows; ++row) {
    margin_[row] = static_cast<std::int16_t>(std::clamp<double>(
        share * distances_.usual_change[row], -simd::near_row_range, simd::near_row_range));
  }
}

void NearLanes::set_gain(double gain) {
  scan_.to_bytes = static_cast<std::int16_t>(gain * distances_.bytes_a_score * 0x1p17);
}

void NearLanes::swap(int out, int in) {
  const int stride = scan_.row_stride;
  const std::int16_t* leaves = by_item_.data() + std::ptrdiff_t{out} * stride;
  const std::int16_t* joins = by_item_.data() + std::ptrdiff_t{in} * stride;
  std::int32_t* slack = slack_.data();
  for (int row = 0; row < stride; ++row) {
    slack[row] += static_cast<std::int16_t>(leaves[row] - joins[row]);
  }
}

}  // namespace satchel
