#include "portfolio/roles.hpp"

#include <algorithm>
#include <utility>

namespace satchel {
namespace {

// A proof in reach is the surest way to the best answer and ends the run, so it gets nearly all the
// time. Its estimate is rough, and falls as the incumbent rises: hence the margin.
constexpr double proof_boost = 12;
constexpr double proof_margin = 3;
// Short of a proof, the join is as good a search as any on few rows. On more it keeps its share
// while a better incumbent could still bring the proof in reach. Otherwise the prover keeps only a
// small share, unless it earns more.
constexpr int rows_of_a_searching_join = 7;
constexpr int rows_of_a_proving_join = 15;
constexpr double hope_margin = 30;
constexpr double far_proof_boost = 0.1;
constexpr double prover_memory_share = 0.75;  // of the spare memory

}  // namespace

Roles::Roles(const SolveOptions& options, const Group& group, Mailbox& post, SharedPool& shared,
             Props props)
    : options_(options),
      shared_(shared),
      props_(std::move(props)),
      guest_prover_{
          .rank = group.rank(), .role = all_methods()[prover_method()].name, .device = "cpu"} {
  std::vector<RoleSlot> slots = assign_roles(options, group.size(), group.rank());
  const std::vector<int>& threads = props_.memory.threads;
  std::erase_if(slots, [&](const RoleSlot& slot) { return threads[slot.method] == 0; });
  one_method_ = slots.size() == 1;
  actors_.reserve(slots.size());
  for (const RoleSlot& slot : slots) {
    const Method& method = all_methods()[slot.method];
    Channel* channel = post.open(slot.team, method.shuffles);
    if (channel == nullptr) continue;
    actors_.push_back({slot.method,
                       threads[slot.method],
                       channel,
                       {.rank = group.rank(), .role = method.name, .device = "cpu"}});
    scheduler_.add(slot.weight);
  }
}

RoleContext Roles::context_of(const Actor& actor) const {
  const double memory_share = is_prover(actor.method)
                                  ? prover_memory_share
                                  : (1 - prover_memory_share) / static_cast<double>(actors_.size());
  const auto memory = static_cast<double>(props_.memory.spare) * memory_share;
  const Limits& limits = props_.limits;
  return {.problem = props_.problem,
          .relaxation = props_.relaxation,
          .pool = shared_.pool(),
          .channel = *actor.channel,
          .settings = options_.settings,
          .random = props_.random.stream(actor.method),
          .threads = actor.threads,
          .memory_limit = static_cast<std::uint64_t>(memory),
          .device = options_.device,
          .local_rank = options_.local_rank,
          .alone = one_method_,
          .reproducible = options_.work_limit.has_value(),
          .interrupted = [&limits] { return limits.interrupted(); },
          .check = limits.stop_check(),
          .seconds = [&limits] { return limits.seconds(); },
          .notice = props_.notice};
}

void Roles::call(Actor& actor) {
  if (actor.role) return;
  actor.role = all_methods()[actor.method].make(context_of(actor));
  shared_.credit(actor.method);
  if (options_.resumed != nullptr) actor.role->restore(options_.resumed->state);
}

void Roles::call_all() {
  for (Actor& actor : actors_) call(actor);
}

bool Roles::hosts_prover() const {
  return std::any_of(actors_.begin(), actors_.end(),
                     [](const Actor& actor) { return is_prover(actor.method); });
}

double Roles::prover_boost(const Role& prover, double work_left) const {
  const double needed = prover.work_to_finish();
  const bool in_reach =
      props_.problem.m == 1 || (needed >= 0 && needed <= proof_margin * work_left);
  if (in_reach) return proof_boost;
  const int rows = props_.problem.m;
  if (needed < 0 || rows <= rows_of_a_searching_join) return 1;
  return rows <= rows_of_a_proving_join && needed <= hope_margin * work_left ? 1 : far_proof_boost;
}

Work Roles::play(double work_left) {
  for (const int index : scheduler_.queue()) {
    Actor& actor = actors_[index];
    if (is_prover(actor.method)) {
      call(actor);
      scheduler_.set_boost(index, prover_boost(*actor.role, work_left));
    }
    const Work work = actor.role && !actor.role->finished() ? episode(index) : 0;
    if (work > 0) return work;
    scheduler_.pass_over(index);
  }
  return 0;
}

Work Roles::episode(int index) {
  Actor& actor = actors_[index];
  const Value before = shared_.pool().incumbent();
  const double start = props_.limits.seconds();
  shared_.credit(actor.method);
  const Work work = actor.role->episode();
  const double seconds = props_.limits.seconds() - start;
  actor.use.seconds += seconds;
  actor.use.work += work;
  if (work == 0) return 0;
  // The clock is the truer cost, but a reproducible run may not look at it.
  const double cost =
      options_.work_limit ? static_cast<double>(work) / actor.threads : seconds * 1e6;
  scheduler_.charge(index, cost / episode_work, shared_.pool().incumbent() > before);
  return work;
}

void Roles::poll() {
  for (Actor& actor : actors_) {
    shared_.credit(actor.method);
    if (actor.role) actor.role->poll();
  }
}

void Roles::book_to_prover(Work work, double seconds) {
  const auto host = std::ranges::find(actors_, prover_method(), &Actor::method);
  RoleUse& use = host != actors_.end() ? host->use : guest_prover_;
  use.work += work;
  use.seconds += seconds;
}

bool Roles::finished() const {
  return std::all_of(actors_.begin(), actors_.end(),
                     [](const Actor& actor) { return actor.role && actor.role->finished(); });
}

std::vector<RoleUse> Roles::uses() const {
  std::vector<RoleUse> uses;
  uses.reserve(actors_.size());
  for (const Actor& actor : actors_) {
    uses.push_back(actor.use);
    if (actor.role) uses.back().device = actor.role->device();
  }
  if (guest_prover_.work > 0) uses.push_back(guest_prover_);
  return uses;
}

std::vector<Table> Roles::records() const {
  std::vector<Table> tables;
  for (const Actor& actor : actors_) {
    if (!actor.role) continue;
    for (Table& table : actor.role->record()) tables.push_back(std::move(table));
  }
  return tables;
}

std::vector<Table> Roles::state() const {
  std::vector<Table> tables;
  for (const Actor& actor : actors_) {
    if (!actor.role || actor.channel->member() != 0) continue;
    for (Table& table : actor.role->state()) tables.push_back(std::move(table));
  }
  return tables;
}

}  // namespace satchel
