// What one rank holds throughout one run, for its roles, the search loop and the finish to share.
#pragma once

#include "methods/exact/integer/pass.hpp"
#include "portfolio/paths/path.hpp"
#include "portfolio/roles/memory_plan.hpp"
#include "portfolio/sharing/shared_pool.hpp"
#include "portfolio/stop_criteria.hpp"

namespace satchel {

// Called on rank 0, between episodes. Any may be empty.
struct Observer {
  std::function<void(const Improvement&)> improved;
  std::function<void(double seconds)> tick;           // often; for heartbeats and other polling
  std::function<void(const std::string&)> notice;     // the same text may come again
  std::function<void(const Run&)> checkpoint;         // verified, with no stop reason
  std::function<void(const std::string&)> structure;  // one line on what presolve found

  void tell_structure(const std::string& text) const {
    if (structure && !text.empty()) structure(text);
  }
};

enum RootMessage : int { rank_report_message, rank_notice_message };

// Making one is collective. The first five members are given, and the others follow from them.
struct RunContext {
  const SolveOptions& options;
  const Transport& transport;
  const Observer& observer;
  const StopCriteria& criteria;
  Path& path;

  Postsolve& postsolve = path.postsolve();
  const PresolvedSize size = postsolve.size();
  const MemoryPlan memory = plan_memory(postsolve.instance(), size, options, transport);
  const std::function<bool()> interrupted = [this] { return criteria.interrupted(); };
  SharedPool shared{path.make_pool(memory.pool_size), transport.rank(),
                    [this] { return criteria.seconds(); }};
  Pool& pool = shared.pool();
  const std::unique_ptr<Mailbox> mailbox = transport.open_mailbox(options.work_limit.has_value());
  const std::unique_ptr<IncumbentExchange> exchange = transport.open_exchange();
  Channel& between_pools = *mailbox->open(consecutive(transport.size()), false);
  Channel& to_root = *mailbox->open(consecutive(transport.size()), false);  // for RootMessages
  const Work earlier_work = options.resumed != nullptr ? options.resumed->work : 0;
  const Random random = Random(options.seed).stream(earlier_work).stream(transport.rank());
  // They borrow the heuristics' quarter of the spare memory, which a small problem leaves unused.
  const integer::Resources for_integer_proofs{static_cast<double>(memory.spare) / 4, interrupted};
  Work own_work = 0;
  Work agreed_work = 0;  // of all ranks, as of the last exchange
  std::int64_t exchanges = 0;

  Work total_work() const { return earlier_work + std::max(agreed_work, own_work); }
  Work work_left() const {
    return options.work_limit ? *options.work_limit - total_work() : most_work;
  }

  Improvement as_improvement(const Step& step) const {
    return {step.origin.seconds, postsolve.value(step.value), postsolve.bound(step.bound),
            step.origin.rank, role_name(options.methods, step.origin.role)};
  }

  void write_answers(int count, Run& run) const {
    postsolve.write_answers(pool.members(), pool.bound(), count, run);
    if (!pool.near_points().empty() && run.status() == Status::unknown)
      run.nearest = postsolve.expand(pool.near_points().front().point);
  }
};

}  // namespace satchel
