#include <gtest/gtest.h>

#include <cmath>

#include "bounds/general/relaxation.hpp"
#include "bounds/general/safe_bound.hpp"
#include "bounds/sparse/clp.hpp"
#include "model/general/presolve.hpp"
#include "model/generate/planning_families.hpp"
#include "model/generate/relative_families.hpp"
#include "support/linear_models.hpp"

namespace satchel {
namespace {

TEST(SafeBound, HoldsAndFixesTrulyAtAnyPrices) {
  int narrowed = 0;
  for (int seed = 0; seed < 1500 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance model = testing::random_model(random);
    const auto answers = testing::enumerate(model);
    if (answers.empty()) continue;
    const GeneralPresolved presolved(model, tighten(model));
    const GeneralProblem& problem = presolved.problem();
    std::vector<double> prices = GeneralRelaxation(problem).whole().duals.row;
    for (double& price : prices) {
      const double odd[] = {NAN, -1, INFINITY, 1e300, random.uniform(0, 3)};
      if (random.chance(0.3)) price = odd[random.below(std::size(odd))];
    }
    const Point point(problem,
                      presolved.reduce(answers[random.below(random.below(answers.size()) + 1)].x));
    Domain domain(problem);
    ASSERT_TRUE(domain.propagate());
    SafeBound bound(problem);
    bound.evaluate(prices, domain);
    ASSERT_GE(bound.bound(), point.value());
    ASSERT_TRUE(bound.fix(bound.budget(point.value() - 1), domain) && domain.propagate());
    for (int item = 0; item < problem.n; ++item)
      ASSERT_TRUE(domain.least()[item] <= point[item] && point[item] <= domain.most()[item]);
    narrowed += domain.mark() > 0 ? 1 : 0;
  }
  EXPECT_GT(narrowed, 300);
}

// A point that is feasible, and is worth what the prices bound, is optimal.
void expect_optimal(const GeneralProblem& problem, const NodeLp& lp, const Domain& domain,
                    Value bound) {
  auto value = static_cast<double>(problem.offset);
  std::vector<double> loads(problem.m);
  std::vector<double> chosen(problem.group_count());
  for (int item = 0; item < problem.n; ++item) {
    const double x = domain.is_free(item) ? lp.x(item) : static_cast<double>(domain.least()[item]);
    value += x * static_cast<double>(problem.profit[item]);
    for (const auto [row, weight] : problem.columns[item])
      loads[row] += x * static_cast<double>(weight);
    if (item < problem.first_single()) chosen[problem.group_of[item]] += x;
  }
  for (int row = 0; row < problem.m; ++row)
    EXPECT_LE(loads[row], static_cast<double>(problem.capacity[row]) + 1e-4);
  for (const double total : chosen) EXPECT_NEAR(total, 1, 1e-6);
  EXPECT_NEAR(value - 0.5, static_cast<double>(bound), 0.52);
}

Instance lp_test_model(std::uint64_t seed) {
  switch (seed % 5) {
    case 0:
      return generate_relative(MultiDemandRecipe{.items = 40, .rows = 5, .seed = seed});
    case 1:
      return generate_relative(MultipleChoiceRecipe{.groups = 15, .seed = seed});
    case 2:
      return generate_relative(AssignmentRecipe{.jobs = 25, .agents = 5, .seed = seed});
    case 3:
      return generate_relative(MixedRecipe{.items = 60, .seed = seed});
    default:
      return generate_relative(BookingRecipe{.bookings = 120, .seed = seed});
  }
}

class EachLp : public ::testing::TestWithParam<LpKind> {};
INSTANTIATE_TEST_SUITE_P(Kinds, EachLp,
                         ::testing::Values(LpKind::groups, LpKind::tight_rows, LpKind::clp));

TEST_P(EachLp, StaysOptimalDownATreeAndBackUp) {
  if (GetParam() == LpKind::clp && !has_clp()) GTEST_SKIP() << "this build has no Clp";
  const auto never = [] { return false; };
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < 40 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Instance model = lp_test_model(seed);
    const GeneralPresolved presolved(model, tighten(model));
    const GeneralProblem& problem = presolved.problem();
    Random random(seed);
    Domain domain(problem);
    const auto made = make_node_lp(problem, GetParam());
    NodeLp& lp = *made;
    SafeBound bound(problem);
    std::vector<std::pair<std::size_t, NodeLp::Basis>> path;
    for (int step = 0; step < 150; ++step) {
      lp.solve(domain, -1, INT64_MAX, never);
      bound.evaluate(lp.prices(), domain);
      infeasible += bound.bound() < 0 ? 1 : 0;
      bool open = bound.bound() >= 0 && !bound.free_items().empty();
      if (open) {
        expect_optimal(problem, lp, domain, bound.bound());
        lp.save(path.emplace_back(domain.mark(), NodeLp::Basis()).second);
        const auto& items =
            lp.fractional_items().empty() ? bound.free_items() : lp.fractional_items();
        const int item = items[random.below(items.size())];
        open = random.chance(0.5) ? domain.at_least(item, 1) : domain.at_most(item, 0);
      }
      if (open || path.empty()) continue;
      path.resize(random.between<std::size_t>(1, path.size()));
      domain.undo(path.back().first);
      lp.load(path.back().second, never);
    }
  }
  EXPECT_GT(infeasible, 20);
}

TEST_P(EachLp, ReachesTheSameBoundInSlices) {
  if (GetParam() == LpKind::clp && !has_clp()) GTEST_SKIP() << "this build has no Clp";
  const Instance model = generate_relative(DependencyRecipe{.items = 300});
  const GeneralPresolved presolved(model, tighten(model));
  const GeneralProblem& problem = presolved.problem();
  const Domain domain(problem);
  const auto lp = make_node_lp(problem, GetParam());
  int slices = 1;
  while (!lp->solve(domain, -1, 500'000, [] { return false; })) ++slices;
  SafeBound bound(problem);
  bound.evaluate(lp->prices(), domain);
  EXPECT_GT(slices, 1);
  expect_optimal(problem, *lp, domain, bound.bound());

  const Value approached = GeneralRelaxation(problem).whole().bound;
  EXPECT_GE(approached, bound.bound());
  EXPECT_LE(approached, bound.bound() + bound.bound() / 500);
}

TEST(GeneralRelaxation, SoftenedSharesLeaveSomeRoomInEveryRow) {
  const Instance model = generate_relative(MultipleChoiceRecipe{});
  const GeneralPresolved presolved(model, tighten(model));
  const GeneralProblem& problem = presolved.problem();
  GeneralRelaxation relaxation(problem);
  const LpSolution& soft = relaxation.softened();
  for (int row = 0; row < problem.m; ++row) {
    double slack = static_cast<double>(problem.capacity[row]) + 0.5;
    for (const auto [item, weight] : problem.rows[row])
      slack -= soft.x[item] * static_cast<double>(weight);
    EXPECT_NEAR(slack * soft.duals.row[row] / relaxation.temperature(), 1.5, 0.1);
  }
}

}  // namespace
}  // namespace satchel
