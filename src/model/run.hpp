// All that one run of the solver leaves behind, finished or not, in the Instance's terms.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "model/instance.hpp"
#include "model/table.hpp"

namespace satchel {

// A better value or a lower bound. Both are in the profits' units.
struct Improvement {
  double seconds = 0;
  Wide value = 0;
  Wide bound = 0;
  int rank = 0;
  std::string role;  // a method's name, or "presolve", "greedy", "relaxation" or "start"

  void fields(auto& io) { io(seconds, value, bound, rank, role); }
};

// What one role did on one rank.
struct RoleUse {
  int rank = 0;
  std::string role;
  double seconds = 0;
  std::int64_t work = 0;
  std::int64_t improvements = 0;
  std::string device;  // "cpu", or the GPU's name

  void fields(auto& io) { io(rank, role, seconds, work, improvements, device); }
};

struct Run {
  Counts x;                  // verified
  Wide value = 0;            // in the profits' units
  Wide bound = 0;            // no solution is worth more
  std::vector<Wide> loads;   // in each row's units
  std::vector<Counts> pool;  // verified, distinct, best first; the first is x
  // "proof", "time_limit", "work_limit", "target", "gap", "finished" (the method's own end),
  // "signal", or "running" in a checkpoint.
  std::string stop_reason;
  std::uint64_t seed = 0;
  double seconds = 0;  // like work and the trace, counted through every resumption
  double seconds_to_best = 0;
  std::int64_t work = 0;
  std::vector<Improvement> trace;  // bounded in length
  std::vector<RoleUse> roles;
  std::vector<Table> records;  // the roles' own, each with a leading "rank" column
  std::vector<Table> state;    // what the roles need in order to go on

  bool optimal() const { return value == bound; }

  void fields(auto& io) {
    io(x, value, bound, loads, pool, stop_reason, seed, seconds, seconds_to_best, work, trace,
       roles, records, state);
  }
};

// 100 (bound - value) / max(|bound|, |value|), and 0 when they meet.
inline double gap_percent(Wide value, Wide bound) {
  if (value >= bound) return 0;
  return 100 * static_cast<double>(bound - value) /
         static_cast<double>(bound > -value ? bound : -value);
}

}  // namespace satchel
