#include "methods/tabu/paper/slave.hpp"

#include <algorithm>
#include <utility>

#include "methods/tabu/paper/parameters.hpp"

namespace satchel::tabu {

PaperSlave::PaperSlave(const Problem& problem, const Settings& settings, Random random,
                       StopCheck check)
    : problem_(problem),
      settings_(settings),
      random_(random),
      check_(std::move(check)),
      kept_(settings.integer(reported_best)),
      packing_(problem),
      tabu_(problem.n),
      phase_best_(problem),
      times_packed_(problem.n) {}

void PaperSlave::take(const Order& order) {
  const bool given = !order.start.packed.empty();
  if (given || best_ < 0) {
    packing_ = Packing(problem_,
                       (given ? order.start : random_solution(problem_, random_, check_)).packed);
    check_();
    tabu_ = TabuList(problem_.n);
    begin_phase();
  }
  report_ = {.slave = order.slave, .strategy = order.strategy, .start_value = packing_.value()};
  note_solution();
  drops_left_ = settings_.integer(round_drops);
}

Outcome PaperSlave::search(const PaperMoves& moves, Work budget) {
  const Work pass_nanoseconds = 40 + Work{problem_.n} * (40 + problem_.m) / 12;
  Work nanoseconds = 0;
  while (busy() && nanoseconds < 1000 * budget) {
    nanoseconds += pass_nanoseconds * (next_exchange_ ? intensify(moves) : make_move(moves));
  }
  return {report_, 1 + nanoseconds / 1000, !busy()};
}

int PaperSlave::make_move(const PaperMoves& moves) {
  const Strategy& strategy = report_.strategy;
  moves.move(packing_, tabu_, strategy.drops, strategy.tenure, best_);
  note_solution();
  const auto& packed = packing_.solution().packed;
  for (int item = 0; item < problem_.n; ++item) times_packed_[item] += packed[item];
  ++moves_made_;
  drops_left_ -= strategy.drops;

  if (packing_.value() > phase_best_.value()) {
    begin_phase();
  } else if (++moves_without_gain_ >= strategy.patience) {
    packing_ = phase_best_;
    next_exchange_ = 0;
  }
  return strategy.drops + 2;
}

// One packed item's exchanges at each call; after the last, an oscillation.
int PaperSlave::intensify(const PaperMoves& moves) {
  int item = next_exchange_.value_or(0);
  while (item < problem_.n && !packing_.has(item)) ++item;
  if (item < problem_.n) {
    moves.exchange(packing_, item);
    note_solution();
    next_exchange_ = item + 1;
    --drops_left_;
    return 1;
  }
  const int greatest_depth = settings_.integer(oscillation_depth);
  if (greatest_depth > 0) {
    moves.oscillate(packing_, random_.between(1, greatest_depth), random_);
    note_solution();
  }
  if (++phases_ % settings_.integer(phases_per_region) == 0) {
    moves.diversify(packing_, tabu_, times_packed_, moves_made_, settings_.real(rare_share),
                    report_.strategy.tenure, random_);
    note_solution();
  }
  begin_phase();
  return 4;
}

void PaperSlave::begin_phase() {
  phase_best_ = packing_;
  moves_without_gain_ = 0;
  next_exchange_.reset();
}

void PaperSlave::note_solution() {
  const Solution& solution = packing_.solution();
  best_ = std::max(best_, solution.value);
  auto& found = report_.found;
  if (found.size() == kept_ && solution.value <= found.front().value) return;
  if (std::find(found.begin(), found.end(), solution) != found.end()) return;
  const auto no_worse = [&](const Solution& other) { return other.value >= solution.value; };
  found.insert(std::ranges::find_if(found, no_worse), solution);
  if (found.size() > kept_) found.erase(found.begin());
}

}  // namespace satchel::tabu
