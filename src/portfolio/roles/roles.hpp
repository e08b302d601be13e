// The roles that one rank hosts: makes them, gives them their episodes, and counts what they use.
#pragma once

#include "portfolio/roles/scheduler.hpp"
#include "portfolio/run_context.hpp"

namespace satchel {

class Roles {
 public:
  explicit Roles(RunContext& context);  // collective

  // Until this is called only the prover works: with one row it usually needs no help.
  void create_all();
  bool hosts_prover() const;

  // One episode of the role that is furthest behind its share and can work; 0 if none can.
  // `work_left` is what the limits still allow over all ranks.
  Work run_episode(double work_left);
  void poll();

  // Takes a step of a proof outside the prover's episodes, and counts it as the prover's work.
  Work as_prover(const std::function<Work()>& step);

  bool finished() const;
  std::vector<RoleUse> uses() const;
  // The state is that of the roles whose team this rank leads.
  void add_tables(std::vector<Table>& records, std::vector<Table>& state) const;

 private:
  struct Hosted {
    int method;
    int threads;
    Channel* channel;
    RoleUse use;
    std::unique_ptr<Role> role;
  };

  RoleEnvironment environment_of(const Hosted& hosted) const;
  void create(Hosted& hosted);
  Work episode(int index);
  bool prover_must_wait() const;
  double prover_boost(const Role& prover, double work_left) const;

  RunContext& context_;
  const SolveOptions& options_;
  int prover_;  // in options_.methods
  Work prover_waits_;
  bool one_method_ = false;  // over all ranks
  std::vector<Hosted> hosted_;
  Scheduler scheduler_;
  RoleUse unhosted_prover_;  // for as_prover, on a rank that hosts none
};

}  // namespace satchel
