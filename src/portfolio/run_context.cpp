#include "portfolio/run_context.hpp"

namespace satchel {

RunContext::RunContext(const Instance& instance, const SolveOptions& options,
                       const Transport& transport, const Observer& observer,
                       const StopCriteria& criteria, Postsolve& postsolve)
    : options(options),
      transport(transport),
      observer(observer),
      criteria(criteria),
      postsolve(postsolve),
      problem(postsolve.problem()),
      memory(plan_memory(instance, postsolve.presolved().size(), options, transport)),
      relaxation(problem, [&criteria] { return criteria.interrupted(); },
                 {memory.lp_bytes, criteria.lp_effort(transport.size()), criteria.stop_check()}),
      shared(problem, memory.pool_size, transport.rank(),
             [&criteria] { return criteria.seconds(); }),
      mailbox(transport.open_mailbox(options.work_limit.has_value())),
      consensus(transport.open_consensus()),
      between_pools(*mailbox->open(consecutive(transport.size()), false)),
      to_root(*mailbox->open(consecutive(transport.size()), false)),
      earlier_work(options.resumed != nullptr ? options.resumed->work : 0),
      random(Random(options.seed).stream(earlier_work).stream(transport.rank())) {
  if (!transport.is_root()) return;
  if (memory.reduced && observer.notice) {
    observer.notice("--memory-limit leaves some methods fewer threads, or none");
  }
  shared.on_step = [this](const Step& step) {
    this->postsolve.note_exact_value(pool().best());
    if (this->observer.improved) this->observer.improved(as_improvement(step));
  };
}

integer::Resources RunContext::integer_resources() const {
  // The heuristics' part of the spare memory, of which they need little on a small problem.
  constexpr double memory_share = 0.25;
  return {memory_share * static_cast<double>(memory.spare),
          [this] { return criteria.interrupted(); }};
}

Improvement RunContext::as_improvement(const Step& step) const {
  return {step.origin.seconds, postsolve.value(step.value), postsolve.bound(step.bound),
          step.origin.rank, role_name(options.methods, step.origin.role)};
}

void RunContext::write_answers(int count, Run& run) const {
  postsolve.write_answers(shared.pool().members(), shared.pool().bound(), count, run);
}

}  // namespace satchel
