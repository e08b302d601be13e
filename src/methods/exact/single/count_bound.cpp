#include "methods/exact/single/count_bound.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <optional>

namespace satchel::single {
namespace {

constexpr int max_price_trials = 40;  // the search usually ends within ten
constexpr int price_growth = 4;       // of the charge, while the bound still falls

// The sum of the `count` numbers that come first in that order.
template <class Order>
std::int64_t sum_of_first(std::vector<std::int64_t> numbers, int count, Order order) {
  std::nth_element(numbers.begin(), numbers.begin() + count - 1, numbers.end(), order);
  return std::accumulate(numbers.begin(), numbers.begin() + count, std::int64_t{0});
}

// The profit of a weightless item, by a least-squares line: the best price if all lie on that line.
double fitted_charge(const Problem& problem) {
  double weights = 0;
  double profits = 0;
  double squares = 0;
  double products = 0;
  for (int item = 0; item < problem.n; ++item) {
    const auto weight = static_cast<double>(problem.weights[item]);
    const auto profit = static_cast<double>(problem.profit[item]);
    weights += weight;
    profits += profit;
    squares += weight * weight;
    products += weight * profit;
  }
  const double spread = squares * problem.n - weights * weights;
  return spread > 0 ? (profits * squares - weights * products) / spread : 0;
}

// The LP bound under one charge. The reals only steer the search.
struct PriceTrial {
  Value size;  // of the charge
  Wide bound;
  double height;  // the bound before rounding, less the greedy profit
  double slope;   // of the bound, as the charge grows in size
};

// Where the tangents cross, or halfway if that is near one end: the curve is then far from a V.
double size_between(const PriceTrial& near, const PriceTrial& far) {
  const auto span = static_cast<double>(far.size - near.size);
  const double cross = (near.height - far.height + far.slope * span) / (far.slope - near.slope);
  const bool central = cross > span / 8 && cross < span * 7 / 8;
  return static_cast<double>(near.size) + std::round(central ? cross : span / 2);
}

}  // namespace

std::vector<int> open_count_signs(const Problem& problem, const Break& greedy, Value incumbent) {
  std::vector<int> signs;
  if (sum_of_first(problem.profit, greedy.count, std::greater<>()) > incumbent) signs.push_back(1);
  if (sum_of_first(problem.weights, greedy.count + 1, std::less<>()) <= problem.capacity[0]) {
    signs.push_back(-1);
  }
  return signs;
}

// The bound is convex in the charge. Strides from a first guess bracket its least value, and the
// bracket then shrinks until little more can be gained.
CountCase count_case(const Problem& problem, const Break& greedy, int sign,
                     const std::function<bool()>& interrupted, Steps& steps) {
  const Weight capacity = problem.capacity[0];
  const int count = greedy.count + (sign < 0 ? 1 : 0);
  const auto trial_of = [&](Value size, const Break& priced) -> PriceTrial {
    const Wide scaled = priced.scaled_bound(capacity) + priced.scaled(sign * size * count);
    const auto scale = static_cast<double>(priced.item.weight);
    const double room = priced.item.profit > 0 ? static_cast<double>(capacity - priced.weight) : 0;
    return {size, floor_divide(scaled, priced.item.weight),
            static_cast<double>(scaled - priced.scaled(greedy.profit)) / scale,
            sign * (count - priced.count - room / scale)};
  };
  const Value limit = max_total / 2 / problem.n;  // keeps every priced total within 63 bits
  const double fitted = std::round(sign * fitted_charge(problem));
  PriceTrial near = trial_of(0, greedy);
  std::optional<PriceTrial> far;
  double next = fitted > 0 ? fitted : -fitted / 4;
  for (int trial = 0; trial < max_price_trials && near.slope < 0; ++trial) {
    const Value most = far ? far->size - 1 : limit;
    if (near.size >= most || interrupted()) break;
    const auto guess = static_cast<Value>(std::clamp(next, 0.0, static_cast<double>(limit)));
    const Value size = std::clamp(guess, near.size + 1, most);
    const RatioOrder order(problem, sign * size);
    const PriceTrial tried = trial_of(size, order.greedy());
    steps += 3 * Steps{problem.n};
    (tried.slope <= 0 ? near : far.emplace()) = tried;
    if (trial == 0 && fitted > 0) {
      next += far ? -1 : 1;
    } else {
      next = far ? size_between(near, *far) : static_cast<double>(size) * price_growth;
    }
    if (!far) continue;
    const double to_gain = -near.slope * static_cast<double>(far->size - near.size);
    if (trial > 0 && to_gain < near.height / 256) break;
  }
  // The near end is the one to search under: its greedy solution has about the right count.
  return {{sign * near.size, count}, far ? std::min(near.bound, far->bound) : near.bound};
}

}  // namespace satchel::single
