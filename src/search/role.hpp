// What a method looks like to the portfolio: a role that works in short episodes.
//
// A role never waits for another rank. If the run is `reproducible`, the portfolio delivers
// messages in lockstep, and a role must not depend on timing: it sizes its episodes by counted
// work, and merges its threads' results in a fixed order.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "bounds/general/relaxation.hpp"
#include "bounds/relaxation.hpp"
#include "model/random.hpp"
#include "model/table.hpp"
#include "search/parameter.hpp"
#include "search/pool.hpp"
#include "transport/channel.hpp"

namespace satchel {

// Counted effort, scaled so that a unit takes one core roughly a microsecond. The unit of --work.
using Work = std::int64_t;

// What each thread should do in one episode: long enough to hide the polling, short enough that
// ranks answer each other promptly even when they share a core.
inline constexpr Work episode_work = 10'000;

enum class Device { automatic, cpu, gpu };

// What a role has to work with, whatever the kind of problem.
struct RoleEnvironment {
  Pool& pool;
  Channel& channel;  // to the other ranks that host this role
  const Settings& settings;
  Random random;  // keyed by seed, rank and role; take a stream of it for each task
  int threads = 1;
  std::uint64_t memory_limit = 1 << 30;  // bytes that this role may hold beyond its Footprint
  Device device = Device::cpu;
  int local_rank = 0;
  bool alone = true;          // no other role is at work, on any rank
  bool reproducible = false;  // under --work: nothing may depend on timing, a GPU's included
  // True once the run is out of time or signalled. Any thread may ask, at about 30 ns a call; a
  // step that can last over some 50 ms must ask, and give up.
  std::function<bool()> interrupted = [] { return false; };
  // For a step that cannot end early by itself: it throws. After that the role is asked only for
  // its record and its state.
  StopCheck check;
  std::function<double()> seconds = [] { return 0.0; };  // since the run began: for records only
  std::function<void(const std::string&)> notice = [](const std::string&) {};  // told to the user

  RoleEnvironment with(Pool& other_pool, Channel& other_channel) const {
    return {other_pool, other_channel, settings,     random,      threads, memory_limit, device,
            local_rank, alone,         reproducible, interrupted, check,   seconds,      notice};
  }

  void offer(const Solution& solution) const {  // one of many, each of which the pool must check
    check();
    pool.offer(solution);
  }
};

// The pool holds at least a greedy solution, unless the preset is `paper`.
struct RoleContext : RoleEnvironment {
  const Problem& problem;
  Relaxation& relaxation;
};

// The pool may be empty, and the preset is `tuned`. The problem has an item.
struct GeneralContext : RoleEnvironment {
  const GeneralProblem& problem;
  GeneralRelaxation& relaxation;
};

// Constructors must be cheap: a role that never gets an episode should cost nothing.
class Role {
 public:
  virtual ~Role() = default;

  // Answers messages and collects finished device work. Called after every episode of any role.
  virtual void poll() {}

  // Works for about episode_work on each thread and returns the sum; 0 if it can only wait. Every
  // solution worth keeping goes to the pool before this returns.
  virtual Work episode() = 0;

  // True once this rank's part has reached the method's own end, such as a paper's iteration count.
  virtual bool finished() const { return false; }

  // A prover's estimate of the work that its proof still needs over all ranks; negative if unknown.
  virtual double work_to_finish() const { return -1; }

  virtual std::string device() const { return "cpu"; }

  // This rank's record for the result file, of bounded size.
  virtual std::vector<Table> record() const { return {}; }

  // What a later run needs in order to go on, perhaps with another rank count. Only member 0 is
  // asked, between episodes. Every member is given it before its first episode, when the pool
  // already holds the stored solutions. The tables are part of the file format.
  virtual std::vector<Table> state() const { return {}; }
  virtual void restore(const std::vector<Table>& /*state*/) {}
};

template <class Concrete, class Context = RoleContext>
std::unique_ptr<Role> make_role(const Context& context) {
  return std::make_unique<Concrete>(context);
}

// The bytes that a role takes on a problem however low its memory limit is.
struct Footprint {
  std::uint64_t shared = 0;
  std::uint64_t per_thread = 0;
};

// The ranks that host a method under `auto`, once there are enough to divide the methods among.
enum class Hosts {
  all_ranks,
  own_ranks,     // a block of ranks that gives it time, so that its team is small and active
  device_ranks,  // any rank may have a GPU, so each hosts one of the methods that ask for this
};

// How the portfolio runs a method. Each folder of methods/ offers one or two.
struct Method {
  std::string name;
  std::vector<const Parameter*> parameters;
  std::function<std::unique_ptr<Role>(const RoleContext&)> make;  // the role copies the context
  std::function<Footprint(ProblemSize, const Settings&)> footprint;
  // For a GeneralProblem. A method that leaves it empty supports only a Problem.
  std::function<std::unique_ptr<Role>(const GeneralContext&)> make_general;
  Hosts hosts = Hosts::all_ranks;
  double share = 1;  // of its ranks' time at first, relative to the best methods
  // In its place on a GeneralProblem of such a shape. Every rank then hosts the method, or at zero
  // none.
  std::map<Shape, double> shares_by_shape;
  bool shuffles = false;  // the role uses its channel's all-to-all
  bool proves = false;    // the role lowers the bound, and needs no LP or solution to begin

  bool supports(ProblemSize size) const { return !size.general || make_general != nullptr; }
};

}  // namespace satchel
