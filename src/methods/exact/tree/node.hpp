// A node is a part of the solution space: the unit of work that threads and ranks hand each other,
// and that a checkpoint stores. Its meaning depends on the Problem alone, not on any LP or table.
#pragma once

#include <compare>
#include <cstddef>
#include <vector>

#include "bounds/relaxation.hpp"

namespace satchel::exact {

struct Decision {
  int item = 0;
  int packed = 0;  // 0 or 1

  // NOLINTNEXTLINE(modernize-use-nullptr): the check misreads a defaulted comparison
  auto operator<=>(const Decision&) const = default;
};

// The solutions that pack `count` items and obey the decisions. None is worth more than `bound`,
// leaving aside those at or below the threshold of the pass that the node belongs to.
struct Node {
  int count = any_count;
  Value bound = 0;
  std::vector<Decision> decisions;

  std::size_t bytes() const { return sizeof(Node) + decisions.size() * sizeof(Decision); }

  void fields(auto& io) { io(count, bound, decisions); }
};

// The highest bound among the nodes; -1 if there are none.
inline Value highest_bound(const std::vector<Node>& nodes) {
  Value highest = -1;
  for (const Node& node : nodes) highest = node.bound > highest ? node.bound : highest;
  return highest;
}

}  // namespace satchel::exact
