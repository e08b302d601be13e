#include "support/rule_models.hpp"

#include <algorithm>
#include <functional>

#include "model/general/rules.hpp"

namespace satchel::testing {
namespace {

// Distinct ones, from one part.
std::vector<int> draw_items(const RuleMix& mix, int count, Random& random) {
  const int size = mix.items / mix.parts;
  std::vector<int> items = consecutive(size, size * random.below(mix.parts));
  random.shuffle(items);
  items.resize(std::min(count, size));
  return items;
}

// One item against the others in one row, or as the others' sum, or a clique of unequal weights.
Row rule_row(const RuleMix& mix, bool conflict, Random& random) {
  const std::vector<int> items =
      draw_items(mix, random.chance(0.6) ? 2 : random.between(3, 4), random);
  const std::int64_t others = std::ssize(items) - 1;
  Counts weights(mix.items);
  if (conflict && random.chance(0.5)) {
    for (const int item : items) weights[item] = random.between(5, 9);
    return {"", DecimalVector(weights), 9};
  }
  const int sign = conflict || random.chance(0.5) ? 1 : -1;  // -1: the first needs all the others
  for (const int item : items) weights[item] = sign;
  weights[items[0]] = conflict ? others : -sign * others;
  return {"", DecimalVector(weights), conflict ? others : 0};
}

Row weighted_row(const RuleMix& mix, int count, bool minimum, Random& random) {
  Counts weights(mix.items);
  std::int64_t total = 0;
  for (const int item : draw_items(mix, count, random))
    total += weights[item] = random.between(1, 30);
  if (minimum) return {"", DecimalVector(weights), no_capacity, total * random.between(1, 4) / 10};
  return {"", DecimalVector(weights), total * random.between(3, 7) / 10};
}

}  // namespace

RuleMix random_mix(Random& random) {
  const auto some = [&](double chance, int most) {
    return random.chance(chance) ? random.between(1, most) : 0;
  };
  RuleMix mix{random.between(9, 12), some(0.7, 14), some(0.6, 9),
              some(0.7, 2),          some(0.3, 10), some(0.2, 2)};
  mix.parts = random.chance(0.25) ? 3 : 1;
  return mix;
}

Instance rule_model(const RuleMix& mix, Random& random) {
  Counts profits(mix.items);
  for (std::int64_t& profit : profits) profit = random.between(mix.dependencies > 0 ? -15 : 1, 40);
  Instance model{.profits = DecimalVector(profits)};
  for (int row = 0; row < mix.conflicts + mix.dependencies; ++row)
    model.rows.push_back(rule_row(mix, row < mix.conflicts, random));
  for (int row = 0; row < mix.budgets + mix.minimums; ++row)
    model.rows.push_back(weighted_row(mix, mix.items, row >= mix.budgets, random));
  for (int row = 0; row < mix.sparse_rows; ++row)
    model.rows.push_back(weighted_row(mix, random.between(3, 6), false, random));
  return model;
}

Instance respelt(const Instance& model, Random& random) {
  std::vector<int> place = consecutive(model.item_count());
  random.shuffle(place);
  const auto moved = [&](const Row& row, int times) {
    Counts numbers(place.size());
    for (std::size_t entry = 0; entry < row.weights.size(); ++entry)
      numbers[place[row.item_at(entry)]] = times * static_cast<std::int64_t>(row.weights[entry]);
    return DecimalVector(numbers);
  };
  Instance other{.profits = moved({.weights = model.profits}, 1), .sense = model.sense};
  for (const Row& row : model.rows) {
    for (const bool upper : {true, false}) {
      if (!(upper ? row.has_capacity() : row.has_minimum())) continue;
      const int times = random.between(1, 7) * (random.chance(0.5) ? 1 : -1);
      Row& side = other.rows.emplace_back(Row{"", moved(row, times), no_capacity});
      (upper == (times > 0) ? side.capacity : side.minimum) =
          times * (upper ? row.capacity : row.minimum);
    }
  }
  random.shuffle(other.rows);
  return other;
}

Tightened with_rules_restated(const Instance& model) {
  Tightened tightened = tighten(model);
  restate_rules(model, tightened);
  return tightened;
}

std::vector<Counts> feasible_points(const GeneralProblem& problem) {
  std::vector<Counts> points;
  Point point(problem);
  const std::function<void(int)> from = [&](int item) {
    if (item == problem.n) {
      if (point.feasible()) points.push_back(point.counts());
    } else if (const int group = problem.group_of[item]; group != no_group) {
      for (const int end = problem.group_start[group + 1]; item < end; ++item) {
        point.set(item, 1);
        from(end);
      }
    } else {
      for (std::int64_t count = 0; count <= problem.most[item]; ++count) {
        point.set(item, count);
        from(item + 1);
      }
    }
  };
  from(0);
  return points;
}

Wide packing_optimum(const Instance& model) {
  std::vector<std::vector<std::pair<int, Wide>>> columns(model.item_count());
  std::vector<Wide> room;
  for (const Row& row : model.rows) {
    for (std::size_t entry = 0; entry < row.weights.size(); ++entry) {
      if (row.weights[entry] != 0)
        columns[row.item_at(entry)].emplace_back(room.size(), row.weights[entry]);
    }
    room.push_back(row.capacity);
  }
  const std::function<Wide(int)> best_from = [&](int first) {
    Wide best = 0;
    for (int item = first; item < model.item_count(); ++item) {
      if (std::ranges::any_of(columns[item],
                              [&](const auto& entry) { return entry.second > room[entry.first]; }))
        continue;
      for (const auto& [row, weight] : columns[item]) room[row] -= weight;
      best = std::max(best, model.profits[item] + best_from(item + 1));
      for (const auto& [row, weight] : columns[item]) room[row] += weight;
    }
    return best;
  };
  return best_from(0);
}

}  // namespace satchel::testing
