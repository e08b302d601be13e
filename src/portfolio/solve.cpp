#include "portfolio/solve.hpp"

#include "portfolio/finish.hpp"
#include "portfolio/search_loop.hpp"

namespace satchel {
namespace {

// Collective. Null on every rank if any had to stop before it was done.
std::unique_ptr<Postsolve> presolve_in_time(const Instance& instance, const StopCriteria& criteria,
                                            const Transport& transport) {
  std::unique_ptr<Postsolve> postsolve;
  unless_overdue([&] { postsolve = std::make_unique<Postsolve>(instance, criteria.stop_check()); });
  if (transport.maximum(postsolve ? 0 : 1) != 0) postsolve.reset();
  return postsolve;
}

}  // namespace

Run solve(const Instance& instance, const SolveOptions& options, const Transport& transport,
          const Observer& observer, const StopToken& stop) {
  // Prepare: start the ranks' clocks together, check the input, and presolve.
  transport.barrier();
  const StopCriteria criteria(options, stop);
  require_solvable(instance);
  require_valid(options, instance, transport.size());
  const auto postsolve = presolve_in_time(instance, criteria, transport);
  if (!postsolve) return finish_without_search(instance, options, transport, criteria);
  RunContext context{options, transport, observer, criteria, *postsolve};
  Roles roles(context);

  const SearchEnd end = search(context, roles);

  return finish(context, roles, end);
}

}  // namespace satchel
