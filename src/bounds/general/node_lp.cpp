#include "bounds/general/node_lp.hpp"

#include <algorithm>
#include <cmath>

#include "bounds/general/group_simplex.hpp"
#include "bounds/sparse/clp.hpp"
#include "bounds/sparse/tight_row_simplex.hpp"
#include "model/random.hpp"

namespace satchel {
namespace {

constexpr double most_perturbation = 1e-6;  // of the greatest profit
constexpr double perturbed_value = 0.01;
constexpr double whole_tolerance = 1e-6;

constexpr int most_dense_basis = 1200;  // beyond it sparse factors are faster
constexpr int few_lp_rows = 8;
constexpr int most_rows_beside_groups = 400;

}  // namespace

double NodeLp::profit_scale_of(const GeneralProblem& problem) {
  Value largest = 1;
  for (const Value profit : problem.profit) largest = std::max(largest, magnitude(profit));
  return 1 / static_cast<double>(largest);
}

std::vector<double> NodeLp::perturbed_costs(const GeneralProblem& problem, int rows, double scale) {
  const double perturbation = std::min(most_perturbation, perturbed_value * scale / (rows + 1));
  Random random(0);
  std::vector<double> costs(problem.n);
  for (int item = 0; item < problem.n; ++item) {
    costs[item] = scale * static_cast<double>(problem.profit[item]) +
                  perturbation * random.uniform(-1, 1) / static_cast<double>(problem.most[item]);
  }
  return costs;
}

void NodeLp::note_count(int item, double count, const Domain& domain) {
  const auto least = static_cast<double>(domain.least()[item]);
  x_[item] = count > least ? std::min(count, static_cast<double>(domain.most()[item])) : least;
  if (x_[item] != least && std::abs(x_[item] - std::round(x_[item])) > whole_tolerance)
    fractional_.push_back(item);
}

LpKind lp_kind_for(const GeneralProblem& problem) {
  const bool few_rows = problem.m <= std::max<int>(problem.group_count(), few_lp_rows);
  if ((few_rows && problem.m <= most_rows_beside_groups) ||
      (!problem.is_sparse() && problem.m <= GroupSimplex::most_rows)) {
    return LpKind::groups;
  }
  const int greatest_basis = std::min(problem.n, problem.m + problem.group_count());
  return greatest_basis > most_dense_basis && has_clp() ? LpKind::clp : LpKind::tight_rows;
}

std::unique_ptr<NodeLp> make_node_lp(const GeneralProblem& problem, LpKind kind) {
  if (kind == LpKind::groups) return std::make_unique<GroupSimplex>(problem);
  if (kind == LpKind::clp) return make_clp_lp(problem);
  return std::make_unique<TightRowSimplex>(problem);
}

std::uint64_t node_lp_bytes(ProblemSize size) {
  const bool by_clp = has_clp() && std::min(size.items, size.rows) > most_dense_basis;
  const std::uint64_t sparse = by_clp ? clp_bytes(size) : TightRowSimplex::bytes_for(size);
  if (size.shape != Shape::dense && size.rows > most_rows_beside_groups) return sparse;
  return std::max(sparse, GroupSimplex::bytes_for(size.items, size.rows, size.entries));
}

}  // namespace satchel
