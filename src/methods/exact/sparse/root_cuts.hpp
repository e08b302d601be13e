// Solves the LP of a sparse problem a slice at a time, and then tightens it by rounds of cuts.
#pragma once

#include "bounds/general/node_lp.hpp"
#include "bounds/sparse/cuts.hpp"

namespace satchel::exact {

class RootCuts {
 public:
  RootCuts(const GeneralProblem& problem, std::function<bool()> interrupted);

  // Works for about so long, and returns what it took. Cuts go on while they close some of the gap
  // to the incumbent.
  std::int64_t step(std::int64_t nanos, Value incumbent);

  bool done() const { return done_; }
  Value bound() const { return bound_; }  // safe at any time; -1 if there is no solution

  // Once done: the problem with the cuts that bind, and the prices of its rows.
  const GeneralProblem& problem() const { return tightened_ ? *tightened_ : plain_; }
  const std::vector<double>& prices() const { return prices_; }
  std::size_t cut_count() const { return cuts_.size(); }

 private:
  void begin_round(std::unique_ptr<GeneralProblem> problem);
  bool add_cuts(std::int64_t& nanos);
  void keep_binding_cuts(bool any);

  const GeneralProblem plain_;  // with tighter rows, and no cuts
  std::function<bool()> interrupted_;
  std::vector<Cut> cuts_;
  std::unique_ptr<GeneralProblem> tightened_;
  std::unique_ptr<Domain> domain_;
  std::unique_ptr<NodeLp> lp_;
  std::vector<double> prices_, plain_prices_;
  std::vector<double> objectives_;  // after each round
  Value bound_;
  bool done_ = false;
};

}  // namespace satchel::exact
