#include "methods/multistart/core.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <new>
#include <vector>

#include "bounds/greedy.hpp"
#include "search/walk.hpp"

namespace satchel::multistart {
namespace {

// What a core's profits, dual costs and priced weights may add up to. Rounding the multipliers can
// add half as much again, and a sum or difference of two such totals still fits a lane.
constexpr double lane_total = 1 << 29;

template <class Visit>
void each_slot(const Core& core, Visit visit) {
  for (int slot = 0; slot < cuda::core_slots; ++slot) {
    if (core.items[slot] >= 0) visit(slot, core.items[slot]);
  }
}

// The capacity that the items outside the core leave.
Weight room_in(const Problem& problem, const Core& core, int row) {
  Weight room = core.start.slack()[row];
  each_slot(core,
            [&](int, int item) { room += core.start.has(item) ? problem.weight(row, item) : 0; });
  return room;
}

// What a unit of overload costs in each row, and the factor that takes profits to lanes.
struct Prices {
  std::vector<double> overload;
  double scale;  // a power of two, so that profits stay exact whenever it is at least 1
};

Prices prices_on(const Problem& problem, const Duals& duals, const Core& core, double penalty) {
  double profit = 0;
  each_slot(core, [&](int, int item) { profit += static_cast<double>(problem.profit[item]); });
  std::vector<double> overload(problem.m);
  double total = profit;
  for (int row = 0; row < problem.m; ++row) {
    double weight = 1;
    each_slot(core,
              [&](int, int item) { weight += static_cast<double>(problem.weight(row, item)); });
    overload[row] = penalty * OverloadRule().price(duals.row[row], profit, problem.m, weight);
    total += (overload[row] + duals.row[row]) * weight;
  }
  return {overload, std::ldexp(1.0, std::ilogb(lane_total / total))};
}

// Scales by a whole multiplier, which is exact, or by a whole divisor. That rounds the weights up,
// and the room too, so that an item that just fills it still fits.
bool write_row(const Problem& problem, const Core& core, int row, double factor, std::int32_t* lane,
               int stride) {
  const auto whole = [](double number) { return std::llround(std::clamp(number, 1.0, 0x1p62)); };
  const Weight multiplier = whole(factor);
  const Weight divisor = whole(1 / factor);
  const auto divided = [&](Weight weight) { return (weight + divisor - 1) / divisor; };
  Weight total = 0;
  Weight load = 0;
  each_slot(core, [&](int slot, int item) {
    const Weight weight = divided(problem.weight(row, item)) * multiplier;
    lane[(slot + 1) * stride] = static_cast<std::int32_t>(weight);
    total += weight;
    load += core.start.has(item) ? weight : 0;
  });
  assert(total <= 2 * lane_total);
  const Weight room = std::min(divided(room_in(problem, core, row)), total / multiplier);
  lane[0] = static_cast<std::int32_t>(room * multiplier - load);
  return divisor == 1;
}

}  // namespace

Core make_core(Packing start, std::span<const int> items) {
  Core core{std::move(start), {}};
  core.items.fill(-1);
  for (std::size_t index = 0; index < items.size(); ++index) {
    core.items[index * cuda::core_slots / items.size()] = items[index];
  }
  return core;
}

bool has_room(const Problem& problem, const Core& core) {
  for (int row = 0; row < problem.m; ++row) {
    if (room_in(problem, core, row) < 0) return false;
  }
  return true;
}

float utility_of(const Problem& problem, const Duals& duals, int item) {
  const auto profit = static_cast<double>(problem.profit[item]);
  return static_cast<float>(profit / (profit + priced_weight(problem, duals, item)));
}

bool write_core(const Problem& problem, const Duals& duals, const Core& core,
                const Scoring& scoring, std::byte* memory) {
  const Prices prices = prices_on(problem, duals, core, scoring.penalty);
  const auto scaled = [&](double profit) {
    return static_cast<std::int32_t>(std::ceil(std::min(prices.scale * profit, lane_total)));
  };
  auto& head = *new (memory) cuda::CoreHead;
  head.alpha = static_cast<float>(scoring.alpha);
  head.temperature = scaled(scoring.temperature);
  each_slot(core, [&](int slot, int item) {
    head.used = head.used ^ cuda::Slots::only(slot);
    if (core.start.has(item)) head.start = head.start ^ cuda::Slots::only(slot);
    const auto profit = static_cast<double>(problem.profit[item]);
    head.profit[slot] = scaled(profit);
    head.merit[slot] =
        scaled(profit - (1 - scoring.slack_share) * priced_weight(problem, duals, item));
    head.utility[slot] = utility_of(problem, duals, item);
  });
  auto* lanes = reinterpret_cast<std::int32_t*>(memory + cuda::padded_bytes<cuda::CoreHead>(1));
  bool exact = true;
  for (int row = 0; row < problem.m; ++row) {
    exact &= write_row(problem, core, row, prices.scale * prices.overload[row], lanes + row,
                       cuda::lanes_for(problem.m));
  }
  return exact;
}

Value value_on(const Problem& problem, const Core& core, cuda::Slots packed) {
  Value value = core.start.value();
  each_slot(core, [&](int slot, int item) {
    value += (int{packed.has(slot)} - int{core.start.has(item)}) * problem.profit[item];
  });
  return value;
}

Packing packing_on(const Core& core, cuda::Slots packed) {
  Packing packing = core.start;
  each_slot(core, [&](int slot, int item) {
    if (packed.has(slot) && !packing.has(item)) packing.add(item);
    if (!packed.has(slot) && packing.has(item)) packing.remove(item);
  });
  return packing;
}

}  // namespace satchel::multistart
