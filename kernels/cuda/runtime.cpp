#include "cuda/runtime.hpp"

#ifdef SATCHEL_CUDA
#include <cuda_runtime_api.h>

#include "cuda/kernels.hpp"
#endif

namespace satchel::cuda {
namespace {

#ifdef SATCHEL_CUDA
static_assert(static_cast<int>(ErrorCode::out_of_memory) == cudaErrorMemoryAllocation);
static_assert(static_cast<int>(ErrorCode::stub_library) == cudaErrorStubLibrary);
static_assert(static_cast<int>(ErrorCode::insufficient_driver) == cudaErrorInsufficientDriver);
static_assert(static_cast<int>(ErrorCode::unavailable) == cudaErrorDevicesUnavailable);
static_assert(static_cast<int>(ErrorCode::no_device) == cudaErrorNoDevice);
static_assert(static_cast<int>(ErrorCode::no_kernel_image) == cudaErrorNoKernelImageForDevice);
static_assert(static_cast<int>(ErrorCode::not_ready) == cudaErrorNotReady);

class SystemRuntime : public Runtime {
 public:
  ErrorCode driver_version(int& version) override { return of(cudaDriverGetVersion(&version)); }
  ErrorCode count_devices(int& count) override { return of(cudaGetDeviceCount(&count)); }
  ErrorCode describe(int device, DeviceFacts& facts) override {
    cudaDeviceProp all{};
    const ErrorCode code = of(cudaGetDeviceProperties(&all, device));
    facts = {all.name, all.major, all.minor, all.multiProcessorCount, all.totalGlobalMem};
    return code;
  }
  ErrorCode select(int device) override { return of(cudaSetDevice(device)); }
  ErrorCode load_kernels() override {
    cudaFuncAttributes attributes{};
    return of(cudaFuncGetAttributes(&attributes, kernel_for(Plan{})));
  }

  ErrorCode allocate(Side side, std::size_t bytes, Handle& memory) override {
    return of(side == Side::device ? cudaMalloc(&memory, bytes) : cudaMallocHost(&memory, bytes));
  }
  ErrorCode release(Side side, Handle memory) override {
    return of(side == Side::device ? cudaFree(memory) : cudaFreeHost(memory));
  }
  ErrorCode create_stream(Handle& handle) override {
    cudaStream_t made = nullptr;
    const ErrorCode code = of(cudaStreamCreateWithFlags(&made, cudaStreamNonBlocking));
    handle = made;
    return code;
  }
  ErrorCode destroy_stream(Handle handle) override { return of(cudaStreamDestroy(stream(handle))); }
  ErrorCode create_event(Handle& handle) override {
    cudaEvent_t made = nullptr;
    const ErrorCode code = of(cudaEventCreate(&made));
    handle = made;
    return code;
  }
  ErrorCode destroy_event(Handle handle) override { return of(cudaEventDestroy(event(handle))); }

  ErrorCode copy(Side to, void* target, const void* source, std::size_t bytes, Handle on) override {
    const auto kind = to == Side::device ? cudaMemcpyHostToDevice : cudaMemcpyDeviceToHost;
    return of(cudaMemcpyAsync(target, source, bytes, kind, stream(on)));
  }
  ErrorCode launch(const Plan& plan, const Memory& memory, Handle on) override {
    void* arguments[] = {const_cast<Plan*>(&plan), const_cast<Memory*>(&memory)};
    const LaunchShape shape = shape_of(plan);
    return of(cudaLaunchKernel(kernel_for(plan), dim3(shape.blocks), dim3(shape.threads), arguments,
                               shape.shared_bytes, stream(on)));
  }
  ErrorCode record(Handle mark, Handle on) override {
    return of(cudaEventRecord(event(mark), stream(on)));
  }

  ErrorCode query(Handle handle) override { return of(cudaStreamQuery(stream(handle))); }
  ErrorCode synchronize(Handle handle) override {
    return of(cudaStreamSynchronize(stream(handle)));
  }
  ErrorCode elapsed(Handle begin, Handle end, float& milliseconds) override {
    return of(cudaEventElapsedTime(&milliseconds, event(begin), event(end)));
  }
  std::string message(ErrorCode code) override {
    return cudaGetErrorString(static_cast<cudaError_t>(code));
  }

 private:
  static ErrorCode of(cudaError_t error) { return static_cast<ErrorCode>(error); }
  static cudaStream_t stream(Handle handle) { return static_cast<cudaStream_t>(handle); }
  static cudaEvent_t event(Handle handle) { return static_cast<cudaEvent_t>(handle); }
};
#else
using SystemRuntime = Runtime;
#endif

std::string explain_driver(Runtime& runtime) {
  int version = 0;
  if (runtime.driver_version(version) != ErrorCode::success || version == 0) {
    return "no NVIDIA driver is installed";
  }
  return "the NVIDIA driver serves CUDA " + std::to_string(version / 1000) + "." +
         std::to_string(version % 1000 / 10) +
         " at most, so update it or build with a toolkit of that version";
}

}  // namespace

Runtime& system_runtime() {
  static SystemRuntime runtime;
  return runtime;
}

std::string explain(Runtime& runtime, ErrorCode code) {
  switch (code) {
    case ErrorCode::no_toolkit:
      return "satchel was built without CUDA";
    case ErrorCode::stub_library:
      return "the CUDA driver library in use is only the toolkit's stub";
    case ErrorCode::insufficient_driver:
      return explain_driver(runtime);
    case ErrorCode::no_device:
      return "no CUDA device is visible";
    case ErrorCode::unavailable:
      return "the GPU is busy or in exclusive mode, so run one rank for each GPU or use MPS";
    case ErrorCode::no_kernel_image:
      return "satchel was not built for this GPU, so add it to CMAKE_CUDA_ARCHITECTURES";
    default:
      return runtime.message(code) + " (CUDA error " + std::to_string(static_cast<int>(code)) + ")";
  }
}

}  // namespace satchel::cuda
