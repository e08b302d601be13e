// One thread's map step on a GeneralProblem: a chain of neighbourhoods, each solved exactly around
// the point that the last one left. It emits each change that gains, under its seed.
#pragma once

#include "search/role.hpp"
#include "search/sparse/exact_search.hpp"
#include "search/sparse/neighbourhood.hpp"

namespace satchel::mapreduce {

class ExactMapper {
 public:
  ExactMapper(const GeneralContext& context, const CostOrder& order, ExactSearchMaker make_search,
              Random random);

  // Main thread only. It starts from the pool, and goes back there if it falls behind.
  void consult_pool();
  void merge(const Change& change);  // another mapper's, if it still applies

  struct Output {
    std::vector<Change> changes;
    std::optional<Solution> best;  // the point, if it has changed
    std::optional<Solution> near;  // for want of a solution
    std::int64_t settled = 0;      // neighbourhoods
    std::int64_t cut_short = 0;
    std::int64_t nanos = 0;
  };
  Output map(std::int64_t nanos);

  int neighbourhood_items() const { return static_cast<int>(items_); }

 private:
  void seek_solution(std::int64_t nanos);
  int draw_seed(bool guided);
  void begin_neighbourhood();
  void end_neighbourhood();

  const GeneralContext& context_;
  const GeneralProblem& problem_;
  const CostOrder& order_;
  const LpSolution& lp_;
  double temperature_;
  ExactSearchMaker make_search_;
  Random random_;
  NeighbourhoodMaker maker_;

  Point point_;
  Point guide_;
  std::vector<int> differences_;  // from the guide, as of the last look at the pool
  bool is_unsaved_ = false;       // the point is worth keeping, and the output lacks it
  double items_;

  Subproblem small_;
  std::unique_ptr<ExactSearch> search_;
  std::int64_t nanos_left_ = 0;  // for that search
  std::int64_t nanos_since_gain_ = 0;
  Output output_;
};

}  // namespace satchel::mapreduce
