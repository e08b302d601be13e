#include "cuda/gpu.hpp"

#include <cstring>

namespace satchel::cuda {
namespace {

void check(Runtime& runtime, ErrorCode code) {
  if (code != ErrorCode::success) throw DeviceError(explain(runtime, code));
}

// For releases: nothing more can be done for a device that refuses one.
void disregard(ErrorCode /*code*/) {}

int count_devices(Runtime& runtime) {
  int count = 0;
  check(runtime, runtime.count_devices(count));
  if (count == 0) check(runtime, ErrorCode::no_device);
  return count;
}

}  // namespace

std::vector<DeviceFacts> find_devices(Runtime& runtime) {
  std::vector<DeviceFacts> devices(count_devices(runtime));
  for (int device = 0; device < std::ssize(devices); ++device) {
    check(runtime, runtime.describe(device, devices[device]));
  }
  return devices;
}

Gpu::Gpu(Runtime& runtime, int local_rank) : runtime_(runtime) {
  const int device = local_rank % count_devices(runtime);
  check(runtime, runtime.describe(device, facts_));
  check(runtime, runtime.select(device));
  check(runtime, runtime.load_kernels());
  stream_ = make(&Runtime::create_stream, &Runtime::destroy_stream);
  begin_ = make(&Runtime::create_event, &Runtime::destroy_event);
  end_ = make(&Runtime::create_event, &Runtime::destroy_event);
}

// A batch in flight still uses the buffers.
Gpu::~Gpu() { disregard(runtime_.synchronize(stream_.get())); }

Gpu::Owned Gpu::make(ErrorCode (Runtime::*create)(Runtime::Handle&),
                     ErrorCode (Runtime::*destroy)(Runtime::Handle)) {
  Runtime::Handle handle = nullptr;
  check(runtime_, (runtime_.*create)(handle));
  return {handle, [this, destroy](Runtime::Handle made) { disregard((runtime_.*destroy)(made)); }};
}

void Gpu::reserve(Buffer& buffer, Side side, std::size_t bytes) {
  if (bytes <= buffer.bytes) return;
  buffer = {};
  Runtime::Handle memory = nullptr;
  check(runtime_, runtime_.allocate(side, bytes, memory));
  const auto release = [this, side](Runtime::Handle held) {
    disregard(runtime_.release(side, held));
  };
  buffer = {Owned(memory, release), bytes};
}

void Gpu::launch(const Plan& plan, std::span<const std::byte> input, std::size_t scratch_bytes) {
  const std::size_t output_bytes = plan.blocks() * report_bytes(plan);
  reserve(host_input_, Side::host, input.size());
  reserve(input_, Side::device, input.size());
  reserve(scratch_, Side::device, scratch_bytes);
  reserve(output_, Side::device, output_bytes);
  reserve(host_output_, Side::host, output_bytes);

  Runtime::Handle stream = stream_.get();
  if (!input.empty()) {
    std::memcpy(host_input_.data(), input.data(), input.size());
    check(runtime_,
          runtime_.copy(Side::device, input_.data(), host_input_.data(), input.size(), stream));
  }
  check(runtime_, runtime_.record(begin_.get(), stream));
  check(runtime_, runtime_.launch(plan, {input_.data(), scratch_.data(), output_.data()}, stream));
  check(runtime_, runtime_.record(end_.get(), stream));
  check(runtime_, runtime_.copy(Side::host, output(), output_.data(), output_bytes, stream));
}

bool Gpu::done() {
  const ErrorCode code = runtime_.query(stream_.get());
  if (code == ErrorCode::not_ready) return false;
  check(runtime_, code);
  return true;
}

double Gpu::seconds() {
  float milliseconds = 0;
  check(runtime_, runtime_.elapsed(begin_.get(), end_.get(), milliseconds));
  return milliseconds / 1000.0;
}

}  // namespace satchel::cuda
