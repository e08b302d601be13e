// What the passes, the queue and the team need of a problem, of either kind, in order to prove it.
#pragma once

#include <memory>

#include "methods/exact/tree/node.hpp"
#include "search/role.hpp"

namespace satchel::exact {

struct Effort {
  std::int64_t nodes = 0;
  std::int64_t queries = 0;
  std::int64_t nanos = 0;  // counted, not timed: about a nanosecond each

  Effort& operator+=(const Effort& more) {
    nodes += more.nodes;
    queries += more.queries;
    nanos += more.nanos;
    return *this;
  }
};

// Adds a number to a hash. Checkpoints store such hashes.
inline std::uint64_t absorb(std::uint64_t hash, std::int64_t number) {
  return mix_bits(hash + 1) ^ number;
}

// One thread's depth-first search below one node at a time.
class NodeSearch {
 public:
  virtual ~NodeSearch() = default;

  // Solutions above `cutoff` are wanted. Only those above `level` too are sure to be found.
  virtual void set_cutoffs(Value level, Value cutoff) = 0;

  // It must be idle, and the node's count prepared. False, with nothing done, if the node's LP
  // would not fit in memory.
  virtual bool open(Node node) = 0;
  virtual void search(std::int64_t nanos) = 0;  // until it is idle, or has spent about so much more

  virtual bool idle() const = 0;
  virtual Value bound() const = 0;         // over what is still open; -1 if idle
  virtual std::int64_t nanos() const = 0;  // since the last collect
  virtual bool over_memory() const = 0;

  // Gives up open subtrees as nodes: those nearest the root, or all of them.
  virtual void shed_shallowest(std::vector<Node>& nodes) = 0;
  virtual void shed_all(std::vector<Node>& nodes) = 0;
  virtual void list_open(std::vector<Node>& nodes) const = 0;
  virtual void release_memory() = 0;  // and with it, whatever is still open

  // Main thread only. Offers the solutions to the pool, and returns the effort.
  virtual Effort collect() = 0;
};

// Main thread only. Its searches may run side by side while none of its functions is called.
class ProofSpace {
 public:
  virtual ~ProofSpace() = default;

  // A slice of what must come before the first node; 0 once that is done.
  virtual Work prepare_root() { return 0; }

  // The LP's bound, and how far under it the first pass should go.
  struct FirstPass {
    Value top;
    double depth;
  };
  virtual FirstPass first_pass() = 0;
  virtual std::vector<Node> cover(Value level) = 0;  // nodes that hold all solutions above it

  virtual std::unique_ptr<NodeSearch> make_search() = 0;
  virtual Work prepare(int count, Value threshold) = 0;  // the count may be any_count

  // Builds some of a table that has become worth having; 0 if there is none.
  virtual Work grow_tables(double work_to_come) = 0;  // on this rank

  // An episode of search around good solutions, which never affects the bound.
  virtual Work search_neighbourhoods() = 0;
  virtual std::int64_t neighbourhoods_searched() const = 0;

  virtual int item_count() const = 0;      // that a node may name
  virtual std::uint64_t hash() const = 0;  // of the problem; it reads every weight
  virtual Table record() const = 0;
};

}  // namespace satchel::exact
