// The one-row programs against brute force and the textbook dynamic program, stopped at many
// points.
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "methods/exact/method.hpp"
#include "methods/exact/single/core_program.hpp"
#include "methods/exact/single/prover.hpp"
#include "methods/exact/single/relaxed_program.hpp"
#include "model/generate/families.hpp"
#include "support/problems.hpp"
#include "support/team.hpp"

namespace satchel::single {
namespace {

struct Known {
  Problem problem;
  Value optimum;
};

Value textbook_optimum(const Problem& problem) {
  std::vector<Value> best(problem.capacity[0] + 1);
  for (int item = 0; item < problem.n; ++item) {
    const Weight weight = problem.weights[item];
    for (Weight room = problem.capacity[0]; room >= weight; --room) {
      best[room] = std::max(best[room], best[room - weight] + problem.profit[item]);
    }
  }
  return best.back();
}

// An instance of a family, mended to presolve's guarantees but with its common divisors left in.
Problem family_problem(std::string_view family, Recipe recipe) {
  recipe.rows = 1;
  const Instance instance = generate_instance(family, recipe);
  const Row& row = instance.rows[0];
  Problem problem{instance.item_count(), 1, instance.profits.narrow(), row.weights.narrow(), {}};
  for (Value& profit : problem.profit) profit = std::max<Value>(profit, 1);
  for (Weight& weight : problem.weights) weight = std::max<Weight>(weight, 1);
  const Weight heaviest = *std::max_element(problem.weights.begin(), problem.weights.end());
  const Weight total = std::accumulate(problem.weights.begin(), problem.weights.end(), Weight{0});
  problem.capacity = {std::clamp(static_cast<Weight>(row.capacity), heaviest, total - 1)};
  return problem;
}

Problem any_family_problem(Random& random, int n, Weight range) {
  std::string_view family = families()[random.below(families().size())].name;
  if (family == "cotta-troya") family = "jooken";
  Recipe recipe{.items = n,
                .tightness = random.uniform(0.05, 0.95),
                .range = family == "similar-weights" ? range / 100 + 1 : range,
                .seed = random.next()};
  if (family == "jooken") {
    recipe.capacity = 2 * range;
    recipe.range = range / 20 + 1;
    recipe.groups = random.between(2, 6);
    recipe.epsilon = random.uniform(0, 0.05);
  }
  return family_problem(family, recipe);
}

// Scales profits and weights to totals near the limit. The weights get noise that cannot add up to
// one old unit, and the capacity room for it, so the same subsets fit.
Known magnified(Known known, Random& random) {
  Problem& problem = known.problem;
  const auto factor = [](const std::vector<std::int64_t>& numbers) {
    return (max_total - 1) / std::accumulate(numbers.begin(), numbers.end(), std::int64_t{1});
  };
  const Value profit_factor = factor(problem.profit);
  const Weight weight_factor = factor(problem.weights);
  for (Value& profit : problem.profit) profit *= profit_factor;
  const Weight noise = std::max<Weight>(weight_factor / problem.n >> random.below(60), 1);
  for (Weight& weight : problem.weights) weight = weight * weight_factor + random.below(noise);
  problem.capacity[0] = (problem.capacity[0] + 1) * weight_factor - 1;
  return {problem, known.optimum * profit_factor};
}

// Gives all weights but one or two a common divisor, which shows only once those items are fixed.
Problem with_near_divisor(Problem problem, Random& random) {
  const Weight divisor = random.between(2, 9);
  for (Weight& weight : problem.weights) weight *= divisor;
  problem.capacity[0] = problem.capacity[0] * divisor + random.between<Weight>(2, divisor) - 1;
  ++problem.weights[random.below(problem.n)];
  Weight& other = problem.weights[random.below(problem.n)];
  other = std::min(other + random.below(divisor), problem.capacity[0]);
  return problem;
}

Known tiny_known(Random& random) {
  const int n = random.between(2, 13);
  const Weight range = std::max<Weight>(max_total / 16 / n >> random.below(60), 1);
  const int style = random.below(3);
  const Problem problem = style == 0 ? testing::random_problem(random, n, 1)
                          : style == 1
                              ? any_family_problem(random, n, range)
                              : with_near_divisor(any_family_problem(random, n, 30), random);
  return {problem, testing::brute_force(problem).value};
}

Known middling_known(Random& random) {
  const int n = random.between(15, 90);
  const Problem problem = random.chance(0.2)
                              ? with_near_divisor(any_family_problem(random, n, 30), random)
                              : any_family_problem(random, n, random.between(5, 200));
  const Known known{problem, textbook_optimum(problem)};
  return random.chance(0.25) ? magnified(known, random) : known;
}

// Runs a program in short slices from a poor incumbent, the optimum less one, or the optimum, and
// checks it after each. True if it proved the optimum.
template <class Make>
bool proves_truly(const Known& known, Random& random, Make make) {
  const Value starts[] = {0, 0, random.below(known.optimum), known.optimum - 1, known.optimum};
  Value incumbent = starts[random.below(5)];
  auto program = make(incumbent);
  const Steps slice = Steps{1} << random.below(10);
  Value bound = max_total;
  for (int stop = 0; stop < 20'000 && !::testing::Test::HasFailure(); ++stop) {
    program.advance(slice + stop / 8, incumbent);
    if (const auto solution = program.take_solution()) {
      const Packing check(known.problem, solution->packed);
      EXPECT_TRUE(check.feasible() && check.value() == solution->value);
      incumbent = std::max(incumbent, solution->value);
    }
    EXPECT_GE(program.bound(), known.optimum);
    EXPECT_LE(program.bound(), bound);
    bound = program.bound();
    if (program.ended()) break;
    // Now and then another role finds something better.
    if (random.chance(0.01)) incumbent = random.between(incumbent, known.optimum);
  }
  return bound == incumbent;
}

bool core_proves(const Known& known, Random& random, ProgramLimits limits) {
  limits.patience = random.chance(0.7) ? -known.problem.n : random.below(500);
  return proves_truly(known, random, [&](Value) { return CoreProgram(known.problem, limits); });
}

bool relaxed_proves(const Known& known, Random& random, ProgramLimits limits) {
  limits.first_width = random.between(1, 6);
  return proves_truly(known, random, [&](Value incumbent) {
    return RelaxedProgram(known.problem, limits, incumbent);
  });
}

ProgramLimits cramped_limits(Random& random) {
  return random.chance(0.5) ? ProgramLimits{.states = std::size_t{1} << random.below(7)}
                            : ProgramLimits{.memory = std::uint64_t{1} << random.between(4, 16)};
}

TEST(SinglePrograms, MatchBruteForce) {
  for (int seed = 0; seed < 30'000; ++seed) {
    Random random(seed);
    const Known known = tiny_known(random);
    ASSERT_TRUE(core_proves(known, random, {})) << seed;
    ASSERT_TRUE(core_proves(known, random, cramped_limits(random))) << seed;
    ASSERT_TRUE(relaxed_proves(known, random, {})) << seed;
    relaxed_proves(known, random, cramped_limits(random));
    ASSERT_FALSE(HasFailure()) << seed;
  }
}

TEST(SinglePrograms, MatchTheTextbookProgram) {
  for (int seed = 0; seed < 4000; ++seed) {
    Random random(seed);
    const Known known = middling_known(random);
    ASSERT_TRUE(core_proves(known, random, {})) << seed;
    ASSERT_TRUE(relaxed_proves(known, random, {})) << seed;
    if (seed % 20 == 0) core_proves(known, random, cramped_limits(random));
    if (seed % 4 == 1) relaxed_proves(known, random, cramped_limits(random));
    ASSERT_FALSE(HasFailure()) << seed;
  }
}

// Long enough for the sieve. A few heavy items, which a sample misses, put the break off its band.
Problem long_problem(Random& random, Weight range) {
  Problem problem = any_family_problem(random, random.between(1000, 1500), range);
  if (random.chance(0.5))
    problem.capacity[0] = random.between(problem.capacity[0] / 50, problem.capacity[0]);
  for (int heavy = random.chance(0.3) ? 3 : 0; heavy > 0; --heavy) {
    const int item = random.below(problem.n);
    problem.weights[item] += problem.capacity[0] / 4;
    problem.profit[item] = random.between<Value>(1, 3 * problem.weights[item]);
  }
  const Weight heaviest = *std::max_element(problem.weights.begin(), problem.weights.end());
  problem.capacity[0] = std::max(problem.capacity[0], heaviest);
  return problem;
}

TEST(SinglePrograms, MatchTheTextbookProgramOnLongProblems) {
  for (int seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const Problem problem = long_problem(random, random.between(5, 30));
    if (problem.capacity[0] > 30'000) continue;  // the textbook would take long
    const Known known{problem, textbook_optimum(problem)};
    ASSERT_TRUE(core_proves(known, random, {})) << seed;
    ASSERT_FALSE(HasFailure()) << seed;
  }
}

// Sorts the items by ratio, then deals them out so that the ratios repeat with this period.
Problem in_periodic_order(const Problem& problem, int period) {
  std::vector<Item> items(problem.n);
  for (int item = 0; item < problem.n; ++item) {
    items[item] = {problem.profit[item], problem.weights[item], item};
  }
  std::stable_sort(items.begin(), items.end(), denser);
  Problem dealt = problem;
  auto next = items.begin();
  for (int first = 0; first < period; ++first) {
    for (int place = first; place < problem.n; place += period, ++next) {
      dealt.profit[place] = next->profit;
      dealt.weights[place] = next->weight;
    }
  }
  return dealt;
}

TEST(SinglePrograms, StayTrueOnLongProblemsInAnyOrderAndOfAnySize) {
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const Problem drawn = long_problem(random, random.between(2, 12));
    if (drawn.capacity[0] > 10'000) continue;  // the textbook would take long
    Known known{in_periodic_order(drawn, 1 << random.below(6)), textbook_optimum(drawn)};
    if (random.chance(0.5)) known = magnified(known, random);
    const ProgramLimits limits = random.chance(0.5) ? ProgramLimits{} : cramped_limits(random);
    core_proves(known, random, limits);
    relaxed_proves(known, random, limits);
    ASSERT_FALSE(HasFailure()) << seed;
  }
}

TEST(SingleOrder, GivesEveryItemOnceOutwardFromTheBreak) {
  for (int seed = 0; seed < 500; ++seed) {
    Random random(seed);
    const Problem problem = long_problem(random, random.between(5, 5000));
    const Value price = random.chance(0.5) ? 0 : random.between(-1, 1) * problem.profit[0];
    RatioOrder order(problem, price);
    const Break greedy = order.greedy();
    const std::vector<std::uint8_t> packed = order.greedy_packing(problem.n);
    const Packing packing(problem, packed);
    ASSERT_EQ(greedy.count, packed_count(packing.solution())) << seed;
    ASSERT_EQ(greedy.profit, packing.value() - price * greedy.count) << seed;
    ASSERT_EQ(problem.capacity[0] - greedy.weight, packing.slack()[0]) << seed;
    ASSERT_TRUE(packing.feasible() && (greedy.item.index < 0 || !packing.fits(greedy.item.index)));

    std::vector<int> seen(problem.n);
    for (const Side side : {inside, outside}) {
      Item last = greedy.item;
      for (; const Item* item = order.nearest(side, any_item); order.drop_nearest(side)) {
        ASSERT_EQ(packed[item->index] != 0, side == inside) << seed;
        ASSERT_FALSE(side == inside ? denser(last, *item) : denser(*item, last)) << seed;
        ++seen[item->index];
        last = *item;
      }
    }
    ASSERT_EQ(seen, std::vector(problem.n, 1)) << seed;
  }
}

TEST(SinglePrograms, RoundTheCapacityForOneCountCaseAtATime) {
  const Problem problem{13,
                        1,
                        {32, 32, 33, 17, 18, 17, 10, 10, 10, 6, 5, 5, 1},
                        {99, 99, 100, 54, 51, 54, 30, 30, 27, 15, 15, 15, 6},
                        {182}};
  for (int seed = 0; seed < 500; ++seed) {
    Random random(seed);
    ASSERT_TRUE(core_proves({problem, 62}, random, cramped_limits(random))) << seed;
    ASSERT_FALSE(HasFailure()) << seed;
  }
}

// Some items are the exact sum of two others, so the optimum is reached with two different counts.
TEST(SinglePrograms, KeepAnOptimumThatBothCountCasesHold) {
  const Problem problem{21,
                        1,
                        {1499131, 1899312, 1499581, 2099858, 1999705, 2999412, 1099573,
                         2300448, 2899476, 1399897, 2200678, 1499031, 1400276, 2799183,
                         1600646, 2999974, 2998162, 5999386, 4199080, 2599759, 2599759},
                        {1500, 1900, 1500, 2100, 2000, 3000, 1100, 2300, 2900, 1400, 2200,
                         1500, 1400, 2800, 1600, 3000, 3000, 6000, 4200, 2603, 2603},
                        {20106}};
  ASSERT_EQ(textbook_optimum(problem), 20100849);
  testing::Team team(problem, exact_method());
  ASSERT_TRUE(team.run(1000));
  EXPECT_EQ(team.best().value, 20100849);
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    ASSERT_TRUE(core_proves({problem, 20100849}, random, {})) << seed;
    ASSERT_FALSE(HasFailure()) << seed;
  }
}

TEST(SinglePrograms, KeepTheirListsWithinTheMemoryLimit) {
  const Problem problem = family_problem("subset-sum", {.items = 200, .range = Weight{1} << 52});
  const ProgramLimits limits{.memory = 1 << 20};
  CoreProgram core(problem, limits);
  RelaxedProgram relaxed(problem, limits, 0);
  for (Program* program : std::initializer_list<Program*>{&core, &relaxed}) {
    program->advance(3'000'000, 0);
    EXPECT_GT(program->longest_list(), 1000U);
    EXPECT_LE(program->longest_list() * ParetoList<State>::bytes_per_entry / 2, limits.memory);
    EXPECT_EQ(program->bound(), problem.capacity[0]);
    EXPECT_GT(program->take_solution().value_or(Solution{}).value, problem.capacity[0] / 100 * 99);
  }
}

TEST(SingleHistory, NamesTheFlipsAfterDeadLinksAreDropped) {
  FlipHistory history(60'000);  // room for the links of the living, and not of the dead
  Random random(1);
  std::vector<State> states(40);
  std::vector<std::vector<int>> flipped(states.size());
  for (int item = 0; item < 3000; ++item) {
    ASSERT_TRUE(history.make_room(states));
    const std::uint64_t bit = history.add_stage(item);
    const auto parent = random.below(states.size());
    for (std::size_t child = item % 2; child < states.size(); child += 2) {
      if (child == parent || random.chance(0.8)) continue;
      states[child].past = states[parent].past + bit;
      flipped[child] = flipped[parent];
      flipped[child].push_back(item);
    }
  }
  for (std::size_t index = 0; index < states.size(); ++index) {
    std::vector<int> flips = history.flips(states[index]);
    std::sort(flips.begin(), flips.end());
    EXPECT_EQ(flips, flipped[index]);
  }
}

Method sliced_method(Work episode) {
  return {"single", single_prover_parameters(),
          [episode](const RoleContext& context) { return make_single_prover(context, episode); }};
}

TEST(SingleProver, TeamsProveWithAValidBoundAfterEveryTurn) {
  for (int seed = 0; seed < 900; ++seed) {
    Random random(seed);
    const Known known = middling_known(random);
    testing::TeamSetup setup{.size = std::array{1, 2, 5}[seed % 3],
                             .threads = seed % 100 < 2 ? 2 : 1,
                             .seed = random.next()};
    setup.settings.chosen = {{"exact-programs", random.below(3)}, {"exact-list-width", 2}};
    testing::Team team(known.problem, sliced_method(setup.threads > 1 ? 20 : 1), setup);
    for (int turn = 0; !team.run(1); ++turn) {
      ASSERT_LT(turn, 1'000'000) << seed;
      ASSERT_GE(team.bound(), known.optimum) << seed;
    }
    ASSERT_EQ(team.best().value, known.optimum) << seed;
    ASSERT_EQ(team.bound(), known.optimum) << seed;
  }
}

TEST(SingleProver, GoesOnDepthFirstAtTheMemoryLimit) {
  const Problem problem = family_problem("subset-sum", {.items = 22, .range = Weight{1} << 50});
  testing::Team team(problem, sliced_method(100), {.memory_limit = 20'000});
  ASSERT_TRUE(team.run(100'000));
  EXPECT_EQ(team.bound(), testing::brute_force(problem).value);
}

TEST(SingleProver, EndsTheEasyClassesInItsFirstEpisode) {
  for (const auto* family :
       {"uncorrelated", "weakly-correlated", "strongly-correlated", "inverse-strongly-correlated",
        "almost-strongly-correlated", "subset-sum", "similar-weights"}) {
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
      const Problem problem =
          family_problem(family, {.items = 5000, .range = 10'000, .seed = seed});
      testing::Team team(problem, exact_method());
      team.turn();
      EXPECT_TRUE(team.pool(0).proved()) << family << ' ' << seed;
    }
  }
}

TEST(SingleProver, RoundsTheCapacityToTheWeightsDivisor) {
  Problem problem = family_problem("subset-sum", {.items = 300, .range = 100'000});
  for (Weight& weight : problem.weights) weight *= 2;
  problem.profit = problem.weights;
  problem.capacity[0] = 2 * problem.capacity[0] + 1;
  testing::Team team(problem, exact_method());
  ASSERT_TRUE(team.run(1));
  EXPECT_EQ(team.bound(), problem.capacity[0] - 1);
}

TEST(SingleProver, ProvesNearlyEqualRatiosThatStallTheCoreProgram) {
  const Problem problem = family_problem(
      "jooken", {.items = 400, .capacity = 10'000'000'000, .groups = 10, .epsilon = 0.1});
  testing::TeamSetup core_alone;
  core_alone.settings.chosen = {{"exact-programs", 1}};
  EXPECT_FALSE(testing::Team(problem, exact_method(), core_alone).run(4));
  EXPECT_TRUE(testing::Team(problem, exact_method()).run(4));
}

}  // namespace
}  // namespace satchel::single
