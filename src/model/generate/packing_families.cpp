#include "model/generate/packing_families.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>
#include <vector>

#include "model/bags.hpp"
#include "model/generate/drawing.hpp"

namespace satchel {
namespace {

using namespace drawing;

constexpr Value published_margin = 10;  // of strong profits, in the sets of conflicts and of bags

struct ItemDraws {
  Weight lightest;
  Weight range;
  Correlation correlation;
  Value margin;        // of strong profits
  Value least_profit;  // of uncorrelated ones, as is the next
  Value top_profit;

  // Adds an item, and draws as many numbers whatever the correlation, so the weights are the same.
  void add(Random& random) {
    const Weight weight = weights.emplace_back(random.between(lightest, range));
    const Value unrelated = random.between(least_profit, top_profit);
    const Value near = random.between(std::max<Value>(weight - range / 10, 1), weight + range / 10);
    const std::array by_correlation{unrelated, near, weight + margin, weight};
    profits.push_back(by_correlation[static_cast<int>(correlation)]);
  }

  std::vector<Value> profits = {};
  std::vector<Weight> weights = {};
};

// The weight of the items that are taken in order of profit, if only conflicts stop one.
Wide weight_without_conflict(const ItemDraws& items, const std::vector<ItemPair>& conflicts) {
  const int count = static_cast<int>(items.weights.size());
  std::vector<std::vector<int>> rivals(count);
  for (const auto& [first, second] : conflicts) {
    rivals[first].push_back(second);
    rivals[second].push_back(first);
  }
  std::vector<int> order = consecutive(count);
  std::ranges::stable_sort(order, {}, [&](int item) { return -items.profits[item]; });
  std::vector<bool> barred(count);
  Wide weight = 0;
  for (const int item : order) {
    if (barred[item]) continue;
    weight += items.weights[item];
    for (const int rival : rivals[item]) barred[rival] = true;
  }
  return weight;
}

Wide capacity_beside_conflicts(const ConflictRecipe& recipe, const ItemDraws& items,
                               const std::vector<ItemPair>& conflicts) {
  constexpr double share_of_possible = 0.85;  // so that the capacity and the conflicts both bind
  if (recipe.capacity) return *recipe.capacity;
  if (recipe.tightness) return capacity_of_drawn(items.weights, *recipe.tightness);
  return std::max<Wide>(std::ranges::max(items.weights),
                        share_of(weight_without_conflict(items, conflicts), share_of_possible));
}

// Each bag's part of the total capacity, in any unit.
std::vector<Weight> draw_bag_parts(Random& random, const BagRecipe& recipe) {
  constexpr Weight mean = 1'000'000;
  std::vector<Weight> parts(recipe.bags, mean);
  if (recipe.capacities == BagSizes::similar) {
    for (Weight& part : parts) part = draw_percent_of(random, mean, 80, 120);
  } else if (recipe.capacities == BagSizes::dissimilar) {
    const Weight whole = mean * recipe.bags;
    std::vector<Weight> cuts = draw_distinct(random, recipe.bags - 1, whole);
    cuts.push_back(whole);
    for (int bag = 0; bag < recipe.bags; ++bag)
      parts[bag] = cuts[bag] - (bag > 0 ? cuts[bag - 1] : 0);
  }
  return parts;
}

}  // namespace

ConflictRecipe ConflictRecipe::of_type(ConflictType type) {
  if (type == ConflictType::plain) return {};
  ConflictRecipe recipe{.type = type, .profits = Correlation::strong};
  const bool is_hifis = type == ConflictType::hifi;
  recipe.items = is_hifis ? 500 : 250;
  recipe.density = is_hifis ? 0.1 : 0.5;
  recipe.lightest = is_hifis ? 1 : 20;
  recipe.tightness = is_hifis ? 0.05 : 0.03;
  return recipe;
}

std::int64_t ConflictRecipe::conflict_count() const {
  if (conflicts) return *conflicts;
  if (density) return static_cast<std::int64_t>(share_of(pairs_among(items), *density));
  return std::min(std::int64_t{3} * items, pairs_among(items));
}

Instance generate_relative(const ConflictRecipe& recipe) {
  assert(recipe.lightest <= recipe.range);
  Random random(recipe.seed);
  ItemDraws items{recipe.lightest, recipe.range, recipe.profits, published_margin, 1, 100};
  for (int item = 0; item < recipe.items; ++item) items.add(random);
  std::vector<ItemPair> conflicts = draw_pairs(random, recipe.conflict_count(), recipe.items);
  const Wide capacity = capacity_beside_conflicts(recipe, items, conflicts);
  const int count = static_cast<int>(conflicts.size());
  const std::array names{"conflicts", "conflicts-hifi", "conflicts-bettinelli"};
  return with_name(
      conflict_instance(DecimalVector(std::move(items.profits)),
                        {"", DecimalVector(std::move(items.weights)), capacity},
                        std::move(conflicts), recipe.type == ConflictType::bettinelli ? 0 : 1),
      names[static_cast<int>(recipe.type)], {recipe.items, count}, recipe.seed);
}

Instance generate_relative(const BagRecipe& recipe) {
  require_bags_within_limit(recipe.items, recipe.bags, 1);
  Random random(recipe.seed);
  const Weight least = std::min<Weight>(10, recipe.range);
  ItemDraws items{least, recipe.range, recipe.profits, published_margin, least, recipe.range};
  for (int item = 0; item < recipe.items; ++item) items.add(random);
  const Wide total = share_of(total_of_drawn(items.weights), recipe.tightness);
  const Weight lightest = std::ranges::min(items.weights);
  const std::vector<Weight> parts = draw_bag_parts(random, recipe);
  const Wide whole = total_of_drawn(parts);
  std::vector<BagCapacities> bags;
  bags.reserve(parts.size());
  for (const Weight part : parts)
    bags.push_back({Decimal{std::max<Wide>(total * part / whole, lightest)}});
  Instance knapsack{.profits = DecimalVector(std::move(items.profits)),
                    .rows = {{"", DecimalVector(std::move(items.weights))}}};
  return with_name(with_bags(std::move(knapsack), bags), "bags", {recipe.bags, recipe.items},
                   recipe.seed);
}

Instance generate_relative(const DiscountRecipe& recipe) {
  Random random(recipe.seed);
  // Two items of at least 2 leave room for a weight between the heavier and their sum.
  const Weight range = std::max<Weight>(recipe.range, 2);
  ItemDraws items{2, range, recipe.profits, range / 10, 1, range};
  Instance instance{.rows = {{"weight"}}};
  std::vector<Weight> discounted;
  for (int pair = 0; pair < recipe.pairs; ++pair) {
    const int first = 3 * pair;
    items.add(random);
    items.add(random);
    const Weight a = items.weights[first];
    const Weight b = items.weights[first + 1];
    items.weights.push_back(discounted.emplace_back(random.between(std::max(a, b) + 1, a + b - 1)));
    items.profits.push_back(items.profits[first] + items.profits[first + 1]);
    const std::string name = numbered_name("pair", pair);
    for (const char* choice : {"_first", "_second", "_both"})
      instance.item_names.push_back(name + choice);
    instance.rows.push_back(at_most_one_row(name, consecutive(3, first)));
  }
  instance.profits = DecimalVector(std::move(items.profits));
  instance.rows[0].weights = DecimalVector(std::move(items.weights));
  instance.rows[0].capacity = capacity_of_drawn(discounted, recipe.tightness);
  return with_name(std::move(instance), "discounted", {recipe.pairs}, recipe.seed);
}

}  // namespace satchel
