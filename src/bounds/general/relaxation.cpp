#include "bounds/general/relaxation.hpp"

#include <algorithm>
#include <cmath>

#include "bounds/general/safe_bound.hpp"
#include "bounds/general/softening.hpp"

namespace satchel {
namespace {

constexpr int most_rows_solved_at_once = 100;
constexpr std::size_t entries_swept = 4'000'000;
constexpr std::size_t least_sweeps = 30;
constexpr std::size_t most_sweeps = 1000;
constexpr int changes_past_basis = 50;  // whose costs give the density of cheap changes
constexpr double general_temperature_factor = 0.5;
constexpr double least_temperature = 0.1;  // profits are whole, and may all be zero

}  // namespace

bool GeneralRelaxation::is_approached() const {
  return (problem_.bags || lp_kind_for(problem_) != LpKind::groups) &&
         problem_.m + problem_.group_count() > most_rows_solved_at_once;
}

ProximalPoint GeneralRelaxation::solve(const Domain& domain) const {
  if (is_approached()) {
    const std::size_t sweeps = entries_swept / (problem_.rows.entry_count() + problem_.n + 1);
    const std::size_t least = problem_.bags ? 1 : least_sweeps;  // their prover has a better LP
    return approach_lp(problem_, static_cast<int>(std::clamp(sweeps, least, most_sweeps)),
                       interrupted_);
  }
  const auto lp = make_node_lp(problem_);
  lp->solve(domain, -1, most_effort_, interrupted_);
  ProximalPoint point{lp->prices(), std::vector<double>(problem_.n)};
  for (int item = 0; item < problem_.n; ++item) point.counts[item] = lp->x(item);
  return point;
}

const LpSolution& GeneralRelaxation::whole() {
  if (whole_) return *whole_;
  LpSolution lp{.bound = -1};
  lp.duals.row.resize(problem_.m);
  lp.x.resize(problem_.n);
  if (Domain domain(problem_); domain.propagate()) {
    const auto [prices, counts] = solve(domain);
    SafeBound bound(problem_);
    bound.evaluate(prices, domain);
    lp.bound = bound.bound();
    lp.duals.row = prices;
    for (int item = 0; item < problem_.n; ++item) {
      const double count =
          domain.is_free(item) ? counts[item] : static_cast<double>(domain.least()[item]);
      lp.x[item] = static_cast<float>(count / static_cast<double>(problem_.most[item]));
      lp.item_sum += count;
    }
  }
  lp.reduced = reduced_costs(problem_, lp.duals.row);
  return whole_.emplace(std::move(lp));
}

double GeneralRelaxation::temperature() {
  if (temperature_) return *temperature_;
  std::vector<float> costs = whole().reduced;
  for (float& cost : costs) cost = std::abs(cost);
  const auto tight = static_cast<int>(
      std::ranges::count_if(whole().duals.row, [](double price) { return price > 0; }));
  const int free = problem_.group_count() + tight;  // the changes that cost nothing
  const int place = std::min(free + changes_past_basis, problem_.n - 1);
  std::ranges::nth_element(costs, costs.begin() + place);
  const double step = costs[place] / static_cast<double>(std::max(place - free, 1));
  return temperature_.emplace(
      std::max(general_temperature_factor * std::max(tight, 1) * step, least_temperature));
}

// Softening suits dense rows and assignments. On other sparse rows it blurs what the LP knows.
const LpSolution& GeneralRelaxation::softened() {
  if (is_approached() || problem_.shape() == Shape::sparse || problem_.shape() == Shape::rules)
    return whole();
  if (!softened_) softened_ = soften(problem_, whole(), temperature(), interrupted_);
  return *softened_;
}

}  // namespace satchel
