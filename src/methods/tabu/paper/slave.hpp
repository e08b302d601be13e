// Niar and Fréville's slave. It moves until its patience runs out, intensifies from the best of
// that phase, and diversifies after every few phases. A round may take many episodes.
#pragma once

#include <optional>

#include "methods/tabu/paper/moves.hpp"
#include "methods/tabu/protocol.hpp"

namespace satchel::tabu {

class PaperSlave {
 public:
  PaperSlave(const Problem& problem, const Settings& settings, Random random, StopCheck check = {});

  // Begins a round. Without a start it goes on where it stopped, or from a random solution.
  void take(const Order& order);
  bool busy() const { return drops_left_ > 0; }

  // The report holds the round's B best so far, and is complete once the slave is no longer busy.
  Outcome search(const PaperMoves& moves, Work budget);

 private:
  int make_move(const PaperMoves& moves);  // these two return their passes over the items
  int intensify(const PaperMoves& moves);
  void begin_phase();
  void note_solution();

  const Problem& problem_;
  const Settings& settings_;
  Random random_;
  StopCheck check_;
  std::size_t kept_;
  Report report_;
  std::int64_t drops_left_ = 0;  // an exchange counts as one too, so that slaves end together

  Packing packing_;
  TabuList tabu_;
  Value best_ = -1;  // over all rounds
  Packing phase_best_;
  int moves_without_gain_ = 0;
  std::optional<int> next_exchange_;  // the item to try next, while intensifying
  std::int64_t phases_ = 0;
  std::vector<std::int64_t> times_packed_;
  std::int64_t moves_made_ = 0;
};

}  // namespace satchel::tabu
