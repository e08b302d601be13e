#include "methods/mapreduce/reduce.hpp"

#include <algorithm>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

namespace satchel::mapreduce {
namespace {

constexpr int contested_share = 8;  // an item is contested if at most one solution in 8 packs it

std::size_t hash_of(const Solution& solution) {
  const auto* bytes = reinterpret_cast<const char*>(solution.packed.data());
  return std::hash<std::string_view>{}({bytes, solution.packed.size()});
}

}  // namespace

int seed_of(const Solution& solution, const SeedItems& items) {
  const auto packed = [&](int item) { return solution.packed[item] != 0; };
  return static_cast<int>(std::ranges::find_if(items, packed) - items.begin());
}

SeedItems contested_items(const std::vector<int>& order, const std::vector<Solution>& sample,
                          const StopCheck& check) {
  std::vector<int> packers(order.size());
  for (const Solution& solution : sample) {
    check();
    for (std::size_t item = 0; item < packers.size(); ++item)
      packers[item] += solution.packed[item];
  }
  const int few = std::max(1, static_cast<int>(sample.size()) / contested_share);
  SeedItems items;
  items.reserve(order.size());
  check.loop(order.size(), 1, [&](std::size_t place) {
    if (packers[order[place]] <= few) items.push_back(order[place]);
  });
  return items;
}

void reduce(std::vector<Keyed>& solutions, const ReduceRule& rule) {
  std::ranges::stable_sort(solutions, [](const Keyed& a, const Keyed& b) {
    return a.solution.value > b.solution.value;
  });
  std::vector<Keyed> kept;
  std::unordered_map<int, std::size_t> kept_by_seed;
  std::unordered_set<std::size_t> seen;
  for (Keyed& keyed : solutions) {
    if (keyed.solution.value < rule.floor || kept.size() >= rule.in_all) break;
    std::size_t& count = kept_by_seed[keyed.seed];
    if (count >= rule.per_seed || !seen.insert(hash_of(keyed.solution)).second) continue;
    ++count;
    kept.push_back(std::move(keyed));
  }
  solutions = std::move(kept);
}

}  // namespace satchel::mapreduce
