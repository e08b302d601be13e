// The multi-start role: it runs a planner's batches on the rank's GPU if there is one that works,
// and otherwise on its CPU.
#pragma once

#include <optional>

#include "methods/multistart/offload.hpp"

namespace satchel::multistart {

class MultiStart : public Role {
 public:
  // `searches` is the whole team's, or 0 for no end.
  MultiStart(RoleContext context, cuda::Runtime& runtime, std::string name, cuda::Search search,
             std::int64_t searches);

  void poll() override;
  Work episode() override;
  bool finished() const override;
  std::string device() const override { return device_; }
  std::vector<Table> record() const override;
  std::vector<Table> state() const override;
  void restore(const std::vector<Table>& state) override;

 private:
  // The CPU or the device: the batch under way there, and what has been done there.
  struct Executor {
    std::optional<Batch> batch;
    std::int64_t launches = 0;
    std::int64_t searches = 0;  // ended
    std::int64_t steps = 0;
    std::int64_t lost = 0;  // batches
  };

  void consider_device();
  Work device_episode();
  void collect();
  void give_up_device(const std::string& reason);
  Work host_episode();

  std::int64_t share_of(std::int64_t total) const;
  std::int64_t unassigned() const;
  Work assign(Executor& executor, BatchLimits limits);
  std::int64_t finish_launch(Executor& executor, std::byte* output);

  RoleContext context_;
  cuda::Runtime& runtime_;
  std::string name_;
  cuda::Search search_;
  std::int64_t team_searches_;
  std::unique_ptr<Planner> planner_;

  std::int64_t batches_ = 0;
  std::int64_t earlier_searches_ = 0;  // before a resumption
  Executor host_, gpu_;
  cuda::Buffer scratch_;

  bool device_decided_ = false;
  std::unique_ptr<Offload> offload_;
  bool in_flight_ = false;
  std::string device_ = "cpu";
};

}  // namespace satchel::multistart
