#include "methods/exact/join/lane_scale.hpp"

#include <bit>
#include <cassert>

namespace satchel::exact {
namespace {

constexpr std::size_t most_lane_rows = 32;  // further rows are left to the exact confirmation
constexpr int half_cost_bits = 15;          // so that two halves add up within a lane

}  // namespace

LaneScale::LaneScale(const PricedHyperplane& plane, int items, Wide reach)
    : items_(items), low_bits_(items / 2) {
  choose_rows(plane, items);
  Wide all_costs = 0;
  for (int bit = 0; bit < items; ++bit) all_costs += plane.cost(plane.order[bit]);
  convert(plane.prices, bit_length(std::min(all_costs, reach)) - half_cost_bits, prices_);
  low_ = tabulate(plane, 0, low_bits_);
  high_ = tabulate(plane, low_bits_, items - low_bits_);
}

void LaneScale::choose_rows(const PricedHyperplane& plane, int items) {
  for (int index = 0; index < plane.problem.m; ++index) {
    Row row{index, 0, 0, 0};
    for (int bit = 0; bit < items; ++bit)
      row.total += plane.problem.weight(index, plane.order[bit]);
    while (row.total >> row.down >= UINT16_MAX) ++row.down;
    while (row.down == 0 && row.up < 15 && row.total << (row.up + 1) < UINT16_MAX) ++row.up;
    assert(row.lane(row.total) < UINT16_MAX);
    rows_.push_back(row);
  }
  const auto worth = [&](const Row& row) {
    return plane.prices.row_multipliers()[row.index] * row.total;
  };
  std::ranges::stable_sort(rows_, [&](const Row& a, const Row& b) { return worth(a) > worth(b); });
  rows_.resize(std::min(rows_.size(), most_lane_rows));
}

// The unit of cost is a power of two that is more than any row's unit of slack.
void LaneScale::convert(const Lagrangian& duals, int least_shift, LanePrices& prices) const {
  const auto& multipliers = duals.row_multipliers();
  prices.shift = std::max(0, least_shift);
  for (const Row& row : rows_) {
    if (multipliers[row.index] == 0) continue;
    prices.shift = std::max(prices.shift, bit_length(multipliers[row.index]) + row.down - row.up);
  }
  prices.margin = 0;
  prices.rows.resize(rows_.size());
  for (std::size_t place = 0; place < rows_.size(); ++place) {
    const Row& row = rows_[place];
    const int exponent = std::max(-127, 16 + row.down - row.up - prices.shift);
    const Wide multiplier = multipliers[row.index];
    const auto price =
        static_cast<int>(exponent >= 0 ? multiplier << exponent : multiplier >> -exponent);
    assert(price >= 0 && price <= UINT16_MAX);
    std::fill_n(prices.rows[place].lane, simd::box_fanout, price);
    // Each item's weight lost less than one unit, so slack may look that much greater than it is.
    if (row.down > 0) prices.margin += (items_ * price >> 16) + 1;
  }
}

std::vector<std::vector<std::uint16_t>> LaneScale::tabulate(const PricedHyperplane& plane,
                                                            int first, int bits) const {
  const std::size_t size = std::size_t{1} << bits;
  std::vector<std::vector<std::uint16_t>> table(axes(), std::vector<std::uint16_t>(size));
  std::vector<Wide> cost(size);
  for (int bit = 0; bit < bits; ++bit) {
    cost[0] += std::max<Wide>(plane.reduced[plane.order[first + bit]], 0);
  }
  for (Subset subset = 1; subset < size; ++subset) {
    const Subset rest = subset & (subset - 1);
    const int item = plane.order[first + std::countr_zero(subset)];
    cost[subset] = cost[rest] - plane.reduced[item];
    for (int axis = 1; axis < axes(); ++axis) {
      const Row& row = rows_[axis - 1];
      assert(plane.problem.weight(row.index, item) >= 0);  // the lanes are unsigned
      table[axis][subset] = table[axis][rest] + row.lane(plane.problem.weight(row.index, item));
    }
  }
  for (Subset subset = 0; subset < size; ++subset) {
    table[0][subset] = static_cast<std::uint16_t>(
        std::min<Wide>(cost[subset] >> prices_.shift, (1 << half_cost_bits) - 1));
  }
  return table;
}

}  // namespace satchel::exact
