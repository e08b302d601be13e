#include "portfolio/finish.hpp"

#include <algorithm>
#include <stdexcept>

#include "model/presolve/presolve.hpp"
#include "model/verifier.hpp"
#include "portfolio/rank_reports.hpp"

namespace satchel {
namespace {

// The search has proved its problem: this reason stands if the Instance stays unproved.
StopReason reason_after_proof(const RunContext& context) {
  if (context.criteria.signalled()) return StopReason::signal;
  if (context.work_left() <= 0) return StopReason::work_limit;
  return context.criteria.interrupted() ? StopReason::time_limit : StopReason::finished;
}

// With every item at its better limit, which may take the rows to find.
Wide bound_by_limits(const Instance& instance) {
  Wide bound = 0;
  for (int item = 0; item < instance.item_count(); ++item) {
    const Wide value = instance.value_of(item);
    const Wide limit = value > 0 ? instance.most_of(item) : instance.least_of(item);
    if (magnitude(limit) > 1 << 20 || magnitude(value) > INT64_MAX) {
      const Tightened model = tighten(instance);
      return model.infeasible ? 0 : model.loose_bound;  // with no solution, any bound holds
    }
    bound += value * limit;
  }
  return bound;
}

void keep_if_better(const Instance& instance, const Counts& x, Run& run) {
  Verdict verdict = verify(instance, x);
  if (!verdict.feasible()) throw std::logic_error("the verifier refused an answer");
  if (!run.pool.empty() && verdict.value <= run.value) return;
  run.x = x;
  run.nearest.clear();
  run.value = verdict.value;
  run.loads = std::move(verdict.loads);
  run.pool.insert(run.pool.begin(), x);
}

}  // namespace

Run finish(RunContext& context, Roles& roles, StopReason reason) {
  context.mailbox->close();
  std::vector<RankReport> reports = gather_reports(context, roles);
  Run run;
  if (context.transport.is_root()) {
    std::vector<int> conflicting_rows;
    if (context.path.is_proved_aside() || context.pool.proved()) {
      conflicting_rows = context.path.finish_proof(reports.front().records);
      reports.front().uses = roles.uses();
      reason = reason_after_proof(context);
    }
    run = assemble_run(context, reports);
    run.conflicting_rows = std::move(conflicting_rows);
    run.end(reason);
  }
  run.stop_reason = broadcast(context.transport, run.stop_reason);
  return run;
}

Run finish_without_search(const Instance& instance, const SolveOptions& options,
                          const Transport& transport, const StopCriteria& criteria) {
  const bool signalled = transport.maximum(criteria.signalled() ? 1 : 0) != 0;
  Run run;
  if (transport.is_root()) {
    const bool packing = is_knapsack(instance);
    const Wide bound = packing ? loose_bound(instance) : bound_by_limits(instance);
    run = options.resumed != nullptr ? *options.resumed : Run{.value = no_value, .bound = bound};
    for (const Counts& x : options.starts) keep_if_better(instance, x, run);
    const Counts least = instance.least.empty() ? Counts(instance.item_count()) : instance.least;
    if (run.pool.empty() && std::ranges::count(least, -unlimited) == 0 &&
        verify(instance, least).feasible())
      keep_if_better(instance, least, run);
    run.end(signalled ? StopReason::signal : StopReason::time_limit);
    run.seed = options.seed;
    run.seconds = criteria.seconds();
    if (run.has_solution() && (run.trace.empty() || run.trace.back().value < run.value)) {
      const Stage stage = options.starts.empty() ? presolve_stage : start_stage;
      run.trace.push_back({run.seconds, run.value, run.bound, 0, role_name({}, stage)});
      run.seconds_to_best = run.seconds;
    }
  }
  run.stop_reason = broadcast(transport, run.stop_reason);
  return run;
}

}  // namespace satchel
