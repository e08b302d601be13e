#include "methods/exact/distributed/prover.hpp"

namespace satchel::exact {
namespace {

constexpr double work_within_reach = 60e6;  // a minute, for each thread of the team

// Episodes of the proof between two of neighbourhood search, after one that paid and otherwise.
constexpr int pause_after_gain = 2;
constexpr int pause_after_miss = 10;

}  // namespace

Prover::Prover(const ProverSetup& setup)
    : context_(setup.environment),
      options_(setup.options),
      space_(setup.make_space(options_)),
      queue_(context_, options_, *space_) {}

Work Prover::episode() {
  if (context_.pool.proved()) return 0;
  if (neighbourhoods_due()) {
    const Value before = context_.pool.incumbent();
    const Work work = space_->search_neighbourhoods();
    search_paid_ = context_.pool.incumbent() > before || context_.pool.empty();
    episodes_since_search_ = 0;
    return work;
  }
  Work spent = 0;
  while (spent < options_.episode * context_.threads && !context_.pool.proved() &&
         !context_.interrupted()) {
    const Work work = advance();
    if (work == 0) break;
    spent += work;
  }
  if (spent > 0) ++episodes_since_search_;
  return spent;
}

bool Prover::neighbourhoods_due() {
  if (options_.paper) return false;
  if (stalled()) return true;
  return episodes_since_search_ >= (search_paid_ ? pause_after_gain : pause_after_miss) &&
         (context_.pool.empty() ||
          work_to_finish() > work_within_reach * context_.threads * context_.channel.size());
}

Work Prover::advance() {
  if (const Work work = space_->prepare_root(); work > 0) return work;
  if (queue_.idle()) find_nodes();
  if (queue_.idle()) return 0;
  const double work_to_come = work_to_finish() / context_.channel.size();
  if (const Work building = space_->grow_tables(work_to_come); building > 0) return building;
  const Work work = queue_.work();
  after_round(work);
  return work;
}

std::vector<Table> Prover::record() const {
  Table search{"exact/search", {"nodes", "queries", "neighbourhoods"}};
  search.add_row(
      {queue_.effort().nodes, queue_.effort().queries, space_->neighbourhoods_searched()});
  return {search, space_->record()};
}

}  // namespace satchel::exact
