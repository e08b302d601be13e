#include "methods/exact/general/neighbourhoods.hpp"

#include <algorithm>
#include <cmath>

#include "search/general/move_core.hpp"
#include "search/parallel.hpp"

namespace satchel::exact {
namespace {

constexpr double least_free_moves = 8;
constexpr double neighbourhood_growth = 1.05;
constexpr double neighbourhood_noise = 0.8;
constexpr int neighbourhoods_an_episode = 2;  // at least
constexpr double connected_share = 0.7;       // of a sparse problem's neighbourhoods
constexpr int moves_a_connected_row = 12;
constexpr double outward_share = 0.7;  // of the first thread's episodes, while that search lasts

}  // namespace

// Returns the cutoff that the solution sets.
Value MoveNeighbourhoods::keep(const Counts& x, Value value, Tally& tally) const {
  Solution solution = context_.problem.solution_of(x);
  if (context_.problem.admits && !context_.problem.admits(solution)) return no_incumbent;
  tally.found.push_back(std::move(solution));
  return value;
}

// The tree goes on from episode to episode, until it has a solution or has grown too deep.
void MoveNeighbourhoods::dive(Tally& tally) {
  dive_tally_ = &tally;
  if (!diving_) {
    diving_ = std::make_unique<GeneralTree>(
        context_.problem,
        [this](const Counts& x, Value value) { return keep(x, value, *dive_tally_); },
        context_.interrupted);
    diving_->open({any_count, context_.pool.bound(), {}});
  }
  while (!diving_->idle() && diving_->effort.nanos < 1000 * options_.episode &&
         diving_->bytes() < options_.tree_bytes && !context_.interrupted()) {
    diving_->step();
  }
  tally.nanos += std::exchange(diving_->effort.nanos, 0);
}

void MoveNeighbourhoods::search_outward(Tally& tally) {
  if (!outward_) outward_.emplace(context_.problem, context_.interrupted);
  if (const auto x = outward_->search(context_.pool.incumbent(), 1000 * options_.episode))
    keep(*x, no_incumbent, tally);
  tally.nanos += std::exchange(outward_->effort, 0);
}

void MoveNeighbourhoods::search_around(Point& centre, const LpSolution& lp, Tally& tally,
                                       Random& random) const {
  const GeneralProblem& problem = context_.problem;
  const auto moves = static_cast<int>(moves_);
  const bool by_rows = problem.is_sparse() && random.chance(connected_share);
  const MoveCore core = choose_moves(
      problem, lp.reduced, centre,
      {moves, neighbourhood_noise, by_rows ? 2 + moves / moves_a_connected_row : 0}, random);
  Counts least = centre.counts();
  Counts most = least;
  for (const auto [item, count] : core.settings) {
    least[item] = item < problem.first_single() ? 0 : std::min(least[item], count);
    most[item] = std::max(most[item], count);
  }
  const Restriction part(problem, std::move(least), most);
  GeneralTree tree(
      part.problem,
      [&](const Counts& x, Value value) { return keep(part.in_whole(x), value, tally); },
      context_.interrupted);
  tree.set_cutoffs(-1, centre.feasible() ? centre.value() : -1);
  ++(tree.search_all(1000 * options_.episode / neighbourhoods_an_episode) ? tally.closed
                                                                          : tally.cut_short);
  tally.nanos += tree.effort.nanos + 25 * problem.n + 20 * problem.m;
}

Work MoveNeighbourhoods::search() {
  const Pool& pool = context_.pool;
  const LpSolution& lp = context_.relaxation.softened();
  if (!pool.empty()) diving_.reset();
  std::vector<Tally> tallies(context_.threads);
  run_tasks(context_.threads, context_.threads, [&](int task) {
    Tally& tally = tallies[task];
    Random random = context_.random.stream(streams_ + task);
    if (task == 0 && pool.empty()) dive(tally);
    if (task == 0 && (!context_.problem.is_zero_one() && random.chance(outward_share)))
      search_outward(tally);
    Point centre(context_.problem);
    while (tally.nanos < 1000 * options_.episode && !context_.interrupted()) {
      const Solution* drawn = !tally.found.empty()                  ? &tally.found.back()
                              : !pool.empty() && random.chance(0.5) ? &pool.best()
                                                                    : pool.draw_any(random);
      if (drawn != nullptr) centre.become(*drawn);
      search_around(centre, lp, tally, random);
    }
  });
  streams_ += context_.threads;

  std::int64_t nanos = 0;
  int balance = 0;
  for (const Tally& tally : tallies) {
    for (const Solution& solution : tally.found) context_.offer(solution);
    searched_ += tally.closed + tally.cut_short;
    balance += tally.closed - tally.cut_short;
    nanos += tally.nanos;
  }
  moves_ = std::clamp(moves_ * std::pow(neighbourhood_growth, std::clamp(balance, -2, 4)),
                      least_free_moves, least_free_moves + 6.0 * context_.problem.n);
  return nanos / 1000 + 1;
}

}  // namespace satchel::exact
