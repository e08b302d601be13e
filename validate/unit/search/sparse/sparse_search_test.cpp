// The push walk, the annealing walk, neighbourhoods and the outward search, against enumeration.
#include <gtest/gtest.h>

#include <set>

#include "bounds/general/relaxation.hpp"
#include "model/generate/packing_families.hpp"
#include "model/generate/planning_families.hpp"
#include "search/general/outward_search.hpp"
#include "search/sparse/anneal_walk.hpp"
#include "search/sparse/neighbourhood.hpp"
#include "search/sparse/push_walk.hpp"
#include "support/linear_models.hpp"
#include "support/rule_models.hpp"

namespace satchel {
namespace {

Value best_value_of(const GeneralProblem& problem, const std::vector<Counts>& points) {
  Value best = -1;
  for (const Counts& x : points) best = std::max(best, problem.solution_of(x).value);
  return best;
}

bool is_worth(const GeneralProblem& problem, const Counts& x, Value value) {
  const Point point(problem, problem.solution_of(x));
  return point.feasible() && point.value() == value;
}

bool obeys_rules(const GeneralProblem& problem, const Counts& x) {
  const Point point(problem, problem.solution_of(x));
  for (int row = 0; row < problem.m; ++row) {
    if (problem.is_rule[row] != 0 && point.slack()[row] < 0) return false;
  }
  return true;
}

TEST(Implications, AreWhatHoldsInEverySolution) {
  int impossible = 0;
  for (int seed = 0; seed < 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance model = testing::rule_model(
        {.conflicts = random.between(0, 8), .dependencies = random.between(6, 10)}, random);
    const GeneralPresolved presolved(model, testing::with_rules_restated(model));
    const GeneralProblem& problem = presolved.problem();
    if (problem.shape() != Shape::rules || problem.rule_count < problem.m) continue;
    const std::vector<Counts> points = testing::feasible_points(problem);
    const Implications implications = Implications::of(problem, 1000).value();
    for (int term = 0; term < 2 * problem.n; ++term) {
      std::set<int> met;  // the terms of the solutions that have this one
      for (const Counts& x : points) {
        for (int item = 0; item < problem.n && x[term / 2] == term % 2; ++item)
          met.insert(2 * item + static_cast<int>(x[item]));
      }
      EXPECT_EQ(implications.is_impossible(term), met.empty());
      impossible += met.empty() ? 1 : 0;
      for (const Term forced : implications.forced_by(term)) EXPECT_FALSE(met.contains(forced ^ 1));
    }
  }
  EXPECT_GT(impossible, 100);
}

// Returns the walk's best value.
Value walk_by_pushes(const GeneralProblem& problem, bool kicks, std::int64_t nanos,
                     Random& random) {
  const LpSolution lp = GeneralRelaxation(problem).whole();
  const Implications implications = Implications::of(problem, 1 << 20).value();
  const PushPrices prices{lp.duals.row, lp.reduced};
  PushWalk walk(problem, implications, prices);
  Counts start(problem.n);
  for (std::int64_t& count : start) count = random.between(0, 1);
  if (!walk.begin(start, {.tenure = kicks ? 0 : 2, .row_thrift = 0.7})) return -1;
  for (int stage = 0; stage < 10; ++stage) {
    kicks ? walk.kick(nanos / 10, 0.5, random) : walk.walk(nanos / 10, 0.5, random);
    EXPECT_TRUE(obeys_rules(problem, walk.position()));
  }
  EXPECT_TRUE(walk.best_value() < 0 || is_worth(problem, walk.best(), walk.best_value()));
  return walk.best_value();
}

TEST(PushWalk, KeepsToTheRulesAndMostlyFindsTheOptimum) {
  int walks = 0;
  int optimal = 0;
  for (int seed = 0; seed < 500 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance model = testing::rule_model(testing::random_mix(random), random);
    const GeneralPresolved presolved(model, testing::with_rules_restated(model));
    const GeneralProblem& problem = presolved.problem();
    if (problem.shape() != Shape::rules) continue;
    ++walks;
    optimal += walk_by_pushes(problem, seed % 2 == 0, 300'000, random) ==
                       best_value_of(problem, testing::feasible_points(problem))
                   ? 1
                   : 0;
  }
  EXPECT_GT(walks, 150);
  EXPECT_GT(optimal, walks * 9 / 10);
}

TEST(PushWalk, FindsTheOptimumOfDenseConflictsOverSeveralWords) {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    Random random(seed);
    const Instance model =
        generate_relative(ConflictRecipe{.items = 90, .density = 0.6, .seed = seed});
    const GeneralPresolved presolved(model, testing::with_rules_restated(model));
    EXPECT_TRUE(presolved.value(walk_by_pushes(presolved.problem(), seed % 2 == 0, 20'000'000,
                                               random)) == testing::packing_optimum(model))
        << seed;
  }
}

TEST(AnnealWalk, IsTrueAndMostlyFindsTheOptimum) {
  int walks = 0;
  int optimal = 0;
  for (int seed = 0; seed < 400 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance model = seed % 2 == 0 ? testing::random_model(random)
                                         : testing::rule_model({.sparse_rows = 6}, random);
    const GeneralPresolved presolved(model, tighten(model));
    const GeneralProblem& problem = presolved.problem();
    const Value optimum = best_value_of(problem, testing::feasible_points(problem));
    if (problem.n == 0 || optimum < 0) continue;
    const LpSolution lp = GeneralRelaxation(problem).whole();
    AnnealWalk walk(problem, lp, Point(problem), {500'000, 0.5, 0.05, 0.7}, random);
    while (!walk.done()) walk.walk(77'000);
    EXPECT_TRUE(walk.best_value() < 0 || is_worth(problem, walk.best(), walk.best_value()));
    ++walks;
    optimal += walk.best_value() == optimum ? 1 : 0;
  }
  EXPECT_GT(optimal, walks * 8 / 10);
}

TEST(Neighbourhood, HoldsJustTheSolutionsThatDifferWithinIt) {
  std::size_t changes = 0;
  for (int seed = 0; seed < 700 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance model = seed % 2 == 0 ? testing::random_model(random)
                                         : testing::rule_model(testing::random_mix(random), random);
    const GeneralPresolved presolved(model, testing::with_rules_restated(model));
    const GeneralProblem& problem = presolved.problem();
    const std::vector<Counts> points = testing::feasible_points(problem);
    if (problem.n == 0 || points.empty()) continue;
    const LpSolution lp = GeneralRelaxation(problem).whole();
    const CostOrder order(problem, lp.reduced);
    NeighbourhoodMaker maker(problem, order);
    for (int turn = 0; turn < 3; ++turn) {
      const Point point(problem, problem.solution_of(points[random.below(points.size())]));
      const Point guide(problem, problem.solution_of(points[random.below(points.size())]));
      const Subproblem small =
          maker.around(point, random.below(problem.n),
                       {random.between(1, 6), 2, 0.5, turn == 1 ? &guide : nullptr}, random);
      ASSERT_TRUE(is_worth(small.problem, small.own, small.own_value));
      const std::vector<Counts> within = testing::feasible_points(small.problem);
      for (const Counts& x : within) {
        Point changed = point;
        const Change change = small.change_to(x);
        ASSERT_TRUE(change.apply_to(problem, changed) &&
                    changed.value() == point.value() + change.gain);
      }
      const auto lies_within = [&](Counts x) {
        for (int place = 0; place < small.problem.n; ++place) {
          const std::int64_t count =
              std::exchange(x[small.items[place]], point[small.items[place]]) - small.least[place];
          if (count < 0 || count > small.problem.most[place]) return false;
        }
        return x == point.counts();
      };
      EXPECT_EQ(std::ranges::count_if(points, lies_within), std::ssize(within));
      changes += within.size();
    }
  }
  EXPECT_GT(changes, 10'000);
}

TEST(Lattice, AReducedBasisSpansTheSameLatticeWithShortVectors) {
  const RealRows skewed{{1, 0, 0}, {1000, 1, 0}, {-777, 555, 1}};  // it spans all whole points
  const ReducedLattice reduced = reduce_lattice(skewed).value();
  for (int a = 0; a < 3; ++a) {
    EXPECT_EQ(std::inner_product(reduced.basis[a].begin(), reduced.basis[a].end(),
                                 reduced.basis[a].begin(), 0.0),
              1);
    for (int b = 0; b < 3; ++b) {
      double entry = 0;
      for (int given = 0; given < 3; ++given) entry += reduced.whole[a][given] * skewed[given][b];
      EXPECT_EQ(entry, reduced.basis[a][b]);
      EXPECT_NEAR(std::inner_product(reduced.basis[a].begin(), reduced.basis[a].end(),
                                     reduced.coordinates[b].begin(), 0.0),
                  a == b ? 1 : 0, 1e-9);
    }
  }
  EXPECT_FALSE(reduce_lattice({{1, 2}, {2, 4}}));
}

TEST(OutwardSearch, IsTrueAndMostlyFindsTheOptimum) {
  int searches = 0;
  int optimal = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const Instance model =
        generate_relative(QuantityRecipe{.items = 5, .rows = 3, .copies = 14, .seed = seed});
    const GeneralPresolved presolved(model, tighten(model));
    const GeneralProblem& problem = presolved.problem();
    OutwardSearch search(problem, [] { return false; });
    if (search.done()) continue;
    ++searches;
    const auto best = search.search(-1, 5'000'000);
    if (!best) continue;
    ASSERT_TRUE(Point(problem, problem.solution_of(*best)).feasible());
    optimal += problem.solution_of(*best).value ==
                       best_value_of(problem, testing::feasible_points(problem))
                   ? 1
                   : 0;
  }
  EXPECT_GT(searches, 50);
  EXPECT_GT(optimal, searches * 7 / 10);
}

}  // namespace
}  // namespace satchel
