// What a tabu master and its slaves say to each other. A rank may have several slaves.
#pragma once

#include <algorithm>
#include <vector>

#include "search/role.hpp"

namespace satchel::tabu {

enum MessageKind : int { order_message, report_message };

struct Strategy {
  int tenure = 0;
  int core_size = 0;
  double noise = 0;
  double penalty = 1;
  double reduced_cost_weight = 0;
  int cooling = 0;   // push walk: which of its schedules
  int drops = 0;     // paper preset: items dropped in a move
  int patience = 0;  // paper preset: moves without improvement before it intensifies
};

struct Order {
  int slave = 0;
  int serial = 0;  // rises with each order to a slave, so a late one is known as stale
  Strategy strategy;
  int count = any_count;
  Solution start;   // with no items: start afresh, near the LP's point
  Solution guide;   // for a near walk with a start: a second parent
  double pull = 0;  // towards the side on which both parents have an item, in temperatures

  void fields(auto& io) { io(slave, serial, strategy, count, start, guide, pull); }
};

struct Report {
  int slave = 0;
  Strategy strategy;
  int count = any_count;
  Value start_value = -1;       // -1 after a fresh start
  std::vector<Solution> found;  // the best few, best last
  int slaves = 0;               // paper preset: of the sender, so the master knows a round's end

  void fields(auto& io) { io(slave, strategy, count, start_value, found, slaves); }
};

struct Outcome {
  Report report;
  Work work = 0;
  bool complete = true;        // false while a near walk or a paper slave's round goes on
  std::vector<Solution> near;  // of a GeneralProblem: overloaded points, for want of a solution
};

// One rank's slaves.
class Slaves {
 public:
  virtual ~Slaves() = default;

  virtual void take(Order order) = 0;
  virtual std::vector<Outcome> search() = 0;  // one episode
  virtual bool finished() const { return false; }
};

// The first episodes are short: an easy problem needs no more, and the prover waits for a value.
inline double effort_of_episode(int episode) {
  constexpr int short_episodes = 3;
  return 1.0 / (1 << std::max(0, short_episodes - episode));
}

inline bool improves_on_start(const Report& report) {
  return !report.found.empty() && report.found.back().value > report.start_value;
}

}  // namespace satchel::tabu
