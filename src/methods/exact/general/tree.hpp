// Depth-first LP branch and bound on a GeneralProblem, a step at a time. Each node propagates its
// limits, solves its LP, evaluates the prices exactly, and fixes what the budget cannot pay for.
// With a table it branches only outside it, and leaves the small subtrees to the join. One thread
// uses it at a time.
#pragma once

#include <optional>

#include "bounds/general/node_lp.hpp"
#include "methods/exact/general/move_join.hpp"
#include "methods/exact/tree/node_search.hpp"

namespace satchel::exact {

class GeneralTree {
 public:
  // Takes a solution above the cutoff, perhaps more than once, and returns the new cutoff. If that
  // stays below the solution's value, the search goes on to every other solution above it.
  using Visit = MoveJoin::Found;

  GeneralTree(const GeneralProblem& problem, Visit visit, std::function<bool()> interrupted,
              int direct_sets = 1);

  // Solutions above `cutoff` are wanted. Only those above `level` too are sure to be found.
  void set_cutoffs(Value level, Value cutoff);

  // The tree must be idle. The node's count means nothing here.
  void open(const Node& node, const MoveTable* table = nullptr);
  void step(const MoveTable* table = nullptr);  // the tree must not be idle

  // Opens the whole problem and steps. False if it stopped short, at `nanos` or on an interruption.
  bool search_all(std::int64_t nanos);

  bool idle() const { return depth_ == 0 && !unfinished_; }
  Value bound(int from_depth = 0) const;  // over what is still open; -1 if idle
  std::size_t bytes() const;

  // The open subtrees, with only the decisions made since `open`.
  void list_open(std::vector<Node>& nodes) const;
  void shed_shallowest(std::vector<Node>& nodes);
  void close();
  void release_memory();

  Effort effort;
  bool table_failed = false;  // a lookup gave up: the table does not suit these numbers

 private:
  struct Child {
    Branch branch;
    Value bound;
    double distance;  // from the LP's point
  };
  struct Frame {
    std::size_t mark = 0;  // of the domain
    NodeLp::Basis basis;
    double objective = 0;
    std::vector<Child> children;  // still open; the last is next
    Branch current;               // of the child being searched
  };
  struct Average {
    double sum = 0;
    double count = 0;
  };

  Value threshold() const { return std::max(level_, cutoff_); }
  void expand(Value bound, const Child* from, const MoveTable* table);
  bool solve_lp(const Child* from);
  void try_lp_point();
  Value report(const Counts& x, Value value);
  bool join(Value bound, const MoveTable& table);
  int most_direct_sets() const;
  double expected_loss(Branch branch, double distance) const;
  bool branch_on_fraction(Value bound);
  void branch_on_any(Value bound);
  void halve(int item, Value bound);
  void push_frame(Value bound, Branch first, double distance);
  Value bound_with(Value bound, Branch branch) const;
  void finish_step();
  Node node_at(int depth, Value bound) const;
  void list_children(int depth, std::vector<Node>& nodes) const;

  const GeneralProblem& problem_;
  Visit visit_;
  std::function<bool()> interrupted_;
  int direct_sets_;
  Value level_ = -1;
  Value cutoff_ = -1;

  Domain domain_;
  std::unique_ptr<NodeLp> lp_;
  SafeBound prices_;
  bool has_points_;  // as far as propagation at the root can tell
  std::size_t root_mark_;
  std::optional<NodeLp::Basis> root_basis_;
  std::vector<Frame> frames_;
  int depth_ = 0;
  std::ptrdiff_t root_depth_ = 0;  // the decisions of the node that was opened
  int lp_depth_ = 0;  // the LP still has the basis of the frame at this depth; 0 for none
  std::optional<Value> unfinished_;  // the bound of the node whose LP needs more steps
  std::vector<Average> losses_;      // for each unit of distance, by item and direction
  std::array<Average, 2> all_losses_{};
  MoveJoin join_;
  std::int64_t recent_sets_ = 1;
  std::int64_t recent_nanos_ = 1;
  Counts x_;
  std::vector<Weight> slack_;
};

}  // namespace satchel::exact
