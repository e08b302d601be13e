#include "mock_runtime.hpp"

#include <gtest/gtest.h>

#include <cstring>

#include "cuda/host.hpp"
#include "emulator.hpp"

namespace satchel::cuda {

MockRuntime::~MockRuntime() { EXPECT_TRUE(held_.empty()) << "a resource was never released"; }

ErrorCode MockRuntime::call(const std::function<void()>& action, ErrorCode answer) {
  if (++calls > failing_call && failing_call >= 0) {
    queue_.clear();
    return static_cast<ErrorCode>(719);
  }
  if (answer == ErrorCode::success) action();
  return answer;
}

bool MockRuntime::holds(std::optional<Side> side, const void* memory, std::size_t bytes) const {
  const auto found = held_.find(memory);
  return found != held_.end() && found->second.side == side && found->second.bytes.size() >= bytes;
}

void MockRuntime::drain() {
  for (const auto& action : queue_) action();
  queue_.clear();
}

ErrorCode MockRuntime::driver_version(int& version) {
  return call([&] { version = driver; });
}
ErrorCode MockRuntime::count_devices(int& count) {
  return call([&] { count = devices; }, on_count);
}
ErrorCode MockRuntime::describe(int device, DeviceFacts& facts) {
  return call([&] { facts = {"Mock " + std::to_string(device), 8, 0, 1, 16ULL << 30}; });
}
ErrorCode MockRuntime::select(int device) {
  return call([&] { selected = device; }, on_select);
}
ErrorCode MockRuntime::load_kernels() {
  return call([] {}, on_load);
}

ErrorCode MockRuntime::create(std::optional<Side> side, std::size_t bytes, Handle& handle) {
  return call([&] {
    EXPECT_GE(selected, 0);
    std::vector<std::byte> memory(bytes, std::byte{0xa5});
    handle = memory.data();
    held_[handle] = {side, std::move(memory)};
  });
}
ErrorCode MockRuntime::destroy(std::optional<Side> side, Handle handle) {
  EXPECT_TRUE(holds(side, handle));
  const ErrorCode code = call([&] { EXPECT_TRUE(queue_.empty()) << "released while in use"; });
  held_.erase(handle);
  return code;
}
ErrorCode MockRuntime::allocate(Side side, std::size_t bytes, Handle& memory) {
  return create(side, bytes, memory);
}
ErrorCode MockRuntime::release(Side side, Handle memory) { return destroy(side, memory); }

ErrorCode MockRuntime::copy(Side to, void* target, const void* source, std::size_t bytes, Handle) {
  return call([&] {
    ASSERT_TRUE(holds(to, target, bytes));
    ASSERT_TRUE(holds(to == Side::host ? Side::device : Side::host, source, bytes));
    uploads += to == Side::device ? 1 : 0;
    queue_.emplace_back([=] { std::memcpy(target, source, bytes); });
  });
}

ErrorCode MockRuntime::launch(const Plan& plan, const Memory& memory, Handle stream) {
  return call([&] {
    const std::size_t scratch = plan.searches * scratch_bytes_each(plan);
    ASSERT_TRUE(holds(std::nullopt, stream) && holds(Side::device, memory.input));
    ASSERT_TRUE(scratch == 0 || holds(Side::device, memory.scratch, scratch));
    ASSERT_TRUE(holds(Side::device, memory.output, plan.blocks() * report_bytes(plan)));
    launched.push_back(plan);
    polls_left_ = polls_to_finish;
    queue_.emplace_back([this, plan, memory] {
      emulate_launch(plan, memory, random_);
      if (tamper) tamper(plan, memory.output);
    });
  });
}

ErrorCode MockRuntime::record(Handle event, Handle) {
  return call([&] { EXPECT_TRUE(holds(std::nullopt, event)); });
}
ErrorCode MockRuntime::query(Handle) {
  return call([&] { drain(); }, polls_left_-- > 0 ? ErrorCode::not_ready : ErrorCode::success);
}
ErrorCode MockRuntime::synchronize(Handle) {
  return call([&] { drain(); });
}
ErrorCode MockRuntime::elapsed(Handle, Handle, float& milliseconds) {
  return call([&] {
    EXPECT_TRUE(queue_.empty());
    milliseconds = static_cast<float>(1000 * launch_seconds(launched.back()));
  });
}

}  // namespace satchel::cuda
