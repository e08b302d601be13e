// The roles that one rank hosts: makes them, gives them their episodes, and keeps their accounts.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "cluster/mailbox.hpp"
#include "portfolio/memory_plan.hpp"
#include "portfolio/role_assignment.hpp"
#include "portfolio/scheduler.hpp"
#include "portfolio/shared_pool.hpp"
#include "portfolio/stop_criteria.hpp"

namespace satchel {

// What the run lends to every role, besides the options and the pool.
struct Props {
  const Problem& problem;
  Relaxation& relaxation;
  const Limits& limits;
  const MemoryPlan& memory;
  Random random;  // each role takes a stream of it
  std::function<void(const std::string&)> notice;
};

class Roles {
 public:
  // Collective.
  Roles(const SolveOptions& options, const Group& group, Mailbox& post, SharedPool& shared,
        Props props);

  // Until this is called only the prover works: with one row it usually needs no help.
  void call_all();
  bool hosts_prover() const;

  // One episode of the most deserving role that can work; 0 if none can. `work_left` is what the
  // limits still allow over all ranks.
  Work play(double work_left);
  void poll();

  // Work on a proof that was done outside the prover's episodes.
  void book_to_prover(Work work, double seconds);

  bool finished() const;
  std::vector<RoleUse> uses() const;
  std::vector<Table> records() const;
  std::vector<Table> state() const;  // of the roles whose team this rank leads

 private:
  struct Actor {
    int method;
    int threads;
    Channel* channel;
    RoleUse use;
    std::unique_ptr<Role> role;
  };

  RoleContext context_of(const Actor& actor) const;
  void call(Actor& actor);
  Work episode(int index);
  double prover_boost(const Role& prover, double work_left) const;

  const SolveOptions& options_;
  SharedPool& shared_;
  Props props_;
  bool one_method_ = false;  // over all ranks
  std::vector<Actor> actors_;
  Scheduler scheduler_;
  RoleUse guest_prover_;  // what was booked to a prover that this rank does not host
};

}  // namespace satchel
