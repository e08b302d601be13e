// Puts the ranks' accounts of a run together into its Run: trace, roles, records and state.
#pragma once

#include <vector>

#include "portfolio/history.hpp"
#include "portfolio/postsolve.hpp"

namespace satchel {

// What one rank has to say of the run so far.
struct RankReport {
  int rank = 0;
  double seconds = 0;  // by its own clock, which may be the one that ended the run
  std::vector<Event> events;
  std::vector<RoleUse> uses;
  std::vector<Table> records;
  std::vector<Table> state;

  void fields(auto& io) { io(rank, seconds, events, uses, records, state); }
};

Improvement as_improvement(const Step& step, const Postsolve& postsolve);

// `run` already holds its answers and its seconds. `earlier` is the run that it resumes, or null.
void write_accounts(const std::vector<RankReport>& accounts, const Postsolve& postsolve,
                    Value first_bound, const Run* earlier, Run& run);

}  // namespace satchel
