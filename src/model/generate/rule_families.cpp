// The planning families with rules between items: dependencies alone, and many kinds together.
#include <algorithm>
#include <utility>
#include <vector>

#include "model/generate/drawing.hpp"
#include "model/generate/planning_families.hpp"

namespace satchel {
namespace {

using namespace drawing;

// Costs in each budget, and for each item its mean cost and a margin on top, as in Chu and
// Beasley's family.
struct BudgetDraws {
  BudgetDraws(Random& random, int items, int rows, Weight range) : costs(rows) {
    for (int item = 0; item < items; ++item) {
      Weight sum = 0;
      for (auto& row : costs) sum += row.emplace_back(random.between<Weight>(1, range));
      profits.push_back(sum / rows + margins.emplace_back(random.between<Value>(0, range / 2)));
    }
  }

  DrawnRows costs;
  std::vector<Value> margins;
  std::vector<Value> profits;
};

struct DrawnNeed {
  int item;
  int needed;
};

// An item may need those before it in `order`, so there is no cycle.
std::vector<DrawnNeed> draw_needs(Random& random, std::int64_t count,
                                  const std::vector<int>& order) {
  std::vector<DrawnNeed> needs;
  needs.reserve(count);
  for (const auto& [earlier, later] : draw_pairs(random, count, static_cast<int>(order.size())))
    needs.push_back({order[later], order[earlier]});
  std::ranges::sort(needs, {},
                    [](const DrawnNeed& need) { return std::pair(need.item, need.needed); });
  return needs;
}

std::vector<int> draw_item_order(Random& random, int items) {
  std::vector<int> order = consecutive(items);
  random.shuffle(order);
  return order;
}

Row row_of_need(const DrawnNeed& need) {
  const std::int64_t sign = need.item < need.needed ? 1 : -1;
  return {numbered_name(numbered_name("need", need.item) + "_", need.needed),
          DecimalVector({sign, -sign}), 0, no_minimum,
          std::vector{std::min(need.item, need.needed), std::max(need.item, need.needed)}};
}

Wide load_of_drawn(const std::vector<Weight>& row, const Counts& x) {
  Wide load = 0;
  for (std::size_t item = 0; item < row.size(); ++item) load += row[item] * x[item];
  return load;
}

// The groups of the mixed family, and a solution that keeps them.
struct HiddenPlan {
  explicit HiddenPlan(const MixedRecipe& recipe) : x(recipe.items) {
    Random random = Random(recipe.seed).stream(1);
    for (auto& count : x) count = random.chance(recipe.tightness) ? 1 : 0;
    const std::vector<int> order = draw_item_order(random, recipe.items);
    for (int first = 0; first + 2 <= recipe.items / 2;) {
      const int size = std::min(random.between(2, 5), recipe.items / 2 - first);
      std::vector<int> members(order.begin() + first, order.begin() + first + size);
      first += size;
      const bool is_required = groups.size() % 2 == 0;
      for (const int item : members) x[item] = 0;
      if (is_required || random.chance(0.5)) x[members[0]] = 1;
      std::ranges::sort(members);
      groups.push_back(at_most_one_row(numbered_name("group", groups.size()), std::move(members)));
      if (is_required) groups.back().minimum = 1;
    }
  }

  Counts x;
  std::vector<Row> groups;
};

}  // namespace

std::int64_t DependencyRecipe::need_count() const {
  return needs.value_or(std::min(std::int64_t{2} * items, pairs_among(items)));
}

Instance generate_relative(const DependencyRecipe& recipe) {
  Random random(recipe.seed);
  BudgetDraws draws(random, recipe.items, recipe.rows, recipe.range);
  const std::vector<int> order = draw_item_order(random, recipe.items);
  const std::vector<DrawnNeed> needs = draw_needs(random, recipe.need_count(), order);
  // The first fifth, which most others rest on, only cost.
  for (int place = 0; place < recipe.items / 5; ++place)
    draws.profits[order[place]] = -random.between<Value>(0, recipe.range / 4);
  Instance instance{.profits = DecimalVector(std::move(draws.profits))};
  instance.rows.reserve(recipe.rows + needs.size());
  for (int row = 0; row < recipe.rows; ++row) {
    const Wide budget = capacity_of_drawn(draws.costs[row], recipe.tightness);
    instance.rows.push_back(
        {numbered_name("budget", row), DecimalVector(std::move(draws.costs[row])), budget});
  }
  for (const DrawnNeed& need : needs) instance.rows.push_back(row_of_need(need));
  return with_name(std::move(instance), "dependencies", {recipe.rows, recipe.items}, recipe.seed);
}

std::int64_t MixedRecipe::conflict_count() const {
  return conflicts.value_or(std::min<std::int64_t>(items, pairs_among(items)));
}

std::int64_t MixedRecipe::need_count() const { return needs.value_or(items / 2); }

Counts hidden_solution(const MixedRecipe& recipe) { return HiddenPlan(recipe).x; }

Instance generate_relative(const MixedRecipe& recipe) {
  Random random(recipe.seed);
  HiddenPlan plan(recipe);
  const Counts& x = plan.x;
  BudgetDraws draws(random, recipe.items, recipe.rows, recipe.range);
  Instance instance{.profits = DecimalVector(std::move(draws.profits))};
  std::vector<Row>& rows = instance.rows;
  for (int row = 0; row < recipe.rows; ++row) {
    const Wide budget = load_of_drawn(draws.costs[row], x);
    rows.push_back(
        {numbered_name("budget", row), DecimalVector(std::move(draws.costs[row])), budget});
  }

  // The items with the best margins give the least benefit, so that its minimum binds.
  std::vector<Weight> benefits;
  benefits.reserve(recipe.items);
  for (const Value margin : draws.margins)
    benefits.push_back(recipe.range / 2 - margin + random.between<Weight>(0, recipe.range / 2));
  const Wide least_benefit = load_of_drawn(benefits, x);
  rows.push_back({"benefit", DecimalVector(std::move(benefits)), no_capacity, least_benefit});
  const Wide count = total_of_drawn(x);
  rows.push_back({"count", DecimalVector(std::vector<Weight>(recipe.items, 1)), count, count});

  for (Row& group : plan.groups) rows.push_back(std::move(group));
  for (const auto& [first, second] : draw_pairs(random, recipe.conflict_count(), recipe.items)) {
    if (x[first] + x[second] == 2) continue;
    rows.push_back(at_most_one_row(numbered_name(numbered_name("conflict", first) + "_", second),
                                   {first, second}));
  }
  const std::vector<int> order = draw_item_order(random, recipe.items);
  for (const DrawnNeed& need : draw_needs(random, recipe.need_count(), order)) {
    if (x[need.item] <= x[need.needed]) rows.push_back(row_of_need(need));
  }
  return with_name(std::move(instance), "mixed", {recipe.rows, recipe.items}, recipe.seed);
}

}  // namespace satchel
