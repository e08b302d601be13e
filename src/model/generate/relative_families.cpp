#include "model/generate/relative_families.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "model/generate/drawing.hpp"
#include "model/random.hpp"
#include "model/relatives.hpp"

namespace satchel {
namespace {

using namespace drawing;

// Lowers those of the `count` smallest profits that are not negative, by just enough that all are.
void make_smallest_negative(std::vector<Value>& profits, int count) {
  if (count == 0) return;
  std::vector<int> order = consecutive(static_cast<int>(profits.size()));
  std::ranges::stable_sort(order, {}, [&](int item) { return profits[item]; });
  const Value shift = profits[order[count - 1]] + 1;
  for (int place = 0; place < count; ++place) {
    if (profits[order[place]] >= 0) profits[order[place]] -= shift;
  }
}

struct DrawnOption {
  Value profit = 0;
  std::vector<Weight> weights;
};

class OptionDraws {
 public:
  explicit OptionDraws(const MultipleChoiceRecipe& recipe)
      : kind_(recipe.profits),
        range_(recipe.range.value_or(kind_ == ChoiceProfits::strong ? 300 : 9)),
        random_(recipe.seed),
        prices_(recipe.rows) {
    assert(range_ <= max_choice_range);
    for (Value& price : prices_) price = random_.between<Value>(0, top_price);
  }

  Weight range() const { return range_; }
  int profit_places() const { return kind_ == ChoiceProfits::uncorrelated ? 1 : 0; }

  // The option at `place`, from 1, in a group of `size`.
  DrawnOption next(int place, int size) {
    const Value rows = std::ssize(prices_);
    DrawnOption option{0, std::vector<Weight>(rows)};
    if (kind_ == ChoiceProfits::strong) {
      option.profit = random_.between(range_ / 3, range_);
      for (Weight& weight : option.weights)
        weight = option.profit - random_.between<Weight>(0, range_ / 3);
      return option;
    }
    for (Weight& weight : option.weights) weight = random_.between<Weight>(0, range_);
    if (kind_ == ChoiceProfits::correlated) {
      option.profit = std::inner_product(prices_.begin(), prices_.end(), option.weights.begin(),
                                         random_.between<Value>(0, 3 * rows * (range_ + 1) / 10));
    } else {
      const auto draw = random_.between<Value>(0, rows * range_ * (top_price + 1) / 4);
      option.profit = static_cast<Value>(Wide{draw} * 10 * place / size);
    }
    return option;
  }

 private:
  static constexpr Value top_price = 9;

  ChoiceProfits kind_;
  Weight range_;
  Random random_;
  std::vector<Value> prices_;  // of a unit of each resource
};

// A job's cost and weight with one agent.
std::pair<Value, Weight> draw_placement(Random& random, AssignmentType type) {
  if (type == AssignmentType::d) {
    const auto weight = random.between<Weight>(1, 100);
    return {111 - weight + random.between(-10, 10), weight};
  }
  if (type == AssignmentType::e) {
    // 1 - 10 ln u, rounded down, is geometric. Drawn so, it does not depend on the C library's log.
    constexpr double chance_of_more = 0.9048374180359595;  // exp(-1/10)
    Weight weight = 1;
    while (weight < 100 && random.chance(chance_of_more)) ++weight;
    const Value thousandths = 1'000'000 / weight - random.between(0, 10'000);
    return {std::max<Value>(thousandths / 1000, 1), weight};
  }
  const auto weight = random.between<Weight>(5, 25);
  return {random.between<Value>(10, 50), weight};
}

// Types A and B give all agents one capacity, from the heaviest load when cost alone decides.
Wide common_capacity(const AssignmentRecipe& recipe, const std::vector<Value>& costs,
                     const DrawnRows& weights) {
  std::vector<Weight> loads(recipe.agents);
  for (std::ptrdiff_t job = 0; job < recipe.jobs; ++job) {
    const auto first = costs.begin() + job * recipe.agents;
    const auto agent = std::min_element(first, first + recipe.agents) - first;
    loads[agent] += weights[agent][job];
  }
  // Type A's is 0.6 * 15 * jobs / agents + 0.4 * that load, and type B's is 0.7 of that.
  const Wide tenths_of_all =
      Wide{90} * recipe.jobs + Wide{4} * std::ranges::max(loads) * recipe.agents;
  return tenths_of_all * (recipe.type == AssignmentType::a ? 10 : 7) / (100 * recipe.agents);
}

}  // namespace

Instance generate_relative(const MultiDemandRecipe& recipe) {
  const int m = recipe.rows;
  const int q = recipe.demands.value_or(m);
  Random random(recipe.seed);
  DrawnRows rows(m + q, std::vector<Weight>(recipe.items));
  std::vector<Value> profits(recipe.items);
  Value least_margin = recipe.range;
  for (int item = 0; item < recipe.items; ++item) {
    Wide difference = 0;  // of its mean weights in the two kinds of row, times m * q
    for (int row = 0; row < m + q; ++row) {
      rows[row][item] = random.between<Weight>(0, recipe.range);
      difference += Wide{rows[row][item]} * (row < m ? q : -m);
    }
    const auto margin = static_cast<Value>(floor_divide(difference, Wide{m} * q));
    least_margin = std::min(least_margin, margin);
    profits[item] = margin + random.between<Value>(0, recipe.range / 2);
  }
  if (recipe.profits == DemandProfits::mixed) {
    make_smallest_negative(profits, static_cast<int>(Wide{recipe.items} * q / (m + q)));
  } else {
    const bool is_positive = recipe.profits == DemandProfits::positive;
    for (Value& profit : profits) profit += is_positive ? 1 - least_margin : -recipe.range / 4;
  }
  std::vector<Row> resources;
  std::vector<Row> demands;
  for (int row = 0; row < m + q; ++row) {
    if (row < m) {
      const Wide capacity = capacity_of_drawn(rows[row], recipe.tightness);
      resources.push_back({"", DecimalVector(std::move(rows[row])), capacity});
    } else {
      const Wide demand = share_of(total_of_drawn(rows[row]), recipe.tightness);
      demands.push_back({"", DecimalVector(std::move(rows[row])), no_capacity, demand});
    }
  }
  return with_name(multi_demand_instance(DecimalVector(std::move(profits)), std::move(resources),
                                         std::move(demands)),
                   "multi-demand", {m, q, recipe.items}, recipe.seed);
}

Instance generate_relative(const MultipleChoiceRecipe& recipe) {
  OptionDraws draws(recipe);
  Random sizing = Random(recipe.seed).stream(1);
  std::vector<int> sizes(recipe.groups);
  std::vector<Value> profits;
  DrawnRows rows(recipe.rows);
  for (int& size : sizes) {
    size = sizing.between(recipe.fewest_options.value_or(recipe.options), recipe.options);
    std::vector<DrawnOption> options;
    for (int place = 1; place <= size; ++place) options.push_back(draws.next(place, size));
    std::ranges::stable_sort(options, {}, &DrawnOption::profit);
    for (const DrawnOption& option : options) {
      profits.push_back(option.profit);
      for (int row = 0; row < recipe.rows; ++row) rows[row].push_back(option.weights[row]);
    }
  }
  const Wide capacity = share_of(Wide{recipe.groups} * (draws.range() + 1), recipe.tightness);
  std::vector<Row> resources;
  for (auto& row : rows) resources.push_back({"", DecimalVector(std::move(row)), capacity});
  return with_name(
      multiple_choice_instance(DecimalVector(std::move(profits), draws.profit_places()),
                               std::move(resources), sizes),
      "multiple-choice", {recipe.rows, recipe.groups, recipe.options}, recipe.seed);
}

Instance generate_relative(const AssignmentRecipe& recipe) {
  Random random(recipe.seed);
  std::vector<Value> costs;
  DrawnRows weights(recipe.agents);
  for (int job = 0; job < recipe.jobs; ++job) {
    for (auto& row : weights) {
      const auto [cost, weight] = draw_placement(random, recipe.type);
      costs.push_back(cost);
      row.push_back(weight);
    }
  }
  const bool is_common = recipe.type <= AssignmentType::b;
  const Wide common = is_common ? common_capacity(recipe, costs, weights) : 0;
  std::vector<Row> agents;
  for (auto& row : weights) {
    const Wide capacity =
        is_common ? common : capacity_of_drawn(row, recipe.tightness, recipe.agents);
    agents.push_back({"", DecimalVector(std::move(row)), capacity});
  }
  const char letter = static_cast<char>('a' + static_cast<int>(recipe.type));
  return with_name(assignment_instance(DecimalVector(std::move(costs)), std::move(agents)),
                   std::string("assignment-") + letter, {recipe.agents, recipe.jobs}, recipe.seed);
}

}  // namespace satchel
