// The clock of a run, and the reasons for which it stops.
#pragma once

#include <atomic>
#include <chrono>

#include "model/presolve/postsolve.hpp"
#include "portfolio/options.hpp"

namespace satchel {

// How a caller ends a run early. Any thread may ask, and once the answer is true it must stay so.
struct StopToken {
  std::function<bool()> stop_requested = [] { return false; };
};

class StopCriteria {
 public:
  StopCriteria(const SolveOptions& options, const StopToken& token)
      : options_(options), token_(token) {}

  double seconds() const;  // any thread
  bool signalled() const { return token_.stop_requested(); }
  bool interrupted() const;  // any thread: out of time, or signalled

  // Throws once the run has been interrupted for longer than its grace.
  StopCheck stop_check() const;

  // For the LP, which leaves at least about half of the run to the search.
  std::int64_t lp_effort(int ranks) const;

  StopReason reason(const Pool& pool, const Postsolve& postsolve, Work work) const;

  // What the limits still allow, in work over this many threads in all.
  double work_left(Work work, int threads) const;

 private:
  const SolveOptions& options_;
  const StopToken& token_;
  double earlier_seconds_ = options_.resumed != nullptr ? options_.resumed->seconds : 0;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  mutable std::atomic<double> interrupted_at_ = -1;  // seconds; -1 until it is interrupted
};

}  // namespace satchel
