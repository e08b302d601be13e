// The families with budgets alone, or with groups. Those with rules are in rule_families.cpp.
#include "model/generate/planning_families.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "model/generate/drawing.hpp"

namespace satchel {
namespace {

using namespace drawing;

// What the items use of one period, in the items' order.
struct PeriodUse {
  void add(int item, Weight amount) {
    items.push_back(item);
    amounts.push_back(amount);
  }

  std::vector<int> items;
  std::vector<Weight> amounts;
};

// A period that no item uses gets no row.
void add_period_rows(Instance& instance, std::vector<PeriodUse> periods, const char* noun,
                     auto capacity_of) {
  for (std::size_t period = 0; period < periods.size(); ++period) {
    auto& [items, amounts] = periods[period];
    if (items.empty()) continue;
    const Wide capacity = capacity_of(amounts);
    instance.rows.push_back({numbered_name(noun, period), DecimalVector(std::move(amounts)),
                             capacity, no_minimum, std::move(items)});
  }
}

// Its logarithm is uniform.
Weight draw_project_size(Random& random, Weight least, Weight most) {
  while (true) {
    const Weight size = random.between(least, most);
    if (random.below(size) < least) return size;
  }
}

}  // namespace

Instance generate_relative(const VariantRecipe& recipe) {
  Random random(recipe.seed);
  Instance instance{.rows = std::vector<Row>(recipe.rows)};
  std::vector<Value> profits;
  DrawnRows costs(recipe.rows);
  DrawnRows mean_costs(recipe.rows);
  std::vector<Weight> base(recipe.rows);
  for (int project = 0; project < recipe.projects; ++project) {
    const int count = random.between(std::min(2, recipe.variants), recipe.variants);
    const int yield = random.between(110, 140);  // percent, of the smallest variant
    for (Weight& cost : base) cost = random.between<Weight>(1, recipe.range);
    const std::string name = numbered_name("project", project);
    const int first = static_cast<int>(profits.size());
    for (int variant = 0; variant < count; ++variant) {
      // The largest variant costs nearly three times the smallest, and yields 15 points less.
      const int scale = 100 + 200 * variant / count;
      const int own_yield = yield - 15 * variant / count;
      Weight total = 0;
      for (int row = 0; row < recipe.rows; ++row) {
        total +=
            costs[row].emplace_back(draw_percent_of(random, base[row], scale - 25, scale + 25));
      }
      profits.push_back(draw_percent_of(random, total, own_yield - 5, own_yield + 5));
      instance.item_names.push_back(numbered_name(name + "_variant", variant));
    }
    for (int row = 0; row < recipe.rows; ++row) {
      const Weight sum = std::reduce(costs[row].begin() + first, costs[row].end());
      mean_costs[row].push_back(sum / count);
    }
    instance.rows.push_back(at_most_one_row(name, consecutive(count, first)));
  }
  instance.profits = DecimalVector(std::move(profits));
  for (int row = 0; row < recipe.rows; ++row) {
    instance.rows[row] = {numbered_name("budget", row), DecimalVector(std::move(costs[row])),
                          capacity_of_drawn(mean_costs[row], recipe.tightness)};
  }
  return with_name(std::move(instance), "variants", {recipe.rows, recipe.projects}, recipe.seed);
}

int BookingRecipe::period_count() const {
  return periods.value_or(std::max(static_cast<int>(std::int64_t{3} * bookings / 10), 1));
}

int BookingRecipe::longest_run() const { return std::min(longest, period_count()); }

Instance generate_relative(const BookingRecipe& recipe) {
  constexpr Value rate = 10;  // for one unit in one period
  Random random(recipe.seed);
  const int count = recipe.period_count();
  std::vector<PeriodUse> periods(count);
  std::vector<Value> profits;
  Wide asked = 0;
  Weight largest = 0;
  for (int booking = 0; booking < recipe.bookings; ++booking) {
    const int length = random.between(1, recipe.longest_run());
    const int start = random.between(0, count - length);
    const auto amount = random.between<Weight>(1, recipe.range);
    for (int period = start; period < start + length; ++period)
      periods[period].add(booking, amount);
    profits.push_back(draw_percent_of(random, rate * amount * length, 70, 130));
    asked += Wide{amount} * length;
    largest = std::max(largest, amount);
  }
  const Wide capacity = std::max<Wide>(share_of(asked, recipe.tightness) / count, largest);
  Instance instance{.profits = DecimalVector(std::move(profits))};
  add_period_rows(instance, std::move(periods), "period", [&](const auto&) { return capacity; });
  return with_name(std::move(instance), "bookings", {count, recipe.bookings}, recipe.seed);
}

Instance generate_relative(const QuantityRecipe& recipe) {
  Random random(recipe.seed);
  Instance instance;
  std::vector<Value> profits;
  DrawnRows weights(recipe.rows);
  std::vector<Wide> totals(recipe.rows);
  for (int item = 0; item < recipe.items; ++item) {
    const auto copies = instance.most.emplace_back(random.between<std::int64_t>(1, recipe.copies));
    Weight sum = 0;
    for (int row = 0; row < recipe.rows; ++row) {
      const Weight weight = weights[row].emplace_back(random.between<Weight>(1, recipe.range));
      sum += weight;
      totals[row] += Wide{weight} * copies;
    }
    profits.push_back(sum / recipe.rows + random.between<Value>(0, recipe.range / 2));
  }
  instance.profits = DecimalVector(std::move(profits));
  for (int row = 0; row < recipe.rows; ++row) {
    const Wide capacity =
        std::max<Wide>(std::ranges::max(weights[row]), share_of(totals[row], recipe.tightness));
    instance.rows.push_back(
        {numbered_name("resource", row), DecimalVector(std::move(weights[row])), capacity});
  }
  return with_name(std::move(instance), "quantities", {recipe.rows, recipe.items}, recipe.seed);
}

Instance generate_relative(const ProjectRecipe& recipe) {
  Random random(recipe.seed);
  std::vector<PeriodUse> years(recipe.years);
  std::vector<Value> profits;
  const Weight smallest = std::max<Weight>(recipe.range / 100, 1);
  for (int project = 0; project < recipe.projects; ++project) {
    const Weight size = draw_project_size(random, smallest, recipe.range);
    const int count = random.between(
        1, static_cast<int>(std::min<Weight>({ProjectRecipe::most_years, recipe.years, size})));
    // The size is cut at random places into one part for each year.
    std::vector<Weight> cuts = draw_distinct(random, count - 1, size - 1);
    cuts.push_back(size - 1);
    const std::vector<std::int64_t> active = draw_distinct(random, count, recipe.years);
    for (int part = 0; part < count; ++part)
      years[active[part]].add(project, cuts[part] - (part > 0 ? cuts[part - 1] : -1));
    profits.push_back(draw_percent_of(random, size, 100, 150));
  }
  Instance instance{.profits = DecimalVector(std::move(profits))};
  add_period_rows(instance, std::move(years), "year", [&](const std::vector<Weight>& amounts) {
    return capacity_of_drawn(amounts, recipe.tightness);
  });
  return with_name(std::move(instance), "projects", {recipe.years, recipe.projects}, recipe.seed);
}

}  // namespace satchel
