// The prover's search on a GeneralProblem while the proof is out of reach. It holds most of a good
// solution, frees some cheap moves, and has the tree settle those. Until there is a solution, one
// thread dives through the whole problem instead. Quantities are also searched outward from
// the LP's point. None of this affects the bound.
#pragma once

#include "methods/exact/general/tree.hpp"
#include "methods/exact/options.hpp"
#include "search/general/outward_search.hpp"

namespace satchel::exact {

class MoveNeighbourhoods {
 public:
  MoveNeighbourhoods(const GeneralContext& context, const Options& options)
      : context_(context), options_(options) {}

  Work search();  // one episode
  std::int64_t searched() const { return searched_; }

 private:
  struct Tally {
    int closed = 0;
    int cut_short = 0;
    std::int64_t nanos = 0;
    std::vector<Solution> found;
  };

  Value keep(const Counts& x, Value value, Tally& tally) const;
  void dive(Tally& tally);
  void search_outward(Tally& tally);
  void search_around(Point& centre, const LpSolution& lp, Tally& tally, Random& random) const;

  const GeneralContext& context_;
  const Options& options_;
  std::unique_ptr<GeneralTree> diving_;
  std::optional<OutwardSearch> outward_;
  Tally* dive_tally_ = nullptr;
  double moves_ = 40;  // in a neighbourhood: more if most are closed in time, and otherwise fewer
  std::int64_t searched_ = 0;
  std::uint64_t streams_ = 0;
};

}  // namespace satchel::exact
