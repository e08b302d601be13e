// The steps of Niar and Fréville's slave: its move, two intensifications and diversification. Each
// takes a feasible packing to another, and costs a few passes over the items.
#pragma once

#include <cstdint>
#include <vector>

#include "model/problem.hpp"
#include "model/random.hpp"

namespace satchel::tabu {

// An item that has moved may not move back for a while.
class TabuList {
 public:
  explicit TabuList(int items) : free_at_(items) {}

  bool holds(int item) const { return free_at_[item] > now_; }
  void hold(int item, int moves) { free_at_[item] = now_ + 1 + moves; }  // beyond the present one
  void tick() { ++now_; }

 private:
  std::vector<std::int64_t> free_at_;
  std::int64_t now_ = 0;
};

// Any thread may use one.
class PaperMoves {
 public:
  explicit PaperMoves(const Problem& problem, StopCheck check = {});

  // Drops `drops` items, each the heaviest for its profit in the row of least slack, then adds
  // until nothing fits. A tabu item is added only if that beats `best`.
  void move(Packing& packing, TabuList& tabu, int drops, int tenure, Value best) const;

  // Exchanges a packed item for the most profitable better one that fits in its place, if any.
  void exchange(Packing& packing, int item) const;

  // Adds `depth` items past the capacities, then drops by total weight per profit until feasible.
  void oscillate(Packing& packing, int depth, Random& random) const;

  // Forces out items packed in more than 1 - `rare` of the `moves` so far, forces in ones packed in
  // less than `rare` of them, and holds both, and no others, for `tenure`.
  void diversify(Packing& packing, TabuList& tabu, const std::vector<std::int64_t>& times_packed,
                 std::int64_t moves, double rare, int tenure, Random& random) const;

 private:
  int heaviest_in_tightest_row(const Packing& packing, const TabuList& tabu) const;  // or -1

  const Problem& problem_;
  StopCheck check_;
  std::vector<int> adding_order_;  // by falling profit per share of the capacities
  std::vector<int> total_order_;   // by falling profit per total weight
};

// Nothing more fits in it.
Solution random_solution(const Problem& problem, Random& random, const StopCheck& check = {});

}  // namespace satchel::tabu
