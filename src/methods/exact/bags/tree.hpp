// Depth-first branch and price, a step at a time. Each node is bounded by the surrogate knapsack
// and then by the LP over patterns. It branches on the number of items, then on the count of a
// kind, and last on whether a bag holds a pattern. One thread uses it at a time.
//
// Where a pattern is not used, its parts are forbidden too: a solution with such a part is worth no
// less once the rest is moved in. So the nodes together hold an optimum, but not every solution.
#pragma once

#include <optional>

#include "methods/exact/bags/packer.hpp"
#include "methods/exact/bags/pricing.hpp"
#include "methods/exact/tree/node.hpp"

namespace satchel::multiple {

struct Strategy {
  bool dives = false;      // branch on patterns at once, which leads sooner to solutions
  bool heuristics = true;  // split the surrogate's items and round the LP, besides reaching leaves
};

class Tree {
 public:
  // The memory is for the surrogate knapsack.
  Tree(const Model& model, Strategy strategy, Random random, std::function<bool()> interrupted,
       std::uint64_t memory);
  static std::uint64_t bytes_for(const Model& model);  // without the open nodes
  static int decision_items(const Model& model);       // that a Node may name

  // Solutions above `cutoff` are wanted. Only those above `level` too are sure to be found.
  void set_cutoffs(Value level, Value cutoff);
  void suggest(const Loading& loading);  // its patterns, for the first LP
  void start_from(const Tree& other);    // its LP and its prices; this one must be idle

  void open(const exact::Node& node);  // the tree must be idle
  void step();                         // it must not be

  bool idle() const { return open_.empty(); }
  bool has_lp() const { return lp_.has_value(); }
  Value bound() const;  // over what is still open; -1 if idle
  std::size_t open_bytes() const;
  std::optional<Loading> take_best() { return std::exchange(best_, std::nullopt); }

  void list_open(std::vector<exact::Node>& nodes) const;
  void shed_shallowest(std::vector<exact::Node>& nodes);
  void close();

  Nanos effort = 0;
  std::int64_t nodes = 0;
  std::int64_t branchings = 0;
  std::int64_t closed = 0;  // nodes that were not branched on

 private:
  struct Move {     // the branch on a count that led to a node
    int side = -1;  // twice the kind, plus 1 if upward
    double distance = 0;
    double from = 0;  // the parent's LP value
  };
  struct Open {
    Subproblem subproblem;
    exact::Node node;
    Prices centre;  // those of the least bound so far
    Move move;
  };
  struct Average {
    double sum = 0;
    double count = 0;
  };
  enum class Stage { fresh, solving, seeking };  // of the last open node

  Value threshold() const { return std::max(level_, cutoff_); }
  bool apply(std::span<const exact::Branch> decisions, Subproblem& subproblem) const;
  void enter();
  bool bound_by_surrogate();
  void generate_patterns();
  bool price(double smoothing, bool thorough);
  void close_node();
  bool may_try_heuristic() const;
  void round_lp();
  void complete(Loading loading);
  void report(Loading loading);

  void branch();
  void learn(const Move& move, double value);
  int fractional_kind() const;
  void branch_on_count(int kind, double count);
  void branch_on_pattern(ClassPattern filled);
  void seek_pattern();
  void divide(const std::vector<exact::Branch>& first, Move first_move, Move second_move);

  const Model* model_;
  Strategy strategy_;
  Random random_;
  std::function<bool()> interrupted_;
  std::uint64_t memory_;
  Value level_ = -1;
  Value cutoff_ = -1;
  std::optional<Loading> best_;

  std::vector<Open> open_;  // the last is at work
  Stage stage_ = Stage::fresh;
  double centre_bound_ = 0;
  bool priced_ = false;  // at the node at work
  int rounds_ = 0;
  Nanos seeking_steps_ = 0;
  Prices first_centre_;
  std::vector<ClassPattern> found_;
  std::optional<PatternLp> lp_;
  Pricing pricing_;
  Packer packer_;
  Nanos search_effort_ = 0, heuristic_effort_ = 0;
  std::vector<Average> losses_;  // of LP value for each unit of distance, by side
  Average all_losses_;
};

}  // namespace satchel::multiple
