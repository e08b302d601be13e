#include "mock_runtime.hpp"

#include <gtest/gtest.h>

#include <cstring>

#include "cuda/host.hpp"
#include "emulator.hpp"

namespace satchel::cuda {

MockRuntime::~MockRuntime() { EXPECT_TRUE(held_.empty()) << "a resource was never released"; }

Status MockRuntime::call(const std::function<void()>& action, Status answer) {
  if (++calls > failing_call && failing_call >= 0) {
    queue_.clear();
    return static_cast<Status>(719);
  }
  if (answer == Status::success) action();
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

Status MockRuntime::driver_version(int& version) {
  return call([&] { version = driver; });
}
Status MockRuntime::count_devices(int& count) {
  return call([&] { count = devices; }, on_count);
}
Status MockRuntime::describe(int device, DeviceFacts& facts) {
  return call([&] { facts = {"Mock " + std::to_string(device), 8, 0, 1, 16ULL << 30}; });
}
Status MockRuntime::select(int device) {
  return call([&] { selected = device; }, on_select);
}
Status MockRuntime::load_kernels() {
  return call([] {}, on_load);
}

Status MockRuntime::create(std::optional<Side> side, std::size_t bytes, Handle& handle) {
  return call([&] {
    EXPECT_GE(selected, 0);
    std::vector<std::byte> memory(bytes, std::byte{0xa5});
    handle = memory.data();
    held_[handle] = {side, std::move(memory)};
  });
}
Status MockRuntime::destroy(std::optional<Side> side, Handle handle) {
  EXPECT_TRUE(holds(side, handle));
  const Status status = call([&] { EXPECT_TRUE(queue_.empty()) << "released while in use"; });
  held_.erase(handle);
  return status;
}
Status MockRuntime::allocate(Side side, std::size_t bytes, Handle& memory) {
  return create(side, bytes, memory);
}
Status MockRuntime::release(Side side, Handle memory) { return destroy(side, memory); }

Status MockRuntime::copy(Side to, void* target, const void* source, std::size_t bytes, Handle) {
  return call([&] {
    ASSERT_TRUE(holds(to, target, bytes));
    ASSERT_TRUE(holds(to == Side::host ? Side::device : Side::host, source, bytes));
    uploads += to == Side::device ? 1 : 0;
    queue_.emplace_back([=] { std::memcpy(target, source, bytes); });
  });
}

Status MockRuntime::launch(const Plan& plan, const Memory& memory, Handle stream) {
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

Status MockRuntime::record(Handle event, Handle) {
  return call([&] { EXPECT_TRUE(holds(std::nullopt, event)); });
}
Status MockRuntime::query(Handle) {
  return call([&] { drain(); }, polls_left_-- > 0 ? Status::not_ready : Status::success);
}
Status MockRuntime::synchronize(Handle) {
  return call([&] { drain(); });
}
Status MockRuntime::elapsed(Handle, Handle, float& milliseconds) {
  return call([&] {
    EXPECT_TRUE(queue_.empty());
    milliseconds = static_cast<float>(1000 * launch_seconds(launched.back()));
  });
}

}  // namespace satchel::cuda
