// The GPUs that this process can see. Nothing here runs until it is called: waking a driver can
// take longer than solving an easy instance.
#pragma once

#include <string>
#include <vector>

#include "cuda/runtime.hpp"

namespace satchel {

struct GpuList {
  std::vector<cuda::DeviceFacts> devices;  // name, major, minor, multiprocessors, memory
  std::string reason;                      // why there is none: "no NVIDIA driver is installed"
};

GpuList list_gpus(cuda::Runtime& runtime = cuda::system_runtime());

// One line: "NVIDIA A100 (sm_80, 108 multiprocessors, 40 GiB)".
std::string describe_gpu(const cuda::DeviceFacts& device);

// For --device gpu: throws InputError unless the GPU of this node-local rank can run the kernels.
// Ranks may get different answers.
void require_gpu(int local_rank = 0, cuda::Runtime& runtime = cuda::system_runtime());

}  // namespace satchel
