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
  ErrorCode on_count = ErrorCode::success, on_select = ErrorCode::success,
            on_load = ErrorCode::success;
  int failing_call = -1;    // this one and every later call fail, as after a fault in a kernel
  int polls_to_finish = 0;  // queries that a launch answers with not_ready
  std::function<double(const Plan&)> launch_seconds = [](const Plan&) { return 0.05; };
  std::function<void(const Plan&, std::byte* output)> tamper;

  int calls = 0;
  int selected = -1;
  int uploads = 0;
  std::vector<Plan> launched;

  ErrorCode driver_version(int& version) override;
  ErrorCode count_devices(int& count) override;
  ErrorCode describe(int device, DeviceFacts& facts) override;
  ErrorCode select(int device) override;
  ErrorCode load_kernels() override;
  ErrorCode allocate(Side side, std::size_t bytes, Handle& memory) override;
  ErrorCode release(Side side, Handle memory) override;
  ErrorCode create_stream(Handle& stream) override { return create(std::nullopt, 1, stream); }
  ErrorCode destroy_stream(Handle stream) override { return destroy(std::nullopt, stream); }
  ErrorCode create_event(Handle& event) override { return create(std::nullopt, 1, event); }
  ErrorCode destroy_event(Handle event) override { return destroy(std::nullopt, event); }
  ErrorCode copy(Side to, void* target, const void* source, std::size_t bytes, Handle) override;
  ErrorCode launch(const Plan& plan, const Memory& memory, Handle stream) override;
  ErrorCode record(Handle event, Handle stream) override;
  ErrorCode query(Handle stream) override;
  ErrorCode synchronize(Handle stream) override;
  ErrorCode elapsed(Handle begin, Handle end, float& milliseconds) override;
  std::string message(ErrorCode) override { return "unspecified launch failure"; }

 private:
  struct Held {
    std::optional<Side> side;  // empty for a stream or an event
    std::vector<std::byte> bytes;
  };

  ErrorCode call(const std::function<void()>& action, ErrorCode answer = ErrorCode::success);
  ErrorCode create(std::optional<Side> side, std::size_t bytes, Handle& handle);
  ErrorCode destroy(std::optional<Side> side, Handle handle);
  bool holds(std::optional<Side> side, const void* memory, std::size_t bytes = 1) const;
  void drain();

  std::map<const void*, Held> held_;
  std::vector<std::function<void()>> queue_;
  int polls_left_ = 0;
  Random random_{1};
};

}  // namespace satchel::cuda
