#include "portfolio/finish.hpp"

#include <limits>
#include <stdexcept>

#include "methods/exact/integer/ranking.hpp"
#include "model/ranking_record.hpp"
#include "model/verifier.hpp"
#include "portfolio/rank_reports.hpp"

namespace satchel {
namespace {

// The search for runners-up may take this much work, or this many times that of the proof.
constexpr Work runner_up_work = 500 * episode_work;
constexpr Work runner_up_proofs = 50;

Work work_left(const RunContext& context) {
  const auto& limit = context.options.work_limit;
  return limit ? *limit - context.total_work() : std::numeric_limits<Work>::max();
}

// If the Problem was rounded: searches the few answers left in doubt, on the exact numbers.
Work prove_as_written(RunContext& context) {
  if (context.postsolve.presolved().exact()) return 0;
  Run known;
  context.write_answers(1, known);
  if (known.optimal()) return 0;
  const Denoised& denoised = context.postsolve.denoised();
  integer::Ranking ranking = integer::rank_answers(
      denoised.instance(), {1, {known.x}, {}, work_left(context), context.for_integer_proofs});
  if (ranking.proved > 0) {
    const Wide optimum = verify(denoised.instance(), ranking.answers.front()).value;
    context.postsolve.add_bound(denoised.written_value(optimum));
  }
  context.postsolve.add_answers(std::move(ranking.answers));
  return ranking.work;
}

// A proof meets few answers, so the `keep` best need a search of their own.
Work find_runners_up(RunContext& context, RankReport& report) {
  const int keep = context.options.keep;
  Run known;
  context.write_answers(context.criteria.interrupted() ? 1 : keep, known);
  integer::Ranking ranking;
  if (known.optimal()) {
    const Instance& instance = context.postsolve.denoised().instance();
    const Work work = std::clamp(work_left(context), episode_work,
                                 std::max(runner_up_work, runner_up_proofs * context.total_work()));
    ranking = integer::rank_answers(
        instance, {keep, std::move(known.pool), verify(instance, known.x).value, work,
                   context.for_integer_proofs});
    context.postsolve.add_answers(std::move(ranking.answers));
  }
  report.records.push_back(ranking_record({ranking.proved, ranking.exhaustive}));
  return ranking.work;
}

// The search has proved its Problem. Returns the reason that stands if the Instance stays unproved.
StopReason finish_proof(RunContext& context, Roles& roles, RankReport& report) {
  roles.as_prover([&] { return prove_as_written(context); });
  if (context.options.keep > 1) roles.as_prover([&] { return find_runners_up(context, report); });
  report.uses = roles.uses();
  if (context.criteria.signalled()) return StopReason::signal;
  if (work_left(context) <= 0) return StopReason::work_limit;
  return context.criteria.interrupted() ? StopReason::time_limit : StopReason::finished;
}

void keep_if_better(const Instance& instance, const Counts& x, Run& run) {
  Verdict verdict = verify(instance, x);
  if (!verdict.feasible()) throw std::logic_error("the verifier refused an answer");
  if (!run.pool.empty() && verdict.value <= run.value) return;
  run.x = x;
  run.value = verdict.value;
  run.loads = std::move(verdict.loads);
  run.pool.insert(run.pool.begin(), x);
}

}  // namespace

Run finish(RunContext& context, Roles& roles, SearchEnd end) {
  context.mailbox->close();
  std::vector<RankReport> reports = gather_reports(context, roles);
  Run run;
  if (context.transport.is_root()) {
    if (end.integer_proof || context.pool.proved())
      end.reason = finish_proof(context, roles, reports.front());
    run = assemble_run(context, reports);
    run.end(end.reason);
  }
  run.stop_reason = broadcast(context.transport, run.stop_reason);
  return run;
}

Run finish_without_search(const Instance& instance, const SolveOptions& options,
                          const Transport& transport, const StopCriteria& criteria) {
  const bool signalled = transport.maximum(criteria.signalled() ? 1 : 0) != 0;
  Run run;
  if (transport.is_root()) {
    run = options.resumed != nullptr ? *options.resumed : Run{.bound = loose_bound(instance)};
    for (const Counts& x : options.starts) keep_if_better(instance, x, run);
    if (run.pool.empty()) {
      keep_if_better(instance,
                     instance.least.empty() ? Counts(instance.item_count()) : instance.least, run);
    }
    run.end(signalled ? StopReason::signal : StopReason::time_limit);
    run.seed = options.seed;
    run.seconds = criteria.seconds();
    if (run.trace.empty() || run.trace.back().value < run.value) {
      const Stage stage = options.starts.empty() ? presolve_stage : start_stage;
      run.trace.push_back({run.seconds, run.value, run.bound, 0, role_name({}, stage)});
      run.seconds_to_best = run.seconds;
    }
  }
  run.stop_reason = broadcast(transport, run.stop_reason);
  return run;
}

}  // namespace satchel
