#include "proving.hpp"

#include <gtest/gtest.h>

#include <algorithm>

namespace satchel::testing {

Settings cramped_settings(Random& random) {
  Settings settings;
  settings.chosen = {{"exact-passes", random.below(2)},
                     {"exact-hyperplanes", random.chance(0.7) ? 100 : random.below(4)},
                     {"exact-table-items", random.between(1, 14)},
                     {"exact-first-table", random.between(1, 12)},
                     {"exact-join-sets", 1 << random.below(8)},
                     {"exact-episode", 1 << random.below(7)}};
  return settings;
}

Problem mixed_problem(Random& random, int n, int m) {
  return random.chance(0.5) ? random_problem(random, n, m)
                            : correlated_problem(random, n, m, random.uniform(0.2, 0.8));
}

Problem small_weight_problem(Random& random, int n, int m, Weight range) {
  Problem problem{n, m, {}, {}, std::vector<Weight>(m)};
  const Value noise = Value{1} << random.below(12);
  for (int item = 0; item < n; ++item) {
    Value profit = random.below(noise);
    for (int row = 0; row < m; ++row) {
      problem.weights.push_back(random.between<Weight>(1, range));
      problem.capacity[row] += problem.weights.back();
      profit += 100 * problem.weights.back();
    }
    problem.profit.push_back(profit);
  }
  for (Weight& capacity : problem.capacity) capacity = std::max(range, capacity / 4);
  return problem;
}

// The best value for each vector of capacities, laid out in mixed radix.
Value dynamic_program(const Problem& problem) {
  std::vector<std::int64_t> stride{1};
  for (const Weight capacity : problem.capacity) stride.push_back(stride.back() * (capacity + 1));
  std::vector<Value> best(stride.back());
  for (int item = 0; item < problem.n; ++item) {
    for (std::int64_t state = stride.back() - 1; state >= 0; --state) {
      std::int64_t before = state;
      for (int row = 0; row < problem.m && before >= 0; ++row) {
        const Weight weight = problem.weight(row, item);
        before =
            state % stride[row + 1] / stride[row] < weight ? -1 : before - weight * stride[row];
      }
      if (before >= 0) best[state] = std::max(best[state], best[before] + problem.profit[item]);
    }
  }
  return best.back();
}

Solution runner_up(const Problem& problem, Value optimum) {
  Packing packing(problem);
  Solution best = packing.solution();
  const auto extend = [&](const auto& self, int first) -> void {
    if (packing.value() < optimum && packing.value() > best.value) best = packing.solution();
    for (int item = first; item < problem.n; ++item) {
      if (!packing.fits(item)) continue;
      packing.add(item);
      self(self, item + 1);
      packing.remove(item);
    }
  };
  extend(extend, 0);
  return best;
}

bool prove_watched(Team& team, int size, Value optimum, int turns) {
  for (; turns > 0 && team.bound() > team.best().value; --turns) {
    team.turn();
    for (int member = 0; member < size; ++member) {
      if (team.pool(member).bound() >= optimum) continue;
      ADD_FAILURE() << "a bound of " << team.pool(member).bound() << " is below " << optimum;
      return false;
    }
  }
  return team.bound() == optimum && team.best().value == optimum;
}

std::int64_t recorded(const Role& role, const char* path, const char* column) {
  const std::vector<Table> record = role.record();
  const Table* table = find_table(record, path);
  std::int64_t sum = 0;
  for (std::size_t row = 0; table != nullptr && row < table->row_count(); ++row) {
    sum += table->at(row, column).integer;
  }
  return sum;
}

}  // namespace satchel::testing
