// What one rank holds throughout one run, for its roles, the search loop and the finish to share.
#pragma once

#include "methods/exact/integer/pass.hpp"
#include "portfolio/memory_plan.hpp"
#include "portfolio/shared_pool.hpp"
#include "portfolio/stop_criteria.hpp"

namespace satchel {

// Called on rank 0, between episodes. Any may be empty.
struct Observer {
  std::function<void(const Improvement&)> improved;
  std::function<void(double seconds)> tick;        // often; for heartbeats and other polling
  std::function<void(const std::string&)> notice;  // the same text may come again
  std::function<void(const Run&)> checkpoint;      // verified, with no stop reason
};

enum RootMessage : int { rank_report_message, rank_notice_message };

struct RunContext {
  // Collective.
  RunContext(const Instance& instance, const SolveOptions& options, const Transport& transport,
             const Observer& observer, const StopCriteria& criteria, Postsolve& postsolve);

  Pool& pool() { return shared.pool(); }
  Work total_work() const { return earlier_work + std::max(agreed_work, own_work); }
  integer::Resources integer_resources() const;  // for the proofs on whole counts
  Improvement as_improvement(const Step& step) const;
  void write_answers(int count, Run& run) const;  // the best of the pool, verified

  const SolveOptions& options;
  const Transport& transport;
  const Observer& observer;
  const StopCriteria& criteria;
  Postsolve& postsolve;
  const Problem& problem;
  const MemoryPlan memory;
  Relaxation relaxation;
  SharedPool shared;
  const std::unique_ptr<Mailbox> mailbox;
  const std::unique_ptr<Consensus> consensus;
  Channel& between_pools;
  Channel& to_root;         // carries RootMessages
  const Work earlier_work;  // before a resumption
  const Random random;      // this rank's; each role takes a stream of it
  Work own_work = 0;
  Work agreed_work = 0;        // of all ranks, as of the last exchange
  std::int64_t exchanges = 0;  // rounds of the consensus
};

}  // namespace satchel
