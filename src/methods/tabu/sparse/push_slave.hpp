// The slave's search on a problem of rules: one push walk that cools as it goes, over as many
// episodes as it takes. Where no core can be had, it is a chain of short walks on windows around
// its point.
#pragma once

#include <array>

#include "methods/tabu/protocol.hpp"
#include "methods/tabu/sparse/push_cores.hpp"

namespace satchel::tabu {

// Temperatures are in typical merits. The items' sizes and the density of the rules decide which of
// these does best, so the master tries them all.
struct PushSchedule {
  bool kicks;
  double temperature;  // at first
  double cooling;      // the share of that which is left at the end
  double thrift;
};
inline constexpr std::array<PushSchedule, 5> push_schedules{{{true, 0.25, 0.3, 0.25},
                                                             {false, 0.55, 0.6, 0},
                                                             {true, 0.5, 0.35, 0.15},
                                                             {true, 0.11, 0.35, 0.45},
                                                             {false, 0.3, 0.5, 0}}};

// Any one thread may use it.
class PushSlave {
 public:
  PushSlave(const GeneralProblem& problem, const LpSolution& lp, const CostOrder& order);

  bool walking() const { return walk_ != nullptr; }  // it goes on with its last order

  // One episode, scaled by `effort`. The core, which may be null, is that of a new order.
  Outcome search(const Order& order, const PushCore* core, double effort, Random random);

 private:
  void begin(const Order& order, const PushCore* core, Random& random);
  void cool(std::int64_t nanos, Random& random);
  void advance(PushWalk& walk, std::int64_t nanos, double progress, Random& random) const;
  void walk_window(Random& random);
  bool take(const Subproblem& part, const Counts& x);

  const GeneralProblem& problem_;
  const LpSolution& lp_;
  const CostOrder& order_;
  std::optional<NeighbourhoodMaker> maker_;
  Point point_;
  Report report_;

  const PushCore* core_ = nullptr;
  std::unique_ptr<PushWalk> walk_;
  double first_temperature_ = 0;
  std::int64_t length_ = 0;  // of the walk, like the next in nanoseconds
  std::int64_t spent_ = 0;   // on all walks
  std::int64_t nanos_ = 0;   // in this episode
  Value reported_ = -1;      // of the walk's own values
  double window_items_;
};

}  // namespace satchel::tabu
