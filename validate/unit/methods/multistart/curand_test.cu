// The host's streams against cuRAND's own generator, which is made to compile for the host too.
#define QUALIFIERS static __forceinline__ __host__ __device__
#include <curand_kernel.h>

#include <cstdio>

#include "cuda/philox.hpp"

int main() {
  satchel::cuda::Plan plan;
  for (int thread = 0; thread < 1000; ++thread) {
    plan.key = plan.key * 0x9e3779b97f4a7c15 + 1;
    plan.batch = static_cast<std::uint32_t>(plan.key >> 20);
    curandStatePhilox4_32_10_t state;
    curand_init(plan.key, std::uint64_t{plan.batch} << 32 | thread, 0, &state);
    for (int position = 0; position < 100; ++position) {
      const uint4 theirs = curand4(&state);
      const auto ours = satchel::cuda::Philox(plan, thread).at(position);
      if (ours.a != theirs.x || ours.b != theirs.y || ours.c != theirs.z || ours.d != theirs.w) {
        std::printf("the streams differ for thread %d at position %d\n", thread, position);
        return 1;
      }
    }
  }
  return 0;
}
