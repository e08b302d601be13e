#include "model/generate/family_draws.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <map>
#include <utility>

#include "model/generate/drawing.hpp"
#include "model/random.hpp"

namespace satchel::family {
namespace {

using Weights = std::span<Weight>;  // of one item, in each row

Wide capacity_of(const std::vector<Weight>& row, const Recipe& recipe) {
  if (recipe.capacity) return *recipe.capacity;
  return drawing::capacity_of_drawn(row, recipe.tightness.value_or(0.5));
}

// `draw(random, weights)` fills in one item's weights and returns its profit.
template <class Draw>
Instance draw_items(const Recipe& recipe, Draw draw, int places = 0) {
  Random random(recipe.seed);
  std::vector<Value> profits(*recipe.items);
  std::vector<std::vector<Weight>> rows(*recipe.rows, std::vector<Weight>(profits.size()));
  std::vector<Weight> weights(rows.size());
  for (std::size_t item = 0; item < profits.size(); ++item) {
    profits[item] = draw(random, Weights(weights));
    for (std::size_t row = 0; row < rows.size(); ++row) rows[row][item] = weights[row];
  }
  Instance instance;
  instance.profits = DecimalVector(std::move(profits), places);
  for (auto& row : rows) {
    const Wide capacity = capacity_of(row, recipe);
    instance.rows.push_back({"", DecimalVector(std::move(row), places), capacity});
  }
  return instance;
}

// Draws each weight uniformly and returns their mean.
Weight draw_weights(Random& random, Weights weights, Weight least, Weight most) {
  Wide total = 0;
  for (Weight& weight : weights) total += weight = random.between(least, most);
  return static_cast<Weight>(total / std::ssize(weights));
}

using ProfitRule = Value (*)(Random& random, Weight weight, Weight range);

Value unrelated_profit(Random& random, Weight /*weight*/, Weight range) {
  return random.between<Value>(1, range);
}
Value weak_profit(Random& random, Weight weight, Weight range) {
  return random.between(std::max<Value>(1, weight - range / 10), weight + range / 10);
}
Value strong_profit(Random& /*random*/, Weight weight, Weight range) { return weight + range / 10; }

// Weights uniform in [shift + 1, shift + range], and profits by the rule.
Instance by_rule(const Recipe& recipe, ProfitRule rule, Weight shift = 0) {
  const Weight range = *recipe.range;
  return draw_items(recipe, [&](Random& random, Weights weights) {
    return rule(random, draw_weights(random, weights, shift + 1, shift + range), range);
  });
}

// Pisinger's span(2, 10): each item is 1 to 10 times one of two items, which are shrunk fivefold.
Instance spanner(const Recipe& recipe, ProfitRule rule) {
  Random spanning = Random(recipe.seed).stream(1);
  std::array<std::vector<Weight>, 2> base;
  std::array<Value, 2> profit{};
  for (int index = 0; index < 2; ++index) {
    base[index].resize(*recipe.rows);
    const Weight mean = draw_weights(spanning, base[index], 1, *recipe.range);
    profit[index] = rule(spanning, mean, *recipe.range);
  }
  return draw_items(recipe, [&](Random& random, Weights weights) {
    const int index = random.below(2);
    const int times = random.between(1, 10);
    const auto scaled = [&](std::int64_t number) { return (number + 4) / 5 * times; };
    std::transform(base[index].begin(), base[index].end(), weights.begin(), scaled);
    return scaled(profit[index]);
  });
}

}  // namespace

Instance chu_beasley(const Recipe& recipe) {
  return draw_items(recipe, [&](Random& random, Weights weights) {
    const Weight mean = draw_weights(random, weights, 0, *recipe.range);
    return mean + random.between<Value>(0, *recipe.range / 2);
  });
}

Instance glover_kochenberger(const Recipe& recipe) {
  return draw_items(recipe, [&](Random& random, Weights weights) {
    const Value profit = random.between<Value>((*recipe.range + 1) / 2, *recipe.range);
    for (Weight& weight : weights)
      weight = std::max<Weight>((random.between(profit, 2 * profit) + 5) / 10, 1);
    return profit;
  });
}

Instance uncorrelated(const Recipe& recipe) { return by_rule(recipe, unrelated_profit); }
Instance weakly_correlated(const Recipe& recipe) { return by_rule(recipe, weak_profit); }
Instance strongly_correlated(const Recipe& recipe) { return by_rule(recipe, strong_profit); }
Instance spanner_uncorrelated(const Recipe& recipe) { return spanner(recipe, unrelated_profit); }
Instance spanner_weakly_correlated(const Recipe& recipe) { return spanner(recipe, weak_profit); }
Instance spanner_strongly_correlated(const Recipe& recipe) {
  return spanner(recipe, strong_profit);
}

Instance inverse_strongly_correlated(const Recipe& recipe) {
  const auto rule = [](Random&, Weight weight, Weight range) { return weight - range / 10; };
  return by_rule(recipe, rule, *recipe.range / 10);
}

Instance almost_strongly_correlated(const Recipe& recipe) {
  return by_rule(recipe, [](Random& random, Weight weight, Weight range) {
    return weight + range / 10 + random.between(-range / 500, range / 500);
  });
}

Instance subset_sum(const Recipe& recipe) {
  return by_rule(recipe, [](Random&, Weight weight, Weight) { return weight; });
}

Instance similar_weights(const Recipe& recipe) {
  const Weight range = *recipe.range;
  return draw_items(recipe, [&](Random& random, Weights weights) {
    draw_weights(random, weights, 100 * range, 100 * range + range / 10);
    return random.between<Value>(1, range);
  });
}

Instance multiple_strongly_correlated(const Recipe& recipe) {
  return by_rule(recipe, [](Random&, Weight weight, Weight range) {
    return weight + (weight % 6 == 0 ? 3 : 2) * range / 10;
  });
}

Instance profit_ceiling(const Recipe& recipe) {
  return by_rule(recipe, [](Random&, Weight weight, Weight) { return (weight + 2) / 3 * 3; });
}

Instance circle(const Recipe& recipe) {
  return by_rule(recipe, [](Random&, Weight weight, Weight range) {
    const auto height_squared = static_cast<double>(Wide{weight} * (4 * range - weight));
    return static_cast<Value>(2 * std::sqrt(height_squared) / 3);
  });
}

Instance sparse(const Recipe& recipe) {
  return draw_items(recipe, [&](Random& random, Weights weights) {
    // One row always gets a weight; the others make up the rest of the density.
    const auto rows = static_cast<double>(weights.size());
    const double chance = (recipe.density * rows - 1) / std::max(rows - 1, 1.0);
    const std::size_t sure = random.below(weights.size());
    Wide total = 0;
    for (std::size_t row = 0; row < weights.size(); ++row) {
      const bool present = row == sure || random.chance(chance);
      total += weights[row] = present ? random.between<Weight>(1, *recipe.range) : 0;
    }
    const auto usual = std::max<std::int64_t>(1, std::llround(recipe.density * rows));
    return static_cast<Value>(std::min<Wide>(total / usual, Wide{*recipe.range} * 10)) +
           random.between<Value>(1, *recipe.range / 2 + 1);
  });
}

Instance spread(const Recipe& recipe) {
  // Each halving of the range is as likely a size as any other, down to about 10.
  const int bits = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(*recipe.range)));
  return draw_items(recipe, [&](Random& random, Weights weights) {
    const Weight size = *recipe.range >> random.below(std::max(1, bits - 3));
    const Weight mean = draw_weights(random, weights, 1, size);
    return mean + random.between<Value>(0, size / 2);
  });
}

Instance jooken(const Recipe& recipe) {
  Recipe fixed = recipe;
  const std::int64_t capacity = recipe.capacity.value_or(100'000'000);
  fixed.capacity = capacity;
  const int large =
      *recipe.items - static_cast<int>(drawing::share_of(*recipe.items, recipe.small_share));
  const int group_size = large / (recipe.groups - 1);
  int item = 0;
  return draw_items(fixed, [&](Random& random, Weights weights) {
    const int group = group_size > 0 ? item++ / group_size + 1 : recipe.groups;
    Weight base = 0;
    if (group < recipe.groups) {
      base = (capacity >> std::min(group, 62)) + drawing::share_of(capacity, recipe.epsilon);
    }
    draw_weights(random, weights, base + 1, base + *recipe.range);
    return base + random.between<Value>(1, *recipe.range);
  });
}

Instance cotta_troya(const Recipe& recipe) {
  constexpr int places = 6;
  constexpr Value one = 1'000'000;
  Recipe fixed = recipe;
  if (!recipe.tightness) fixed.capacity = recipe.capacity.value_or(*recipe.items * one / 3);
  const Value reach = recipe.profits == ProfitKind::uniform  ? one / 2
                      : recipe.profits == ProfitKind::narrow ? one / 20
                                                             : 0;
  const auto draw = [&](Random& random, Weights weights) {
    draw_weights(random, weights, 0, one);
    return one / 2 + random.between(-reach, reach);
  };
  return draw_items(fixed, draw, places);
}

Instance sonuc(const Recipe& recipe) {
  const std::map<int, Weight> published{{100, 1100}, {200, 1500}, {300, 1700},
                                        {500, 2000}, {800, 5000}, {1000, 10000}};
  Recipe fixed = recipe;
  const auto found = published.find(*recipe.items);
  if (!recipe.capacity && !recipe.tightness && found != published.end()) {
    fixed.capacity = found->second;
  }
  return draw_items(fixed, [](Random& random, Weights weights) {
    draw_weights(random, weights, 5, 20);
    return random.between<Value>(50, 100);
  });
}

}  // namespace satchel::family
