// How a proof spreads over ranks. Member 0 lends batches of open nodes, and counts them as open
// until they come back. A borrower works on a batch for a while, then returns what is left of it,
// in smaller pieces. A batch or a return also carries any solution that the other side may lack, so
// member 0 never learns that a node is closed before it has the solution that closed it.
#pragma once

#include <vector>

#include "methods/exact/tree/node.hpp"
#include "model/problem.hpp"

namespace satchel::exact {

enum class MessageKind {
  batch,
  result,
  recall
};  // a recall's body is the last batch id that it covers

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
