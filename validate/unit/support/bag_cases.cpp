#include "support/bag_cases.hpp"

#include <algorithm>
#include <functional>
#include <stdexcept>

#include "model/bags.hpp"

namespace satchel::testing {

BagCase tight_bags(Random& random, int items, int bags, int resources) {
  BagCase made{.copies = Counts(items, 1)};
  const int correlation = random.below(4);
  std::vector<std::int64_t> totals(resources);
  for (int item = 0; item < items; ++item) {
    auto& weights = made.weights.emplace_back();
    for (std::int64_t& total : totals) total += weights.emplace_back(random.between(20, 100));
    made.profits.push_back(correlation == 0   ? random.between(1, 100)
                           : correlation == 1 ? weights[0] + random.between(-10, 10)
                                              : weights[0] + (correlation == 2 ? 10 : 0));
  }
  for (int bag = 0; bag < bags; ++bag) {
    auto& capacities = made.capacities.emplace_back();
    for (const std::int64_t total : totals)
      capacities.push_back(total * random.between(40, 60) / 100 / bags);
  }
  return made;
}

BagCase odd_bags(Random& random) {
  const int items = random.between(3, 9);
  const int resources = random.chance(0.6) ? 1 : random.between(2, 3);
  BagCase made = tight_bags(random, items, random.between(2, 4), resources);
  const bool has_quantities = items <= 5 && random.chance(0.8);
  for (int item = 0; item < items; ++item) {
    if (has_quantities) made.copies[item] = random.between(1, random.chance(0.2) ? 7 : 3);
    if (random.chance(0.05)) made.profits[item] = -random.below(3);
    for (std::int64_t& weight : made.weights[item]) {
      if (random.chance(0.08)) weight = random.chance(0.5) ? 0 : 5000;
    }
    if (item == 0 || !random.chance(0.15)) continue;
    made.profits[item] = made.profits[item - 1];
    made.weights[item] = made.weights[item - 1];
  }
  for (std::size_t bag = 0; bag < made.capacities.size(); ++bag) {
    for (std::int64_t& capacity : made.capacities[bag]) {
      capacity = capacity * (has_quantities ? 3 : 1) + 40;
      if (random.chance(0.06)) capacity = random.chance(0.7) ? 0 : 3000;
    }
    if (bag > 0 && random.chance(0.3)) made.capacities[bag] = made.capacities[bag - 1];
  }
  const auto enlarge = [&](std::vector<std::int64_t>& numbers) {
    for (std::int64_t& number : numbers)
      number = number * 100'000'000'000 + (number > 0 ? random.below(3) : 0);
  };
  if (random.chance(0.2)) enlarge(made.profits);
  if (random.chance(0.2)) {
    std::ranges::for_each(made.weights, enlarge);
    std::ranges::for_each(made.capacities, enlarge);
  }
  return made;
}

// best[s] is the most that the bags so far can hold of the copies that s counts, in mixed radix.
std::int64_t best_value(const BagCase& bags) {
  std::vector<std::int64_t> strides{1};
  for (const std::int64_t copies : bags.copies) strides.push_back(strides.back() * (copies + 1));
  std::vector<std::int64_t> best(strides.back());
  for (std::vector<std::int64_t> room : bags.capacities) {
    const std::function<std::int64_t(std::int64_t, std::size_t)> fill = [&](std::int64_t left,
                                                                            std::size_t first) {
      std::int64_t most = best[left];
      for (std::size_t item = first; item < bags.copies.size(); ++item) {
        if (left % strides[item + 1] < strides[item]) continue;
        std::ranges::transform(room, bags.weights[item], room.begin(), std::minus());
        if (std::ranges::min(room) >= 0)
          most = std::max(most, bags.profits[item] + fill(left - strides[item], item));
        std::ranges::transform(room, bags.weights[item], room.begin(), std::plus());
      }
      return most;
    };
    for (std::int64_t left = strides.back() - 1; left > 0; --left) best[left] = fill(left, 0);
  }
  return best.back();
}

Instance with_helpers(const BagCase& bags, int places) {
  Instance items{.profits = DecimalVector(bags.profits), .most = bags.copies};
  for (std::size_t resource = 0; resource < bags.capacities[0].size(); ++resource) {
    DecimalVector& row = items.rows.emplace_back().weights;
    for (const auto& weights : bags.weights) {
      if (!row.push_back(Decimal{weights[resource], places})) throw std::logic_error("too long");
    }
  }
  std::vector<BagCapacities> capacities;
  for (const auto& bag : bags.capacities) {
    capacities.emplace_back();
    for (const std::int64_t capacity : bag) capacities.back().push_back({capacity, places});
  }
  return with_bags(std::move(items), capacities);
}

Instance shuffled_model(const BagCase& bags, Random& random) {
  const auto items = static_cast<int>(bags.copies.size());
  const auto count = static_cast<int>(bags.capacities.size());
  std::vector<int> pairs = consecutive(items * count);  // each variable's item and bag
  random.shuffle(pairs);
  Instance model;
  std::vector<std::int64_t> profits;
  for (const int pair : pairs) {
    profits.push_back(bags.profits[pair / count]);
    model.most.push_back(bags.copies[pair / count]);
  }
  model.profits = DecimalVector(std::move(profits));
  const auto add_row = [&](std::int64_t capacity, auto weight_of) {
    const std::int64_t scale = random.between(1, 6) * (random.chance(0.3) ? -1 : 1);
    std::vector<std::int64_t> weights;
    Row row{.capacity = no_capacity, .items = std::vector<int>()};
    for (int variable = 0; variable < std::ssize(pairs); ++variable) {
      const std::int64_t weight = weight_of(pairs[variable] / count, pairs[variable] % count);
      if (weight == 0) continue;
      weights.push_back(scale * weight);
      row.items->push_back(variable);
    }
    row.weights = DecimalVector(std::move(weights));
    (scale > 0 ? row.capacity : row.minimum) = scale * capacity;
    model.rows.push_back(std::move(row));
  };
  for (int own = 0; own < items; ++own)
    add_row(bags.copies[own], [&](int item, int) { return item == own ? 1 : 0; });
  for (int own = 0; own < count; ++own) {
    for (std::size_t resource = 0; resource < bags.capacities[own].size(); ++resource) {
      add_row(bags.capacities[own][resource],
              [&](int item, int bag) { return bag == own ? bags.weights[item][resource] : 0; });
    }
  }
  random.shuffle(model.rows);
  return model;
}

}  // namespace satchel::testing
