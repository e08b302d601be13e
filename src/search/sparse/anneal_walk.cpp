#include "search/sparse/anneal_walk.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace satchel {
namespace {

constexpr double price_step = 0.02;
constexpr double first_fall_share = 0.5;
constexpr double late_rise_factor = 3;
constexpr int stages_a_walk = 300;  // prices change between them
constexpr int threshold_count = 1024;
constexpr double even_price_share = 0.3;
constexpr double first_price_factor = 0.5;
constexpr int partners_drawn = 4;
constexpr double partner_reach = 3;  // an item looks for one if it costs at most so many thresholds

}  // namespace

AnnealWalk::AnnealWalk(const GeneralProblem& problem, const LpSolution& lp, Point start,
                       const AnnealPlan& plan, Random random)
    : problem_(problem),
      lp_(lp),
      plan_(plan),
      random_(random),
      point_(std::move(start)),
      best_(point_.counts()),
      has_changed_(problem.n) {
  for (int item = 0; item < problem.n; ++item) {
    auto merit = static_cast<double>(problem.profit[item]);
    mean_profit_ += std::abs(merit) / problem.n;
    for (const auto [row, weight] : problem.columns[item])
      merit -= plan.thrift * lp.duals.row[row] * static_cast<double>(weight);
    merit_.push_back(merit);
  }
  mean_profit_ = std::max(mean_profit_, 1.0 / problem.n);
  double even = mean_profit_ * 1e-2;  // the mean price of a row's largest weight
  for (int row = 0; row < problem.m; ++row)
    even += lp.duals.row[row] * static_cast<double>(problem.largest_weight[row]) / problem.m;
  for (int row = 0; row < problem.m; ++row) {
    price_.push_back(first_price_factor *
                     std::lerp(lp.duals.row[row],
                               even / static_cast<double>(problem.largest_weight[row]),
                               even_price_share));
  }
  for (int index = 0; index < threshold_count; ++index)
    thresholds_.push_back(static_cast<float>(-std::log(1 - random_.uniform())));
}

// A wide range moves by a step of random size. A chosen option stays: the move then changes
// nothing.
AnnealWalk::Move AnnealWalk::draw_move(int item) {
  const std::int64_t most = problem_.most[item];
  if (item < problem_.first_single()) return {item, 1};
  if (most == 1) return {item, 1 - point_[item]};
  const auto bits = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(most)));
  const std::int64_t step = std::int64_t{1} << random_.below(random_.below(bits) + 1);
  return {item,
          std::clamp<std::int64_t>(point_[item] + (random_.chance(0.5) ? step : -step), 0, most)};
}

double AnnealWalk::gain_of_shift(int item, std::int64_t change) {
  double gain = merit_[item] * static_cast<double>(change);
  const Weight* const slack = point_.slack().data();
  for (const auto [row, weight] : problem_.columns[item])
    gain += price_[row] * static_cast<double>(std::min<Weight>(slack[row] - weight * change, 0) -
                                              std::min<Weight>(slack[row], 0));
  spent_ += 12 + 2 * std::ssize(problem_.columns[item]);
  return gain;
}

// Two options may weigh in the same row, so the one that leaves is merged into the other's column.
double AnnealWalk::gain_of(Move move) {
  const int group = problem_.group_of[move.item];
  if (group == no_group) return gain_of_shift(move.item, move.count - point_[move.item]);
  const int rival = point_.chosen(group);
  const auto in = problem_.columns[move.item];
  const auto out = problem_.columns[rival];
  double gain = merit_[move.item] - merit_[rival];
  for (auto a = in.begin(), b = out.begin(); a != in.end() || b != out.end();) {
    const int row =
        std::min(a != in.end() ? a->index : problem_.m, b != out.end() ? b->index : problem_.m);
    Weight load = a != in.end() && a->index == row ? (a++)->weight : 0;
    load -= b != out.end() && b->index == row ? (b++)->weight : 0;
    const Weight slack = point_.slack()[row];
    gain += price_[row] *
            static_cast<double>(std::min<Weight>(slack - load, 0) - std::min<Weight>(slack, 0));
  }
  spent_ += 20 + 3 * (std::ssize(in) + std::ssize(out));
  return gain;
}

AnnealWalk::Move AnnealWalk::make(Move move) {
  const int group = problem_.group_of[move.item];
  const int other = group == no_group ? move.item : point_.chosen(group);
  const Move undo{other, point_[other]};
  for (const int item : {move.item, other}) {
    if (std::exchange(has_changed_[item], 1) == 0) changed_.push_back(item);
  }
  point_.set(move.item, move.count);
  spent_ += 15 + 2 * std::ssize(problem_.columns[move.item]);
  return undo;
}

void AnnealWalk::try_move(double least_gain) {
  const int item = random_.below(problem_.n);
  const Move move = draw_move(item);
  spent_ += 8;
  if (move.count == point_[item]) return;
  if (gain_of(move) > least_gain) {
    make(move);
  } else {
    const auto column = problem_.columns[item];
    if (move.count < point_[item] || column.empty() ||
        lp_.reduced[item] < partner_reach * least_gain)
      return;
    const auto entries = problem_.rows[column[random_.below(column.size())].index];
    int partner = -1;
    for (int draw = 0; draw < partners_drawn && partner < 0; ++draw) {
      const int other = entries[random_.below(entries.size())].index;
      if (point_[other] > 0 && other != item && other >= problem_.first_single()) partner = other;
    }
    spent_ += 25;
    if (partner < 0) return;
    const Move relief{partner, point_[partner] - 1};
    const double relief_gain = gain_of(relief);
    const Move undo = make(relief);
    make(relief_gain + gain_of(move) > least_gain ? move : undo);
  }
  if (!point_.feasible() || point_.value() <= best_value_) return;
  best_value_ = point_.value();
  for (const int each : changed_) {
    best_[each] = point_[each];
    has_changed_[each] = 0;
  }
  changed_.clear();
}

// Prices fall ever less, so that in the end all rows hold at once.
void AnnealWalk::adjust_prices(double progress) {
  const double fall = 1 - price_step * first_fall_share * (1 - progress);
  const double rise = 1 + price_step * (best_value_ < 0 || progress > 0.9 ? late_rise_factor : 1);
  for (int row = 0; row < problem_.m; ++row) price_[row] *= point_.slack()[row] < 0 ? rise : fall;
  spent_ += 2 * problem_.m;
}

std::int64_t AnnealWalk::walk(std::int64_t nanos) {
  const std::int64_t start = spent_;
  const std::int64_t stage = plan_.nanos / stages_a_walk + 1;
  while (spent_ < start + nanos && !done()) {
    const double progress = static_cast<double>(spent_) / static_cast<double>(plan_.nanos);
    const double temperature = mean_profit_ * plan_.first_temperature *
                               std::pow(plan_.last_temperature / plan_.first_temperature, progress);
    const std::int64_t stage_end = (spent_ / stage + 1) * stage;
    while (spent_ < std::min(stage_end, start + nanos))
      try_move(-temperature * thresholds_[random_.below(threshold_count)]);
    if (spent_ >= stage_end) adjust_prices(progress);
  }
  return spent_ - start;
}

}  // namespace satchel
