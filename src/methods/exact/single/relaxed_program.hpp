// The relaxed-list dynamic program, for items whose ratios are too alike for LP bounds to prune.
//
// It sweeps the items in order of weight, up and down by turns. A relaxed sweep keeps its list
// short by merging neighbours into points that are too good to be true, and stores it at intervals.
// The stored lists bound what those items can add, and so prune the sweeps that come the other way:
// first one over true states, which finds solutions, and then the next, wider, relaxed one.
#pragma once

#include <optional>
#include <vector>

#include "methods/exact/single/flip_history.hpp"
#include "methods/exact/single/program.hpp"
#include "methods/exact/single/reduction.hpp"

namespace satchel::single {

class RelaxedProgram : public Program {
 public:
  RelaxedProgram(const Problem& problem, const ProgramLimits& limits, Value incumbent);

 private:
  using Stored = std::vector<std::vector<Point>>;  // by items swept; empty where none is kept

  void step(Steps budget) override;
  template <class Entry>
  bool take_item(ParetoList<Entry>& list, Entry move, Steps budget);
  template <class Entry>
  void prune(ParetoList<Entry>& list);

  void rewind();
  void begin_relaxed_sweep();
  void step_relaxed(Steps budget);
  void begin_true_sweep();
  void step_true(Steps budget);
  void end_true_sweep();

  Value to_beat() const { return incumbent_ - open_.profit; }  // by the open items alone

  Reduction open_;  // its items are in the order of the present sweep
  std::uint64_t memory_;
  std::size_t max_width_;
  std::size_t width_;
  int sweeps_at_max_width_ = 0;
  std::size_t swept_ = 0;
  Wide surplus_ahead_ = 0;  // of the items not yet swept that have one
  Stored guide_;            // for the items not yet swept
  Stored stored_;
  std::size_t stride_ = 0;    // items between stored lists
  std::vector<Value> reach_;  // for each entry just pruned, the most that it can come to

  std::optional<ParetoList<Point>> relaxed_;  // one list or the other is at work
  std::optional<ParetoList<State>> true_;
  std::optional<FlipHistory> history_;
  Value lost_ = 0;  // the most that a state which the true sweep let go could have come to
};

}  // namespace satchel::single
