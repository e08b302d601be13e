// A CUDA runtime with emulated devices. Queued work is done only when its stream is waited for, new
// memory holds rubbish, any call can be made to fail, and misuse fails the test.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "cuda/runtime.hpp"
#include "model/random.hpp"

namespace satchel::cuda {

class MockRuntime : public Runtime {
 public:
  ~MockRuntime() override;  // expects that nothing is still held

  int driver = 13000;
  int devices = 1;
  Status on_count = Status::success, on_select = Status::success, on_load = Status::success;
  int failing_call = -1;    // this one and every later call fail, as after a fault in a kernel
  int polls_to_finish = 0;  // queries that a launch answers with not_ready
  std::function<double(const Plan&)> launch_seconds = [](const Plan&) { return 0.05; };
  std::function<void(const Plan&, std::byte* output)> tamper;

  int calls = 0;
  int selected = -1;
  int uploads = 0;
  std::vector<Plan> launched;

  Status driver_version(int& version) override;
  Status count_devices(int& count) override;
  Status describe(int device, DeviceFacts& facts) override;
  Status select(int device) override;
  Status load_kernels() override;
  Status allocate(Side side, std::size_t bytes, Handle& memory) override;
  Status release(Side side, Handle memory) override;
  Status create_stream(Handle& stream) override { return create(std::nullopt, 1, stream); }
  Status destroy_stream(Handle stream) override { return destroy(std::nullopt, stream); }
  Status create_event(Handle& event) override { return create(std::nullopt, 1, event); }
  Status destroy_event(Handle event) override { return destroy(std::nullopt, event); }
  Status copy(Side to, void* target, const void* source, std::size_t bytes, Handle) override;
  Status launch(const Plan& plan, const Memory& memory, Handle stream) override;
  Status record(Handle event, Handle stream) override;
  Status query(Handle stream) override;
  Status synchronize(Handle stream) override;
  Status elapsed(Handle begin, Handle end, float& milliseconds) override;
  std::string message(Status) override { return "unspecified launch failure"; }

 private:
  struct Held {
    std::optional<Side> side;  // empty for a stream or an event
    std::vector<std::byte> bytes;
  };

  Status call(const std::function<void()>& action, Status answer = Status::success);
  Status create(std::optional<Side> side, std::size_t bytes, Handle& handle);
  Status destroy(std::optional<Side> side, Handle handle);
  bool holds(std::optional<Side> side, const void* memory, std::size_t bytes = 1) const;
  void drain();

  std::map<const void*, Held> held_;
  std::vector<std::function<void()>> queue_;
  int polls_left_ = 0;
  Random random_{1};
};

}  // namespace satchel::cuda
