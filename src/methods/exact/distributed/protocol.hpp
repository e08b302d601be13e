// How a proof spreads over ranks. The coordinator sends batches of open nodes to the workers, and
// counts them as open until it has their results. A worker searches a batch for a while, then
// returns what is left of it, in smaller pieces. Each message carries any solution that the other
// side may lack, so the coordinator never learns that a node is closed before it has the solution.
#pragma once

#include <vector>

#include "methods/exact/tree/node.hpp"
#include "model/problem.hpp"

namespace satchel::exact {

// A recall asks for batches back. Its body is the last id that it covers.
enum class MessageKind { batch, result, recall };

struct NodeBatch {
  std::int64_t id = 0;
  Value level = 0;
  Value incumbent = 0;  // member 0's
  Value bound = 0;
  double work_to_finish = -1;
  std::vector<Solution> better;  // at most one
  std::vector<Node> nodes;

  void fields(auto& io) { io(id, level, incumbent, bound, work_to_finish, better, nodes); }
};

struct BatchResult {
  std::int64_t id = 0;
  Value dropped = -1;
  std::int64_t work = 0;
  std::vector<Solution> better;  // at most one
  std::vector<Node> nodes;

  void fields(auto& io) { io(id, dropped, work, better, nodes); }
};

}  // namespace satchel::exact
