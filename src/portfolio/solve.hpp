// One run of the solver, from an Instance to a verified answer, on a group of ranks.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "cluster/group.hpp"
#include "cluster/signals.hpp"
#include "model/run.hpp"
#include "search/role.hpp"

namespace satchel {

// The methods that --method can name besides "auto", with their parameters.
const std::vector<Method>& all_methods();

struct RoleShare {
  std::string method;
  int ranks = 0;
};

struct SolveOptions {
  std::string method = "auto";
  std::vector<RoleShare> roles;  // a fixed split for "auto"; the ranks sum to the group's size
  Settings settings;
  std::optional<double> time_limit = 10;  // seconds, those before a resumption included
  std::optional<Work> work_limit;         // over all ranks; makes the run reproducible
  std::optional<Decimal> target;
  std::optional<double> gap_percent;
  std::uint64_t seed = 1;
  int threads = 1;
  Device device = Device::automatic;
  int local_rank = 0;
  std::uint64_t memory_limit = 1 << 30;  // bytes a rank
  int keep = 1;                          // the least number of solutions that the pool holds
  std::optional<double> checkpoint_every;
  std::vector<Counts> starts;    // feasible answers to begin from
  const Run* resumed = nullptr;  // an unfinished run to go on with, the same on every rank
  std::function<bool()> signalled = signal_received;  // any thread may ask; once true, it stays so
  // Seconds after the limit or a signal in which a long step may still end by itself. They let a
  // run that is stopped at once presolve a large problem, and pack it greedily.
  double grace = 0.25;
};

// Called on the group's rank 0, between episodes. Any may be empty.
struct Observer {
  std::function<void(const Improvement&)> improved;
  std::function<void(double seconds)> tick;        // often; for heartbeats and other polling
  std::function<void(const std::string&)> notice;  // the same text may come again
  std::function<void(const Run&)> checkpoint;      // verified, with stop_reason "running"
};

// Collective. The instance must have passed require_solvable. Only rank 0 gets the whole Run; the
// others get its stop_reason. A signal on any rank ends the run on all, with stop_reason "signal".
Run solve(const Instance& instance, const SolveOptions& options, const Group& group,
          const Observer& observer = {});

}  // namespace satchel
