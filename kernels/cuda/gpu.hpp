// A GPU as a rank uses it: one stream, one batch in flight, every call checked.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <stdexcept>
#include <vector>

#include "cuda/runtime.hpp"

namespace satchel::cuda {

class DeviceError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The visible devices, in CUDA's order. Throws DeviceError with the reason if there are none.
std::vector<DeviceFacts> find_devices(Runtime& runtime);

// Any member may throw DeviceError, after which the object is only good for destroying.
class Gpu {
 public:
  // Opens the visible device that this rank's place on its node picks; ranks may share one.
  Gpu(Runtime& runtime, int local_rank);
  ~Gpu();
  Gpu(const Gpu&) = delete;
  Gpu& operator=(const Gpu&) = delete;

  const DeviceFacts& facts() const { return facts_; }

  // Queues a batch and returns at once; the last one must be done. An empty input means the same
  // input as last time.
  void launch(const Plan& plan, std::span<const std::byte> input, std::size_t scratch_bytes);

  bool done();

  // Of the batch that is done; the output is valid until the next launch.
  std::byte* output() const { return host_output_.data(); }
  double seconds();

 private:
  using Owned = std::unique_ptr<void, std::function<void(Runtime::Handle)>>;
  struct Buffer {
    Owned memory;
    std::size_t bytes = 0;

    std::byte* data() const { return static_cast<std::byte*>(memory.get()); }
  };

  Owned make(ErrorCode (Runtime::*create)(Runtime::Handle&),
             ErrorCode (Runtime::*destroy)(Runtime::Handle));
  void reserve(Buffer& buffer, Side side, std::size_t bytes);

  Runtime& runtime_;
  DeviceFacts facts_;
  Owned stream_, begin_, end_;
  Buffer host_input_, input_, scratch_, output_, host_output_;
};

}  // namespace satchel::cuda
