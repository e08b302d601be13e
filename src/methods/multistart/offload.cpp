#include "methods/multistart/offload.hpp"

#include <algorithm>

#include "cuda/kernels.hpp"

namespace satchel::multistart {
namespace {

// Far below a display's watchdog, and long enough that the polling leaves the device little idle.
constexpr double launch_seconds = 0.05;

// What fills a launch if a device's thread is 500 times slower than a CPU's. This is a guess; the
// launches' measured times correct it, by at most the factors below.
constexpr double first_work_each = 100;
constexpr double least_pace = 1.0 / 64;
constexpr double most_pace = 64;

// By the same guess, half a second.
constexpr double most_work_each = 1000;

}  // namespace

BatchLimits Offload::limits() const {
  const int blocks = cuda::resident_blocks * gpu_.facts().multiprocessors;
  return {true, blocks * cuda::max_block_threads, first_work_each * pace_};
}

bool Offload::suits(const Planner& planner) { return planner.least_work() <= most_work_each; }

void Offload::launch(const Batch& batch) {
  const auto input = batch.input == uploaded_ ? std::span<const std::byte>() : batch.input->bytes();
  gpu_.launch(batch.plan, input, batch.plan.searches * cuda::scratch_bytes_each(batch.plan));
  uploaded_ = batch.input;
}

std::byte* Offload::collect() {
  if (!steady_pace_) {
    // It falls at once but rises by steps: a short launch may just have been a small one.
    const double change = launch_seconds / std::max(gpu_.seconds(), launch_seconds / 2);
    pace_ = std::clamp(pace_ * change, least_pace, most_pace);
  }
  return gpu_.output();
}

}  // namespace satchel::multistart
