// The clock of a run, and the reasons for which it stops.
#pragma once

#include <atomic>
#include <chrono>
#include <string>

#include "portfolio/postsolve.hpp"
#include "portfolio/solve.hpp"

namespace satchel {

// When ranks give different reasons, the later one here stands.
enum class Stop : std::int32_t {
  none,
  finished,
  time_limit,
  work_limit,
  gap,
  target,
  signal,
  proof
};

std::string stop_name(Stop stop);

class Limits {
 public:
  explicit Limits(const SolveOptions& options);

  double seconds() const;     // any thread
  bool interrupted() const;   // any thread: out of time, or signalled
  Stop interruption() const;  // which of the two

  // Throws once the run has been interrupted for longer than its grace.
  StopCheck stop_check() const;

  // For the LP, which leaves at least about half of the run to the search.
  std::int64_t lp_effort(int ranks) const;

  Stop reason(const Pool& pool, const Postsolve& postsolve, Work work) const;

  // What the limits still allow, in work over this many threads in all.
  double work_left(Work work, int threads) const;

 private:
  const SolveOptions& options_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  mutable std::atomic<double> interrupted_at_ = -1;  // the first time that it was seen to be
};

}  // namespace satchel
