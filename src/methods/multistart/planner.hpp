// A preset's side of a multi-start: it makes batches for the role to run, and reads their reports.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <vector>

#include "cuda/host.hpp"
#include "methods/multistart/core.hpp"
#include "search/role.hpp"

namespace satchel::multistart {

// Where a batch will run, and how much of it.
struct BatchLimits {
  bool on_device = false;
  int workers = 1;                  // the CPU's threads, or those that fill a device
  double work_each = episode_work;  // for each worker, in one launch
  std::int64_t most_searches = 1;
};

struct Batch {
  cuda::Plan plan;
  std::shared_ptr<const cuda::Buffer> input;
  std::vector<Core> cores;  // of a tuned batch
  Work preparation = 0;
};

// A report that exact integers contradict.
class InvalidResult : public std::logic_error {
 public:
  InvalidResult()
      : logic_error("a search reported a solution that is overloaded or wrongly valued") {}
};

class Planner {
 public:
  virtual ~Planner() = default;

  // The role fills in the plan's key and batch number.
  virtual Batch plan(const BatchLimits& limits) = 0;

  // Checks the best few reports exactly and offers them to the pool. Throws InvalidResult.
  virtual void take_results(const Batch& batch, std::byte* output) = 0;

  virtual double step_work() const = 0;   // the CPU's work for one step of one search
  virtual double least_work() const = 0;  // for what one search cannot spread over launches

  // The steps that each of so many searches may take in one launch.
  int steps(const BatchLimits& limits, int searches) const {
    const double share = std::min(1.0, static_cast<double>(limits.workers) / searches);
    return static_cast<int>(std::clamp(limits.work_each * share / step_work(), 1.0, 1e9));
  }
};

// Of a device's hundreds of reports, those beyond the first few would only crowd the pool.
inline constexpr int reports_checked = 8;

// The context must outlive the planner.
std::unique_ptr<Planner> core_planner(const RoleContext& context, cuda::Search search);
std::unique_ptr<Planner> paper_planner(const RoleContext& context, cuda::Search search);

}  // namespace satchel::multistart
