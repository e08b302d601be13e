#include "search/sparse/push_walk.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "simd/push_scan.hpp"

namespace satchel {
namespace {

constexpr double lane_range = 1 << 29;  // for the sizes of all the items' numbers together
constexpr int noise_offsets = 1024;
constexpr double least_price_share =
    0.1;  // of a price that spreads the profits evenly over the rows
constexpr float widest_price_factor = 30;
constexpr float price_rate = 0.01F;  // of each step
constexpr int lanes_a_term_by_bits = 6;
constexpr int kicks_compared = 12;
constexpr int most_steps_a_descent = 100;
constexpr int lanes_a_term_to_copy = 16;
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
    merits[item] = profit - plan_.rule_thrift * rule_charge;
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
  steep_.resize(rows);
  row_prices_.clear();
  for (const PricedRow& row : rows_)
    row_prices_.push_back(static_cast<float>(plan_.row_thrift * row.price * row.unit / unit));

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
  packed_bits_.assign(lanes_ / 64, 0);
  for (int item = 0; item < problem_.n; ++item) {
    if (packed_[item] == 0) continue;
    packed_bits_[item / 64] |= std::uint64_t{1} << item % 64;
    value_ += problem_.profit[item];
    for (int row = 0; row < std::ssize(rows_); ++row) rows_[row].slack -= weight(row, item);
  }
  set_lanes();
  return true;
}

void PushWalk::flip_alone(int item) {
  const int sign = (packed_[item] ^= 1) != 0 ? 1 : -1;
  value_ += sign * problem_.profit[item];
  for (int row = 0; row < std::ssize(rows_); ++row) rows_[row].slack -= sign * weight(row, item);
  packed_bits_[item / 64] ^= std::uint64_t{1} << item % 64;
}

// A push that forces the item's new term no longer gains this change, and one that forces its old
// term would now undo it. Both lose the same.
void PushWalk::flip(int item) {
  flip_alone(item);
  const int sign = packed_[item] != 0 ? 1 : -1;
  const int rows = static_cast<int>(rows_.size());
  const std::span<const Term> related = implications_.related_to(item);
  const std::span<const std::uint64_t> conflicts = implications_.conflicts_of(item);
  const bool by_bits = !conflicts.empty() && lanes_a_term_by_bits * std::ssize(related) > lanes_;
  for (int kind = 0; kind <= rows; ++kind) {
    const std::int32_t change = sign * own_[std::size_t{1} * item * (rows + 1) + kind];
    std::int32_t* const sums = sums_.data() + std::size_t{1} * kind * lanes_;
    if (by_bits) {
      simd::subtract_where(conflicts.data(), change, sums, lanes_);
      sums[item] -= 2 * change;
    } else if (change != 0) {
#pragma GCC unroll 4
      for (const Term term : related) sums[term / 2] -= change;
    }
    effort += 10 + (by_bits ? lanes_ / 10 : std::ssize(related) / 2);
  }
}

// An item that is packed may soon be dropped again, so that a row can be brought back within
// bounds.
void PushWalk::push(int item, Random& random) {
  const auto move = [&](int each) {
    flip(each);
    flipped_.push_back(each);
    tabu_until_[each] =
        step_ + 2 +
        random.below((packed_[each] != 0 ? std::min(plan_.tenure, 1) : plan_.tenure) + 1);
  };
  const std::span<const std::uint64_t> conflicts = implications_.conflicts_of(item);
  if (packed_[item] == 0 && !conflicts.empty()) {
    for (int word = 0; word < std::ssize(conflicts); ++word) {
      for (std::uint64_t rest = conflicts[word] & packed_bits_[word]; rest != 0; rest &= rest - 1)
        move(64 * word + std::countr_zero(rest));
    }
    move(item);
    effort += 30 + std::ssize(conflicts);
    return;
  }
  const std::span<const Term> forced = implications_.forced_by(2 * item + 1 - packed_[item]);
  for (const Term term : forced) {
    if (packed_[term / 2] != term % 2) move(term / 2);
  }
  effort += 20 + std::ssize(forced);
}

void PushWalk::adjust_prices() {
  const float rise = 1 + price_rate;
  const float fall = 1 - price_rate / static_cast<float>(std::max<std::size_t>(rows_.size(), 1));
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    const bool over = rows_[row].slack < 0;
    overload_prices_[row] = std::clamp(overload_prices_[row] * (over ? rise : fall),
                                       usual_prices_[row] / widest_price_factor,
                                       usual_prices_[row] * widest_price_factor);
    steep_[row] = row_prices_[row] + overload_prices_[row];
  }
}

void PushWalk::keep_if_best() {
  if (value_ <= best_value_ ||
      std::ranges::any_of(rows_, [](const PricedRow& row) { return row.slack < 0; }))
    return;
  best_value_ = value_;
  best_ = packed_;
}

int PushWalk::best_push(double temperature, Random& random) {
  for (std::size_t row = 0; row < rows_.size(); ++row)
    slacks_[row] = static_cast<float>(static_cast<double>(rows_[row].slack) / rows_[row].unit);
  effort += 100 + lanes_ * (3 + 2 * std::ssize(rows_)) / 16;
  return simd::scan_pushes({.count = lanes_,
                            .rows = static_cast<int>(rows_.size()),
                            .merit = sums_.data(),
                            .load = sums_.data() + lanes_,
                            .noise = noise_.data() + random.below(noise_offsets),
                            .tabu_until = tabu_until_.data(),
                            .slack = slacks_.data(),
                            .price = row_prices_.data(),
                            .steep = steep_.data(),
                            .temperature = static_cast<float>(temperature * typical_merit_),
                            .step = ++step_});
}

void PushWalk::walk(std::int64_t nanos, double temperature, Random& random) {
  for (const std::int64_t end = effort + nanos; effort < end; flipped_.clear()) {
    adjust_prices();
    if (const int item = best_push(temperature, random); item >= 0) push(item, random);
    keep_if_best();
  }
}

double PushWalk::score_of(int item) const {
  double score = sums_[item];
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    const auto cost = [&](double over) {
      return std::max(row_prices_[row] * over, steep_[row] * over);
    };
    const double slack = static_cast<double>(rows_[row].slack) / rows_[row].unit;
    score -= cost(sums_[(row + 1) * lanes_ + item] - slack) - cost(-slack);
  }
  return score;
}

// Of a few, the one that loses least for its size.
int PushWalk::draw_kick(Random& random) const {
  int best = -1;
  double least_loss = INFINITY;
  for (int draw = 0; draw < kicks_compared; ++draw) {
    const int item = random.below(problem_.n);
    if (tabu_until_[item] == never) continue;
    const double own = std::abs(own_[item * (rows_.size() + 1)]) + 1;
    const double loss = -score_of(item) / own;
    if (loss >= least_loss || (packed_[item] != 0 && rows_.empty())) continue;
    best = item;
    least_loss = loss;
  }
  return best;
}

// With a sign of 1, no push that would flip the item back can seem to gain.
void PushWalk::shield(int item, int sign) {
  const std::int32_t change = sign * static_cast<std::int32_t>(lane_range);
  const std::span<const std::uint64_t> conflicts = implications_.conflicts_of(item);
  const std::span<const Term> held = implications_.forced_by(2 * item + packed_[item]);
  if (packed_[item] != 0 && !conflicts.empty() &&
      lanes_a_term_by_bits * std::ssize(held) > lanes_) {
    simd::subtract_where(conflicts.data(), change, sums_.data(), lanes_);
    sums_[item] -= change;
  } else {
    for (const Term term : held) sums_[term / 2] -= change;
  }
  effort += 10 + std::min<std::int64_t>(std::ssize(held) / 2, lanes_ / 10);
}

double PushWalk::descend(Random& random) {
  double gain = 0;
  for (int steps = 0; steps < most_steps_a_descent; ++steps) {
    const int item = best_push(0, random);
    const double score = item < 0 ? 0 : score_of(item);
    if (!(score > 0)) break;
    gain += score;
    push(item, random);
    keep_if_best();
  }
  return gain;
}

// Where the rules are dense, a copy of the sums is quicker to restore than the flips are to undo.
void PushWalk::kick(std::int64_t nanos, double temperature, Random& random) {
  const bool by_copy =
      implications_.term_count() > std::size_t{1} * problem_.n * lanes_ / lanes_a_term_to_copy;
  if (by_copy) saved_sums_ = sums_;
  for (const std::int64_t end = effort + nanos; effort < end; flipped_.clear()) {
    adjust_prices();
    effort += 250 + (by_copy ? std::ssize(sums_) / 12 : 0);
    const int item = draw_kick(random);
    if (item < 0) continue;
    double gain = score_of(item);
    push(item, random);
    keep_if_best();
    shield(item, 1);
    gain += descend(random);
    const bool stays = gain >= temperature * typical_merit_ * std::log(1 - random.uniform());
    if (stays || !by_copy) shield(item, -1);
    if (by_copy)
      std::ranges::copy(stays ? sums_ : saved_sums_, (stays ? saved_sums_ : sums_).begin());
    if (stays) continue;
    for (const int each : flipped_) by_copy ? flip_alone(each) : flip(each);
  }
}

}  // namespace satchel
