// The parts of a GeneralProblem that this rank has worked on: one for each item count, or one for
// all. Each has its LP's prices, the core that a threshold leaves free, and a table for that core,
// which grows with the work done there.
//
// Where counts are searched apart, the prover's problem has one more item: the count itself, which
// two more rows tie to the others. A node may limit it like any item.
#pragma once

#include <map>

#include "methods/exact/general/move_table.hpp"
#include "methods/exact/options.hpp"
#include "methods/exact/sparse/root_cuts.hpp"
#include "methods/exact/tree/node.hpp"

namespace satchel::exact {

struct GeneralCore {
  GeneralCore(const GeneralProblem& whole, const Domain& domain);

  Restriction part;
  std::vector<int> place;            // of each of the whole problem's items in it, or -1
  std::unique_ptr<MoveTable> table;  // built, or null
};

// Main thread only, but any thread may use the const functions while nothing else is called.
class Regions {
 public:
  Regions(const GeneralContext& context, const Options& options);

  // A slice of the LP and the cuts of a sparse problem; 0 once they are done. Only then may the
  // regions be asked for.
  Work prepare_root();

  const GeneralProblem& problem() const { return root_ ? root_->problem() : uncut_problem(); }
  const GeneralProblem& uncut_problem() const { return counted_ ? *counted_ : context_.problem; }
  bool has_counts() const { return counted_.has_value(); }
  int count_item() const { return context_.problem.n; }

  Value bound(int count) { return region(count).bound; }  // the count may be any_count, as below
  Value bound_within(Branch limit);                       // on the count
  double move_cost(int count, int rank);  // of the move that is so many from the cheapest

  Work prepare_core(int count, Value threshold);
  // Null if nothing there beats the threshold.
  std::shared_ptr<const GeneralCore> core(int count) const { return regions_.at(count).core; }

  void charge(int count, std::int64_t nanos) { regions_.at(count).nanos += nanos; }
  void give_up_table(int count);
  Work grow_tables(double work_to_come);

  Table record() const;

 private:
  struct Region {
    Value bound = -1;
    std::vector<double> prices;
    int tight_rows = 0;
    std::shared_ptr<GeneralCore> core;
    Value core_threshold = max_total;
    bool may_grow = true;
    std::size_t asked_entries = 0;  // of the core's last table
    std::size_t entries = 0;
    int table_choices = 0;
    std::int64_t nanos = 0;
  };

  Region& region(int count);
  Region relax(std::optional<Domain> domain);
  std::optional<Domain> domain_of(int count) const;
  std::size_t entries_earned(const Region& own, double forecast) const;
  Work build_table(Region& own, std::size_t entries);

  const GeneralContext& context_;
  const Options& options_;
  std::optional<GeneralProblem> counted_;
  std::optional<RootCuts> root_;
  std::unique_ptr<NodeLp> lp_;
  NodeLp::Basis root_basis_;
  std::map<int, Region> regions_;
  std::map<Branch, Value> tail_bounds_;
  Work uncharged_ = 0;
};

}  // namespace satchel::exact
