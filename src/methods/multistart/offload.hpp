// A role's GPU: opened when first wanted, and given batches that are sized to stay short.
#pragma once

#include <memory>

#include "cuda/gpu.hpp"
#include "methods/multistart/planner.hpp"

namespace satchel::multistart {

// Any member may throw cuda::DeviceError.
class Offload {
 public:
  // A steady pace never looks at how long a launch took.
  Offload(cuda::Runtime& runtime, int local_rank, bool steady_pace)
      : gpu_(runtime, local_rank), steady_pace_(steady_pace) {}

  const std::string& name() const { return gpu_.facts().name; }
  BatchLimits limits() const;

  // False if even the least launch of this planner would hold the device for too long.
  static bool suits(const Planner& planner);

  void launch(const Batch& batch);
  bool done() { return gpu_.done(); }
  std::byte* collect();  // the output of the batch that is done

 private:
  cuda::Gpu gpu_;
  bool steady_pace_;
  double pace_ = 1;  // times the first launch's work
  std::shared_ptr<const cuda::Buffer> uploaded_;
};

}  // namespace satchel::multistart
