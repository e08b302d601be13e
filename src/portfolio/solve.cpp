#include "portfolio/solve.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <memory>
#include <utility>

#include "bounds/greedy.hpp"
#include "portfolio/after_proof.hpp"
#include "portfolio/final_pool.hpp"
#include "portfolio/rank_reports.hpp"
#include "portfolio/roles.hpp"
#include "portfolio/small_proof.hpp"
#include "portfolio/stop_criteria.hpp"
#include "portfolio/unsearched.hpp"

namespace satchel {
namespace {

constexpr Work gossip_work = 4 * episode_work;  // a thread's, between two rumours
constexpr Work idle_work = 100;                 // what a pause would have been worth
// With one row the prover goes alone for this long, and a microsecond an item more.
constexpr Work head_start = 5 * episode_work;
// From this many weights on the LP takes noticeable time, so a first answer comes before it.
constexpr std::size_t weights_of_slow_lp = 100'000;
// The search for runners-up may take this much work, or this many times that of the proof.
constexpr Work runner_up_work = 500 * episode_work;
constexpr Work runner_up_proofs = 50;
// Of the spare memory: the heuristics' slot, of which they need little on a small problem.
constexpr double integer_memory_share = 0.25;

enum MailKind : int { account_mail, notice_mail };

// Collective.
Run with_reason_on_all(const Group& group, Run run) {
  if (group.size() == 1) return run;
  Bytes reason = encode(run.stop_reason);
  group.broadcast(reason);
  run.stop_reason = decode<std::string>(reason);
  return run;
}

// One rank's slot in one run.
class Solver {
 public:
  Solver(const Instance& instance, const SolveOptions& options, const Group& group,
         const Observer& observer, const Limits& limits, Postsolve& postsolve);
  Run run();

 private:
  Props props();
  void take_starts();
  void warm_up();
  Stop search();
  void work();
  std::optional<Standing> exchange(Stop own_reason);
  void keep_checkpoints();
  Work try_small_proof();
  Stop finish_proof(RankReport& own);
  template <class Step>
  Work as_prover(Step step);
  RankReport account();
  std::vector<RankReport> gather_accounts();
  Run assemble(const std::vector<RankReport>& accounts, Stop stop);

  template <class Step>
  void unless_overdue(Step step) {
    try {
      if (!overdue_) step();
    } catch (const Overdue&) {
      overdue_ = true;
    }
  }

  bool leads() const { return group_.rank() == 0; }
  bool proved() const {
    return shared_.pool().proved() || (small_proof_ && small_proof_->complete());
  }
  integer::Resources resources() const {
    return {integer_memory_share * static_cast<double>(memory_.spare),
            [this] { return limits_.interrupted(); }};
  }
  Work total_work() const { return earlier_work_ + std::max(agreed_work_, own_work_); }

  const SolveOptions& options_;
  const Group& group_;
  const Observer& observer_;
  const Limits& limits_;
  const StopCheck check_;
  Postsolve& postsolve_;
  const Problem& problem_;
  const MemoryPlan memory_;
  Relaxation relaxation_;
  SharedPool shared_;
  Mailbox post_;
  Consensus consensus_;
  Channel& gossip_;
  Channel& accounts_;
  Work earlier_work_;
  Random random_;
  Roles roles_;
  std::unique_ptr<SmallProof> small_proof_;  // on rank 0, if it hosts the tuned prover
  bool warm_ = false;
  bool overdue_ = false;  // a step was cut short, so the roles are in no state to go on
  Work own_work_ = 0;
  Work agreed_work_ = 0;
  Work effort_ = 0;  // a thread's work, and the pauses
  Work next_gossip_ = gossip_work;
  double last_checkpoint_;
  std::map<int, RankReport> heard_;  // on rank 0: the others' latest accounts
};

Solver::Solver(const Instance& instance, const SolveOptions& options, const Group& group,
               const Observer& observer, const Limits& limits, Postsolve& postsolve)
    : options_(options),
      group_(group),
      observer_(observer),
      limits_(limits),
      check_(limits.stop_check()),
      postsolve_(postsolve),
      problem_(postsolve_.problem()),
      memory_(plan_memory(instance, postsolve_.presolved().size(), options, group)),
      relaxation_(problem_, [this] { return limits_.interrupted(); },
                  {memory_.lp_bytes, limits_.lp_effort(group.size()), check_}),
      shared_(problem_, memory_.pool_size, group.rank(), [this] { return limits_.seconds(); }),
      post_(group, options.work_limit.has_value()),
      consensus_(group),
      gossip_(*post_.open(run_of_ranks(0, group.size()))),
      accounts_(*post_.open(run_of_ranks(0, group.size()))),
      earlier_work_(options.resumed != nullptr ? options.resumed->work : 0),
      random_(Random(options.seed).stream(earlier_work_).stream(group.rank())),
      roles_(options, group, post_, shared_, props()),
      last_checkpoint_(limits_.seconds()) {
  if (!leads()) return;
  if (memory_.reduced && observer_.notice) {
    observer_.notice("--memory-limit leaves some methods fewer threads, or none");
  }
  if (roles_.hosts_prover() && options.settings.preset == Preset::tuned) {
    small_proof_ = std::make_unique<SmallProof>(postsolve_, shared_.pool(), resources());
  }
  shared_.on_step = [this](const Step& step) {
    postsolve_.appraise(shared_.pool().best());
    if (observer_.improved) observer_.improved(as_improvement(step, postsolve_));
  };
}

Props Solver::props() {
  return {
      problem_, relaxation_,
      limits_,  memory_,
      random_,  [this](const std::string& text) { accounts_.send(0, notice_mail, encode(text)); }};
}

void Solver::take_starts() {
  shared_.credit(start_stage);
  for (const Counts& x : options_.starts) shared_.pool().offer(postsolve_.admit(x));
  if (options_.resumed == nullptr) return;
  for (const Counts& x : options_.resumed->pool) shared_.pool().offer(postsolve_.admit(x));
  postsolve_.know_bound(options_.resumed->bound);
  if (postsolve_.presolved().exact()) {
    shared_.pool().tighten(postsolve_.value_within(options_.resumed->bound));
  }
}

void Solver::warm_up() {
  warm_ = true;
  const auto offer_greedy = [&](const std::vector<int>& order) {
    if (options_.settings.preset == Preset::paper) return;  // a paper's method has its own start
    Packing packing(problem_);
    packing.fill(order, check_);
    shared_.credit(greedy_stage);
    shared_.pool().offer(packing.solution());
  };
  if (problem_.weights.size() >= weights_of_slow_lp) {
    offer_greedy(order_by_efficiency(problem_, rough_prices(problem_, check_), check_));
  }
  postsolve_.bound_by_duals(relaxation_.whole().duals);
  shared_.credit(relaxation_stage);
  shared_.pool().tighten(relaxation_.whole().bound);
  offer_greedy(relaxation_.greedy_order());
  roles_.call_all();
}

Run Solver::run() {
  take_starts();
  const bool prover_first = problem_.m == 1 && roles_.hosts_prover() &&
                            postsolve_.presolved().exact() &&
                            options_.settings.preset == Preset::tuned;
  if (problem_.n > 0 && !prover_first) unless_overdue([&] { warm_up(); });
  const Stop agreed = search();
  post_.close();

  std::vector<RankReport> accounts = gather_accounts();
  Run run;
  if (leads()) {
    const Stop stop = proved() ? finish_proof(accounts.front()) : agreed;
    run = assemble(accounts, stop);
  }
  return with_reason_on_all(group_, std::move(run));
}

// Every rank leaves on the same round of the consensus; one that wants to stop rests until then.
Stop Solver::search() {
  Stop own_reason = Stop::none;
  while (true) {
    const auto check = [&] {
      if (proved()) own_reason = Stop::proof;
      own_reason = std::max(own_reason, limits_.reason(shared_.pool(), postsolve_, total_work()));
    };
    check();
    if (own_reason == Stop::none) {
      unless_overdue([&] { work(); });
      check();
    } else if (consensus_.is_open()) {
      pause_briefly();
    }
    if (const auto agreed = exchange(own_reason)) {
      shared_.adopt(*agreed);
      agreed_work_ = agreed->figures.work;
      if (agreed->figures.stop != 0) return static_cast<Stop>(agreed->figures.stop);
      if (agreed->figures.active == 0) return Stop::finished;
    }
    shared_.listen(gossip_);
    unless_overdue([&] { roles_.poll(); });
    keep_checkpoints();
    if (leads() && observer_.tick) observer_.tick(limits_.seconds());
  }
}

void Solver::work() {
  const bool all_roles = options_.method == "auto" && options_.roles.empty();
  if (!warm_ && all_roles && effort_ >= head_start + problem_.n) warm_up();
  if (try_small_proof() > 0) return;
  const Work done = roles_.play(limits_.work_left(total_work(), options_.threads * group_.size()));
  own_work_ += done;
  effort_ += done > 0 ? done / options_.threads : idle_work;
  if (done == 0 && !options_.work_limit) pause_briefly();
  if (warm_ && effort_ >= next_gossip_) {
    shared_.gossip(gossip_, random_);
    next_gossip_ = effort_ + gossip_work;
  }
}

// Under a work limit the ranks move in lockstep, which is what makes the run reproducible.
std::optional<Standing> Solver::exchange(Stop own_reason) {
  if (!consensus_.is_open()) {
    Standing own{shared_.figures()};
    if (group_.size() > 1) own.solution = shared_.encoded_best();
    own.figures.work = own_work_;
    own.figures.stop = static_cast<std::int32_t>(own_reason);
    own.figures.active = roles_.finished() ? 0 : 1;
    consensus_.begin(std::move(own));
  }
  if (options_.work_limit) {
    post_.settle();
    return consensus_.wait();
  }
  post_.poll();
  return consensus_.poll();
}

void Solver::keep_checkpoints() {
  while (const auto message = accounts_.receive()) {
    if (message->kind == account_mail) {
      heard_[message->source] = decode<RankReport>(message->body);
    } else if (observer_.notice) {
      observer_.notice(decode<std::string>(message->body));
    }
  }
  if (!options_.checkpoint_every || limits_.interrupted()) return;
  if (limits_.seconds() - last_checkpoint_ < *options_.checkpoint_every) return;
  RankReport own = account();
  if (leads() && observer_.checkpoint) {
    std::vector<RankReport> accounts{std::move(own)};
    for (const auto& heard : heard_) accounts.push_back(heard.second);
    observer_.checkpoint(assemble(accounts, Stop::none));
  } else if (!leads() && !own.state.empty()) {
    accounts_.send(0, account_mail, encode(own));  // only the teams' leaders: rank 0 is no hub
  }
  last_checkpoint_ = limits_.seconds();
}

// Books the work of a step to the prover.
template <class Step>
Work Solver::as_prover(Step step) {
  const double start = limits_.seconds();
  shared_.credit(prover_method());
  const Work work = step();
  own_work_ += work;
  agreed_work_ += work;
  if (work > 0) roles_.book_to_prover(work, limits_.seconds() - start);
  return work;
}

Work Solver::try_small_proof() {
  if (!small_proof_) return 0;
  return as_prover(
      [&] { return small_proof_->episode(effort_, limits_.work_left(total_work(), 1)); });
}

// The search has proved its Problem. If that was rounded, the Instance still needs its own proof.
Stop Solver::finish_proof(RankReport& own) {
  small_proof_.reset();
  const auto work_left = [&] {
    return options_.work_limit ? *options_.work_limit - total_work()
                               : std::numeric_limits<Work>::max();
  };
  const integer::Resources means = resources();
  as_prover([&] { return settle_doubt(postsolve_, shared_.pool(), work_left(), means); });
  if (options_.keep > 1) {
    as_prover([&] {
      const Work work = std::clamp(work_left(), episode_work,
                                   std::max(runner_up_work, runner_up_proofs * total_work()));
      RunnersUp found = find_runners_up(postsolve_, shared_.pool(), options_.keep, work, means);
      own.records.push_back(std::move(found.record));
      return found.work;
    });
  }
  own.uses = roles_.uses();
  // The reason stands only if there is no proof.
  if (options_.signalled()) return Stop::signal;
  if (work_left() <= 0) return Stop::work_limit;
  return limits_.interrupted() ? Stop::time_limit : Stop::finished;
}

RankReport Solver::account() {
  RankReport own{group_.rank(), limits_.seconds(), shared_.history().events(),
                 roles_.uses(), roles_.records(),  roles_.state()};
  if (group_.size() == 1) return own;
  const Traffic& traffic = post_.traffic();
  Table& table = own.records.emplace_back(Table{"portfolio/traffic",
                                                {{"messages_sent"},
                                                 {"bytes_sent"},
                                                 {"messages_received"},
                                                 {"bytes_received"},
                                                 {"exchanges"}}});
  table.add_row({traffic.messages_sent, traffic.bytes_sent, traffic.messages_received,
                 traffic.bytes_received, consensus_.rounds()});
  return own;
}

// Collective. Rank 0 gets every rank's last account, and takes their solutions and bounds.
std::vector<RankReport> Solver::gather_accounts() {
  RankReport own = account();
  std::vector<RankReport> accounts;
  if (group_.size() == 1) {
    accounts.push_back(std::move(own));
    return accounts;
  }
  const Pool& pool = shared_.pool();
  FinalPool all = reduce_pools(
      group_, {pool.members(), shared_.value_origin(), pool.bound(), std::exchange(own.events, {})},
      memory_.pool_size);
  const std::vector<Bytes> slots = group_.gather(leads() ? Bytes() : encode(own));
  if (!leads()) return accounts;
  own.events = std::move(all.events);
  accounts.push_back(std::move(own));
  for (int rank = 1; rank < group_.size(); ++rank) {
    accounts.push_back(decode<RankReport>(slots[rank]));
  }
  for (const Solution& solution : all.pool) shared_.adopt(solution, all.best_origin);
  shared_.pool().tighten(all.bound);
  return accounts;
}

Run Solver::assemble(const std::vector<RankReport>& accounts, Stop stop) {
  Run run{.seed = options_.seed};
  postsolve_.write_answers(shared_.pool(), memory_.pool_size, run);
  run.stop_reason = stop_name(run.optimal() && stop != Stop::none ? Stop::proof : stop);
  run.seconds = limits_.seconds();
  for (const RankReport& account : accounts) run.seconds = std::max(run.seconds, account.seconds);
  write_accounts(accounts, postsolve_, shared_.first_bound(), options_.resumed, run);
  for (const RoleUse& use : run.roles) run.work += use.work;
  run.work = std::max(run.work, total_work());
  return run;
}

}  // namespace

Run solve(const Instance& instance, const SolveOptions& options, const Group& group,
          const Observer& observer) {
  group.barrier();  // the ranks' clocks start together
  const Limits limits(options);
  std::optional<Postsolve> postsolve;
  Stop stop = Stop::none;
  try {
    postsolve.emplace(instance, limits.stop_check());
  } catch (const Overdue&) {
    stop = limits.interruption();
  }
  stop = static_cast<Stop>(group.maximum({static_cast<std::int64_t>(stop)}).front());
  if (stop == Stop::none)
    return Solver(instance, options, group, observer, limits, *postsolve).run();
  return with_reason_on_all(
      group, group.rank() == 0 ? unsearched_run(instance, options, limits, stop) : Run());
}

}  // namespace satchel
