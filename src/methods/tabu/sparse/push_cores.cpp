#include "methods/tabu/sparse/push_cores.hpp"

#include <cassert>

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
    : order_(context.problem, context.relaxation.softened().reduced) {
  const GeneralProblem& problem = context.problem;
  if (problem.n > most_push_items) return;
  whole_ = PushCore::of(
      NeighbourhoodMaker(problem, order_).of_items(Point(problem), consecutive(problem.n)),
      context.relaxation.softened(), most_push_terms);
}

}  // namespace satchel::tabu
