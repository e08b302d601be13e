#include "bounds/lagrangian.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cmath>
#include <numeric>

namespace satchel {
namespace {

// The scaled profits total under 2^96, which leaves the multipliers' terms 2^27 times as much.
constexpr int profit_bits = 96;
constexpr int greatest_shift = 80;
constexpr double term_limit = 0x1p123;  // for all rows' terms together, and for the count's

// Clamps into [least, most]; NaN becomes zero.
Wide to_fixed(double multiplier, int shift, double least, double most) {
  if (std::isnan(multiplier)) return 0;
  return static_cast<Wide>(std::clamp(std::ldexp(multiplier, shift), least, most));
}

}  // namespace

Lagrangian::Lagrangian(const Problem& problem, const Duals& duals, const StopCheck& check)
    : problem_(&problem),
      total_profit_(std::accumulate(problem.profit.begin(), problem.profit.end(), Value{0})),
      row_(problem.m) {
  assert(is_packing(problem));  // reduced_cost reads the weights as unsigned
  const int bits = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(total_profit_)));
  shift_ = std::min(greatest_shift, profit_bits - bits);
  std::vector<Weight> totals = problem.capacity;
  check.loop(problem.n, problem.m, [&](int item) {
    for (int row = 0; row < problem.m; ++row) totals[row] += problem.weight(row, item);
  });
  for (const Weight total : totals) {
    row_limit_.push_back(term_limit / problem.m / (static_cast<double>(total) + 1));
  }
  reprice(duals);
}

void Lagrangian::reprice(const Duals& duals) {
  for (int row = 0; row < problem_->m; ++row) {
    row_[row] = to_fixed(duals.row[row], shift_, 0, row_limit_[row]);
  }
  const double count_limit = term_limit / (2.0 * problem_->n + 1);
  count_ = to_fixed(duals.count, shift_, -count_limit, count_limit);
}

Wide Lagrangian::reduced_cost(int item) const {
  Wide cost = scaled(problem_->profit[item]) - count_;
  const auto weights = problem_->weights_of(item);
  for (std::size_t row = 0; row < weights.size(); ++row) {
    cost -= row_[row] * static_cast<std::uint64_t>(weights[row]);  // unsigned: one multiply fewer
  }
  return cost;
}

Wide Lagrangian::total(int count, const StopCheck& check) const {
  Wide sum = count_ * count;
  for (int row = 0; row < problem_->m; ++row) sum += row_[row] * problem_->capacity[row];
  check.loop(problem_->n, problem_->m,
             [&](int item) { sum += std::max<Wide>(reduced_cost(item), 0); });
  return sum;
}

Value Lagrangian::floor(Wide scaled) const {
  return static_cast<Value>(std::clamp<Wide>(scaled >> shift_, -1, total_profit_));
}

}  // namespace satchel
