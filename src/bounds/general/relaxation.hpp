// The LP relaxation of a GeneralProblem, and the prices that its searches go by, each worked out
// when first asked for. In these LpSolutions an option's reduced cost is relative to the best of
// its group, and x is a share of the item's range. Where the rows are many and sparse, the LP is
// only approached (sparse/proximal.hpp), and solving it is left to the prover.
#pragma once

#include "bounds/general/node_lp.hpp"
#include "bounds/relaxation.hpp"
#include "bounds/sparse/proximal.hpp"

namespace satchel {

// Main thread only; the solutions that it returns stay valid, and any thread may read them.
class GeneralRelaxation {
 public:
  explicit GeneralRelaxation(
      const GeneralProblem& problem, std::function<bool()> interrupted = [] { return false; },
      std::int64_t most_effort = INT64_MAX)
      : problem_(problem), interrupted_(std::move(interrupted)), most_effort_(most_effort) {}

  const LpSolution& whole();  // its bound is -1 if it proves that no solution exists

  // The reduced cost at which about half as many changes are cheaper as there are tight rows.
  double temperature();
  const LpSolution& softened();  // see bounds/softening.hpp

 private:
  bool is_approached() const;
  ProximalPoint solve(const Domain& domain) const;

  const GeneralProblem& problem_;
  std::function<bool()> interrupted_;
  std::int64_t most_effort_;
  std::optional<LpSolution> whole_, softened_;
  std::optional<double> temperature_;
};

}  // namespace satchel
