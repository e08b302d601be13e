#include "search/sparse/push_walk.hpp"

#include <algorithm>
#include <cmath>

#include "simd/push_scan.hpp"

namespace satchel {
namespace {

constexpr double lane_range = 1 << 29;  // for the sizes of all the items' numbers together
constexpr int noise_offsets = 1024;
constexpr double least_price_share =
    0.1;  // of a price that spreads the profits evenly over the rows
constexpr float widest_price_factor = 30;
constexpr std::int32_t never = INT32_MAX;

}  // namespace

// The noise is Gumbel's, so that the best of the noisy scores is drawn with Boltzmann's odds.
PushWalk::PushWalk(const GeneralProblem& problem, const Implications& implications,
                   const PushPrices& prices)
    : problem_(problem),
      implications_(implications),
      prices_(prices),
      lanes_((problem.n + simd::push_block - 1) / simd::push_block * simd::push_block),
      row_charge_(problem.n),
      noise_(lanes_ + noise_offsets),
      packed_(problem.n) {
  const int rows = problem.m - problem.rule_count;
  weights_.resize(std::size_t{1} * problem.n * rows);
  double profits = 1;
  for (const Value profit : problem.profit) profits += std::abs(static_cast<double>(profit));
  for (int row = 0; row < problem.m; ++row) {
    if (problem.is_rule[row] != 0) continue;
    double total = 1;
    for (const auto [item, weight] : problem.rows[row]) {
      weights_[std::size_t{1} * item * rows + rows_.size()] = weight;
      total += std::abs(static_cast<double>(weight));
      row_charge_[item] += prices.rows[row] * static_cast<double>(weight);
    }
    rows_.push_back({problem.capacity[row], 0, total / lane_range,
                     std::max(prices.rows[row], least_price_share * profits / total / rows)});
  }
  Random random(0);
  for (float& noise : noise_)
    noise = static_cast<float>(-std::log(-std::log(random.uniform(1e-9, 1))));
  effort = 40 * std::ssize(noise_);
}

// As in solving two-term clauses: a term that does not force its opposite can always be taken, with
// all that it forces. The packed ones go first.
bool PushWalk::settle(const Counts& x) {
  constexpr std::uint8_t open = 2;
  std::ranges::fill(packed_, open);
  for (const bool packed_only : {true, false}) {
    for (int item = 0; item < problem_.n; ++item) {
      if (packed_[item] != open || (packed_only && x[item] == 0)) continue;
      int term = 2 * item + static_cast<int>(x[item]);
      if (implications_.is_impossible(term)) term ^= 1;
      if (implications_.is_impossible(term)) return false;
      for (const Term forced : implications_.forced_by(term)) packed_[forced / 2] = forced % 2;
    }
  }
  return true;
}

void PushWalk::set_lanes() {
  const int rows = static_cast<int>(rows_.size());
  std::vector<double> merits(problem_.n);
  double total = 1e-9;
  double packed_total = 0;
  double packed_count = 1e-9;
  for (int item = 0; item < problem_.n; ++item) {
    const auto profit = static_cast<double>(problem_.profit[item]);
    const double rule_charge = profit - prices_.reduced[item] - row_charge_[item];
    merits[item] = profit - plan_.rule_thrift * rule_charge - plan_.row_thrift * row_charge_[item];
    total += std::abs(merits[item]);
    packed_total += packed_[item] * std::abs(profit - row_charge_[item]);
    packed_count += packed_[item];
  }
  const double unit = total / lane_range;
  typical_merit_ = (packed_total > 0 ? packed_total / packed_count : total / problem_.n) / unit;
  own_.clear();
  for (int item = 0; item < problem_.n; ++item) {
    own_.push_back(static_cast<std::int32_t>(merits[item] / unit));
    for (int row = 0; row < rows; ++row)
      own_.push_back(
          static_cast<std::int32_t>(static_cast<double>(weight(row, item)) / rows_[row].unit));
  }
  usual_prices_.clear();
  for (const PricedRow& row : rows_)
    usual_prices_.push_back(static_cast<float>(plan_.penalty * row.price * row.unit / unit));
  overload_prices_ = usual_prices_;
  slacks_.resize(rows);

  sums_.assign(std::size_t{1} * lanes_ * (rows + 1), 0);
  tabu_until_.assign(lanes_, never);
  for (int item = 0; item < problem_.n; ++item) {
    const int term = 2 * item + 1 - packed_[item];
    if (!implications_.is_impossible(term)) tabu_until_[item] = 0;
    for (const Term forced : implications_.forced_by(term)) {
      const int change = forced % 2 - packed_[forced / 2];
      for (int kind = 0; kind <= rows && change != 0; ++kind)
        sums_[std::size_t{1} * kind * lanes_ + item] +=
            change * own_[std::size_t{1} * (forced / 2) * (rows + 1) + kind];
    }
  }
}

bool PushWalk::begin(const Counts& x, const PushPlan& plan) {
  plan_ = plan;
  step_ = 0;
  best_value_ = -1;
  effort += 60 * problem_.n + 2 * static_cast<std::int64_t>(implications_.term_count());
  if (!settle(x)) return false;
  value_ = problem_.offset;
  for (PricedRow& row : rows_) row.slack = row.capacity;
  for (int item = 0; item < problem_.n; ++item) {
    if (packed_[item] == 0) continue;
    value_ += problem_.profit[item];
    for (int row = 0; row < std::ssize(rows_); ++row) rows_[row].slack -= weight(row, item);
  }
  set_lanes();
  return true;
}

// A push that forces the item's new term no longer gains this change, and one that forces its old
// term would now undo it. Both lose the same.
void PushWalk::flip(int item) {
  const int sign = (packed_[item] ^= 1) != 0 ? 1 : -1;
  const int rows = static_cast<int>(rows_.size());
  value_ += sign * problem_.profit[item];
  for (int row = 0; row < rows; ++row) rows_[row].slack -= sign * weight(row, item);
  const std::span<const Term> related = implications_.related_to(item);
  for (int kind = 0; kind <= rows; ++kind) {
    const std::int32_t change = sign * own_[std::size_t{1} * item * (rows + 1) + kind];
    if (change == 0) continue;
    std::int32_t* const sums = sums_.data() + std::size_t{1} * kind * lanes_;
    for (const Term term : related) sums[term / 2] -= change;
    effort += 10 + std::ssize(related) / 2;
  }
}

// An item that is packed may soon be dropped again, so that a row can be brought back within
// bounds.
void PushWalk::push(int item, Random& random) {
  const std::span<const Term> forced = implications_.forced_by(2 * item + 1 - packed_[item]);
  for (const Term term : forced) {
    if (packed_[term / 2] == term % 2) continue;
    flip(term / 2);
    tabu_until_[term / 2] = step_ + 2 + random.below(term % 2 == 1 ? 2 : plan_.tenure + 1);
  }
  effort += 20 + std::ssize(forced) * 3 / 4;
}

void PushWalk::adjust_prices() {
  const float rise = 1 + 0.01F;
  const float fall = 1 - 0.01F / static_cast<float>(std::max<std::size_t>(rows_.size(), 1));
  bool feasible = true;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    const bool over = rows_[row].slack < 0;
    feasible = feasible && !over;
    slacks_[row] = static_cast<float>(static_cast<double>(rows_[row].slack) / rows_[row].unit);
    overload_prices_[row] = std::clamp(overload_prices_[row] * (over ? rise : fall),
                                       usual_prices_[row] / widest_price_factor,
                                       usual_prices_[row] * widest_price_factor);
  }
  if (!feasible || value_ <= best_value_) return;
  best_value_ = value_;
  best_ = packed_;
}

void PushWalk::walk(std::int64_t nanos, double temperature, Random& random) {
  simd::PushScan scan{.count = lanes_,
                      .rows = static_cast<int>(rows_.size()),
                      .merit = sums_.data(),
                      .load = sums_.data() + lanes_,
                      .tabu_until = tabu_until_.data(),
                      .slack = slacks_.data(),
                      .price = overload_prices_.data(),
                      .temperature = static_cast<float>(temperature * typical_merit_)};
  const std::int64_t scan_nanos = 40 + lanes_ * (3 + 2 * scan.rows) / 20;
  adjust_prices();
  for (const std::int64_t end = effort + nanos; effort < end; effort += scan_nanos) {
    scan.step = ++step_;
    scan.noise = noise_.data() + random.below(noise_offsets);
    const int item = simd::scan_pushes(scan);
    if (item < 0) continue;
    push(item, random);
    adjust_prices();
  }
}

}  // namespace satchel
