// Branch and bound for dense conflicts, without an LP. A node prices the surrogate row, and covers
// what is left of its candidates' profits by cliques, each of which can give a solution only one
// member. It branches only on the candidates that the cover reaches after it has passed the cutoff.
// All of it is in integers. One thread uses it at a time.
#pragma once

#include "methods/exact/sparse/conflict_graph.hpp"
#include "methods/exact/tree/node_search.hpp"

namespace satchel::exact {

class ConflictTree final : public NodeSearch {
 public:
  ConflictTree(const GeneralProblem& problem, const ConflictGraph& graph, Pool& pool);

  void set_cutoffs(Value level, Value cutoff) override;
  bool open(Node node) override;
  void search(std::int64_t nanos) override;
  Effort collect() override;

  bool idle() const override { return depth_ == 0; }
  Value bound() const override;
  std::int64_t nanos() const override { return effort_.nanos; }
  bool over_memory() const override {
    return false;
  }  // a frame is small, and a solution has few items
  void shed_shallowest(std::vector<Node>& nodes) override;
  void shed_all(std::vector<Node>& nodes) override;
  void list_open(std::vector<Node>& nodes) const override;
  void release_memory() override { depth_ = 0; }

 private:
  using Bits = std::vector<std::uint64_t>;
  // It packs the vertex, and none of those of the later children.
  struct Child {
    int vertex;
    Value bound;  // of it and all earlier children
  };
  struct Frame {
    Bits candidates;
    std::vector<Weight> slack;
    Value value = 0;
    std::int64_t room = 0;
    std::int64_t price = 0;  // that has suited this depth lately
    std::vector<Child> children;
    std::size_t begun = 0;  // the children from here on; the first of them is being searched
    std::size_t first = 0;  // those before it have been given away
  };
  struct Residue {
    std::int64_t profit;
    double size;  // by which it falls as the price rises
  };

  Value threshold() const { return std::max(level_, cutoff_); }
  bool has_open(const Frame& frame) const {
    return frame.begun > frame.first && frame.children[frame.begun - 1].bound > threshold();
  }
  bool pack(int vertex, Frame& frame) const;
  void expand(Value bound);
  void cover(Frame& frame, Value bound);
  void keep_solution(Value value);
  void list_children(int depth, std::size_t apart, std::vector<Node>& nodes) const;

  const GeneralProblem& problem_;
  const ConflictGraph& graph_;
  Pool& pool_;
  Value level_ = -1;
  Value cutoff_ = -1;
  std::vector<Branch> decisions_;  // of the node that was opened
  std::vector<Frame> frames_;
  int depth_ = 0;
  std::vector<Residue> residues_;
  Bits uncovered_, common_;
  std::vector<int> clique_;
  std::optional<Solution> found_;
  Effort effort_;
};

}  // namespace satchel::exact
