#include "methods/tabu/sparse/push_cores.hpp"

#include <algorithm>
#include <cmath>

namespace satchel::tabu {

std::unique_ptr<PushCore> PushCore::of(Subproblem part, const LpSolution& lp,
                                       std::size_t most_terms) {
  const GeneralProblem& problem = part.problem;
  assert(std::ssize(part.rows) == problem.m);
  if (problem.n == 0 || problem.m - problem.rule_count > most_rows_beside_rules) return nullptr;
  auto implications = Implications::of(problem, most_terms);
  if (!implications) return nullptr;
  PushPrices prices;
  for (const int row : part.rows) prices.rows.push_back(lp.duals.row[row]);
  for (const int item : part.items) prices.reduced.push_back(lp.reduced[item]);
  return std::make_unique<PushCore>(
      PushCore{std::move(part), std::move(*implications), std::move(prices)});
}

PushCores::PushCores(const GeneralContext& context)
    : context_(context), order_(context.problem, context.relaxation.softened().reduced) {}

const PushCore* PushCores::core(int items) {
  const GeneralProblem& problem = context_.problem;
  if (problem.n > most_push_items) return nullptr;
  if (const auto known = cores_.find(items); known != cores_.end()) return known->second.get();
  const LpSolution& lp = context_.relaxation.softened();
  std::vector<int> best = consecutive(problem.n);
  std::ranges::stable_sort(best, std::greater(), [&](int item) {
    return lp.x[item] +
           lp.reduced[item] / std::sqrt(1 + std::abs(static_cast<float>(problem.profit[item])));
  });
  best.resize(std::min(items, problem.n));
  Subproblem part = NeighbourhoodMaker(problem, order_).of_items(Point(problem), best);
  return (cores_[items] = PushCore::of(std::move(part), lp, most_push_terms)).get();
}

}  // namespace satchel::tabu
