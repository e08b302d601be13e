#include "bounds/relaxation.hpp"

#include <algorithm>
#include <utility>

#include "bounds/greedy.hpp"

namespace satchel {
namespace {

// A run asks for a dozen or two of hyperplanes, and each starts from the whole LP's basis.
constexpr std::int64_t hyperplanes_a_budget = 16;
constexpr std::int64_t least_hyperplane_effort = 200'000'000;

}  // namespace

Relaxation::Relaxation(const Problem& problem, std::function<bool()> interrupted, LpBudget budget)
    : problem_(problem), interrupted_(std::move(interrupted)), budget_(std::move(budget)) {}

Relaxation::~Relaxation() = default;

const LpSolution& Relaxation::whole() {
  if (!whole_) {
    lp_ = std::make_unique<WorkingLp>(solve_by_sifting(problem_, interrupted_, budget_));
    lagrangian_.emplace(problem_, lp_->simplex.duals(), budget_.check);
    whole_ = describe(lp_->simplex, std::nullopt);
  }
  return *whole_;
}

const LpSolution& Relaxation::hyperplane(int count) {
  if (count == any_count) return whole();
  if (const auto known = hyperplanes_.find(count); known != hyperplanes_.end()) {
    return known->second;
  }
  const Value whole_bound = whole().bound;
  // Always from the whole LP's basis, so that the order of the questions cannot change an answer.
  Simplex simplex = lp_->simplex;
  simplex.set_count(count - packed_count(lp_->outside.solution()));
  simplex.solve(
      interrupted_,
      lp_->solved ? std::max(budget_.effort / hyperplanes_a_budget, least_hyperplane_effort) : 0);
  LpSolution lp = describe(simplex, count);
  lp.bound = std::min(lp.bound, whole_bound);
  return hyperplanes_.emplace(count, std::move(lp)).first->second;
}

LpSolution Relaxation::describe(const Simplex& simplex, std::optional<int> count) {
  LpSolution lp{.count = count, .duals = simplex.duals()};
  lagrangian_->reprice(lp.duals);
  lp.bound = lagrangian_->floor(lagrangian_->total(count.value_or(0), budget_.check));
  lp.reduced.resize(problem_.n);
  budget_.check.loop(problem_.n, problem_.m, [&](int item) {
    const double price = priced_weight(problem_, lp.duals, item) + lp.duals.count;
    lp.reduced[item] = static_cast<float>(static_cast<double>(problem_.profit[item]) - price);
  });
  const Solution& outside = lp_->outside.solution();
  lp.x.assign(outside.packed.begin(), outside.packed.end());
  lp.item_sum = packed_count(outside);
  for (int column = 0; column < std::ssize(lp_->items); ++column) {
    const double x = simplex.x(column) > 0 ? std::min(simplex.x(column), 1.0) : 0.0;
    lp.x[lp_->items[column]] = static_cast<float>(x);
    lp.item_sum += x;
  }
  return lp;
}

const std::vector<int>& Relaxation::greedy_order() {
  if (greedy_order_.empty())
    greedy_order_ = order_by_efficiency(problem_, whole().duals, budget_.check);
  return greedy_order_;
}

// A bound on all counts from `count` on, upward or downward. The Lagrangian is linear in the count
// with slope μ, so a hyperplane's bound covers the side on which that line falls.
Value Relaxation::tail_bound(int count, int direction) {
  if (count < 0 || count > problem_.n) return -1;
  const LpSolution& lp = hyperplane(count);
  return lp.duals.count * direction <= 0 ? lp.bound : whole().bound;
}

Relaxation::OpenCounts Relaxation::open_counts(Value incumbent, int limit) {
  int below = static_cast<int>(whole().item_sum);
  int above = below + 1;
  OpenCounts open;
  for (int visited = 0;; ++visited) {
    const Value down = tail_bound(below, -1);
    const Value up = tail_bound(above, +1);
    open.rest_bound = std::max({down, up, visited > 0 ? incumbent : Value{-1}});
    if (open.rest_bound <= incumbent || visited == limit) break;
    if (interrupted_ && interrupted_()) break;
    const bool upward = up != down ? up > down : visited % 2 == 1;
    const int count = upward ? above++ : below--;
    if (hyperplane(count).bound > incumbent) open.counts.push_back(count);
  }
  std::ranges::stable_sort(open.counts,
                           [&](int a, int b) { return hyperplane(a).bound > hyperplane(b).bound; });
  return open;
}

}  // namespace satchel
