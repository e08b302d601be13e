// The LP relaxation of a Problem, whole and on each hyperplane Σx = k, solved when first asked for.
// All ranks get the same results for the same budget, unless a solve is interrupted.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "bounds/lagrangian.hpp"
#include "bounds/sifting.hpp"
#include "model/problem.hpp"

namespace satchel {

inline constexpr int any_count = -1;  // in place of a count: items may be added and dropped

struct LpSolution {
  std::optional<int> count;  // empty for the whole relaxation
  Value bound = 0;           // safe: no solution on it is worth more; -1 if it holds none
  double item_sum = 0;       // Σx at the LP's point
  Duals duals;
  std::vector<float> reduced;  // for ranking items only; near zero for the basic ones
  std::vector<float> x;        // the LP's point
};

// Main thread only; the solutions that it returns stay valid, and any thread may read them.
class Relaxation {
 public:
  explicit Relaxation(const Problem& problem, std::function<bool()> interrupted = {},
                      LpBudget budget = {});
  ~Relaxation();

  const LpSolution& whole();
  const LpSolution& hyperplane(int count);  // count from 0 to n, or any_count

  // All items by falling profit per dual-weighted weight: the greedy order.
  const std::vector<int>& greedy_order();

  // The counts on which a solution could be worth more than `incumbent`, found by stepping
  // outward from the LP's own count; at most `limit`, highest bound first.
  struct OpenCounts {
    std::vector<int> counts;
    Value rest_bound;  // safe, over every count not listed; <= incumbent unless `limit` cut in
  };
  OpenCounts open_counts(Value incumbent, int limit);

 private:
  LpSolution describe(const Simplex& simplex, std::optional<int> count);
  Value tail_bound(int count, int direction);

  const Problem& problem_;
  std::function<bool()> interrupted_;
  LpBudget budget_;
  std::unique_ptr<WorkingLp> lp_;
  std::optional<Lagrangian> lagrangian_;
  std::optional<LpSolution> whole_;
  std::map<int, LpSolution> hyperplanes_;
  std::vector<int> greedy_order_;
};

}  // namespace satchel
