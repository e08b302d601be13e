#include "methods/multistart/devices.hpp"

#include <fmt/format.h>

#include "cuda/gpu.hpp"
#include "model/error.hpp"

namespace satchel {

GpuList list_gpus(cuda::Runtime& runtime) {
  try {
    return {cuda::find_devices(runtime), ""};
  } catch (const cuda::DeviceError& error) {
    return {{}, error.what()};
  }
}

std::string describe_gpu(const cuda::DeviceFacts& device) {
  return fmt::format("{} (sm_{}{}, {} multiprocessors, {:.0f} GiB)", device.name, device.major,
                     device.minor, device.multiprocessors,
                     static_cast<double>(device.memory) / (1 << 30));
}

void require_gpu(int local_rank, cuda::Runtime& runtime) {
  try {
    const cuda::Gpu trial(runtime, local_rank);
  } catch (const cuda::DeviceError& error) {
    throw InputError(fmt::format("--device gpu found no usable GPU: {}", error.what()),
                     "use --device auto or --device cpu to search on the cores");
  }
}

}  // namespace satchel
