// The calls that satchel makes to the CUDA runtime, one for one, so that tests can stand in for it.
#pragma once

#include <cstdint>
#include <string>

#include "cuda/plan.hpp"

namespace satchel::cuda {

// The values of cudaError_t that call for an answer of their own. Any other may come too.
enum class [[nodiscard]] ErrorCode : int{
    no_toolkit = -1,  // ours: built without CUDA
    success = 0,      out_of_memory = 2, stub_library = 34,     insufficient_driver = 35,
    unavailable = 46, no_device = 100,   no_kernel_image = 209, not_ready = 600,
};

struct DeviceFacts {
  std::string name;
  int major = 0;  // compute capability
  int minor = 0;
  int multiprocessors = 0;
  std::uint64_t memory = 0;  // bytes
};

enum class Side { device, host };  // host memory is pinned, so that copies are asynchronous

// This base is the runtime of a build without the toolkit.
class Runtime {
 public:
  using Handle = void*;

  virtual ~Runtime() = default;

  virtual ErrorCode driver_version(int& /*version*/) { return ErrorCode::no_toolkit; }  // 0 if none
  virtual ErrorCode count_devices(int& /*count*/) { return ErrorCode::no_toolkit; }
  virtual ErrorCode describe(int /*device*/, DeviceFacts&) { return ErrorCode::no_toolkit; }
  virtual ErrorCode select(int /*device*/) { return ErrorCode::no_toolkit; }
  virtual ErrorCode load_kernels() { return ErrorCode::no_toolkit; }

  virtual ErrorCode allocate(Side, std::size_t /*bytes*/, Handle&) { return ErrorCode::no_toolkit; }
  virtual ErrorCode release(Side, Handle) { return ErrorCode::no_toolkit; }
  virtual ErrorCode create_stream(Handle&) { return ErrorCode::no_toolkit; }
  virtual ErrorCode destroy_stream(Handle) { return ErrorCode::no_toolkit; }
  virtual ErrorCode create_event(Handle&) { return ErrorCode::no_toolkit; }
  virtual ErrorCode destroy_event(Handle) { return ErrorCode::no_toolkit; }

  // These three only queue their work on the stream.
  virtual ErrorCode copy(Side /*to*/, void* /*target*/, const void* /*source*/,
                         std::size_t /*bytes*/, Handle /*stream*/) {
    return ErrorCode::no_toolkit;
  }
  virtual ErrorCode launch(const Plan&, const Memory&, Handle /*stream*/) {
    return ErrorCode::no_toolkit;
  }
  virtual ErrorCode record(Handle /*event*/, Handle /*stream*/) { return ErrorCode::no_toolkit; }

  virtual ErrorCode query(Handle /*stream*/) { return ErrorCode::no_toolkit; }
  virtual ErrorCode synchronize(Handle /*stream*/) { return ErrorCode::no_toolkit; }
  virtual ErrorCode elapsed(Handle /*begin*/, Handle /*end*/, float& /*milliseconds*/) {
    return ErrorCode::no_toolkit;
  }
  virtual std::string message(ErrorCode) { return "unknown error"; }
};

// The real one. It holds no state, and touches no driver until it is called.
Runtime& system_runtime();

// The error in a user's words, with the remedy where one is known.
std::string explain(Runtime& runtime, ErrorCode code);

}  // namespace satchel::cuda
