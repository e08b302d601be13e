#include "model/problem.hpp"

#include <algorithm>
#include <numeric>

namespace satchel {

bool is_packing(const Problem& problem) {
  std::vector<Wide> totals(problem.m + 1);
  for (int item = 0; item < problem.n; ++item) {
    totals.back() += problem.profit[item];
    for (int row = 0; row < problem.m; ++row) totals[row] += problem.weight(row, item);
  }
  const auto negative = [](Weight number) { return number < 0; };
  return std::ranges::none_of(problem.weights, negative) &&
         std::ranges::none_of(problem.capacity, negative) &&
         std::ranges::all_of(problem.profit, [](Value profit) { return profit > 0; }) &&
         std::ranges::max(totals) < max_total;
}

bool is_reduced(const Problem& problem) {
  if (!is_packing(problem)) return false;
  const Packing empty(problem);
  Packing all(problem);
  for (int item = 0; item < problem.n; ++item) {
    if (!empty.fits(item) || std::ranges::count(problem.weights_of(item), 0) == problem.m)
      return false;
    all.add(item);
  }
  return std::ranges::all_of(all.slack(), [](Weight slack) { return slack < 0; });
}

int packed_count(const Solution& solution) {
  return std::accumulate(solution.packed.begin(), solution.packed.end(), 0);
}

int hamming_distance(const Solution& a, const Solution& b) {
  int distance = 0;
  for (std::size_t item = 0; item < a.packed.size(); ++item) {
    distance += a.packed[item] ^ b.packed[item];
  }
  return distance;
}

Packing::Packing(const Problem& problem)
    : problem_(&problem),
      solution_{std::vector<std::uint8_t>(problem.n), 0},
      slack_(problem.capacity) {}

Packing::Packing(const Problem& problem, std::span<const std::uint8_t> packed) : Packing(problem) {
  become(packed);
}

void Packing::become(std::span<const std::uint8_t> packed) {
  if (problem_->m == 1) {  // summing afresh costs less than a branch for each item
    Value value = 0;
    Weight load = 0;
    for (int item = 0; item < problem_->n; ++item) {
      const std::int64_t mask = packed[item] != 0 ? -1 : 0;
      value += problem_->profit[item] & mask;
      load += problem_->weights[item] & mask;
    }
    std::transform(packed.begin(), packed.begin() + problem_->n, solution_.packed.begin(),
                   [](std::uint8_t taken) { return taken != 0; });
    solution_.value = value;
    slack_[0] = problem_->capacity[0] - load;
    return;
  }
  for (int item = 0; item < problem_->n; ++item) {
    if ((packed[item] != 0) != has(item)) shift(item, has(item) ? -1 : 1);
  }
}

bool Packing::feasible() const {
  return std::ranges::all_of(slack_, [](Weight slack) { return slack >= 0; });
}

void Packing::fill(std::span<const int> order, const StopCheck& check) {
  check.loop(order.size(), slack_.size(), [&](std::size_t place) {
    if (const int item = order[place]; !has(item) && fits(item)) add(item);
  });
}

}  // namespace satchel
