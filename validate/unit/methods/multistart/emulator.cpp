#include "emulator.hpp"

#include <ucontext.h>

#include <cstdlib>
#include <memory>
#include <numeric>
#include <stdexcept>
#include <vector>

#include "cuda/block.hpp"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/common_interface_defs.h>
#endif
#ifdef __SANITIZE_THREAD__
#include <sanitizer/tsan_interface.h>
#endif

namespace satchel::cuda {
namespace {

// A stack and its registers. The sanitizers must be told of every switch.
struct Fiber {
  ucontext_t context{};
  const void* stack = nullptr;
  std::size_t stack_bytes = 0;
  void* sanitizer = nullptr;

  void switch_to(Fiber& next) {
#ifdef __SANITIZE_ADDRESS__
    __sanitizer_start_switch_fiber(&sanitizer, next.stack, next.stack_bytes);
#endif
#ifdef __SANITIZE_THREAD__
    sanitizer = __tsan_get_current_fiber();
    if (next.sanitizer == nullptr) next.sanitizer = __tsan_create_fiber(0);
    __tsan_switch_to_fiber(next.sanitizer, 0);
#endif
    swapcontext(&context, &next.context);
    arrive_from(next);
  }
  void arrive_from([[maybe_unused]] Fiber& last) const {
#ifdef __SANITIZE_ADDRESS__
    __sanitizer_finish_switch_fiber(sanitizer, &last.stack, &last.stack_bytes);
#endif
  }
};

// The fibers serve one block after another, and live as long as the program.
class Multiprocessor {
 public:
  static Multiprocessor& only() {
    static Multiprocessor multiprocessor;
    return multiprocessor;
  }

  void run(const std::function<void()>& thread, Random& random) {
    thread_ = &thread;
    at_barrier_.clear();
    at_shuffle_.assign(blockDim.x / warp_threads, {});
    ready_.resize(blockDim.x);
    std::iota(ready_.begin(), ready_.end(), 0);
    ended_ = 0;
    while (!ready_.empty()) {
      std::swap(ready_[random.below(ready_.size())], ready_.back());
      threadIdx.x = ready_.back();
      ready_.pop_back();
      scheduler_.switch_to(fibers_[threadIdx.x]);
    }
    if (ended_ < blockDim.x) {
      for (unsigned index = 0; index < blockDim.x; ++index) reset(index);
      throw std::logic_error("some threads wait for others that never come");
    }
  }

  void barrier() { meet(at_barrier_, blockDim.x); }

  std::int64_t exchange(std::int64_t value, int lane_mask) {
    auto& warp = at_shuffle_[threadIdx.x / warp_threads];
    offered_[threadIdx.x] = value;
    meet(warp, warp_threads);
    value = offered_[threadIdx.x ^ lane_mask];
    meet(warp, warp_threads);
    return value;
  }

 private:
  static constexpr std::size_t stack_bytes = 64 << 10;

  Multiprocessor() {
    for (unsigned index = 0; index < max_block_threads; ++index) reset(index);
  }

  void reset(unsigned index) {
    stacks_[index] = std::make_unique<std::byte[]>(stack_bytes);
    Fiber& fiber = fibers_[index] = {.stack = stacks_[index].get(), .stack_bytes = stack_bytes};
    getcontext(&fiber.context);
    fiber.context.uc_stack = {stacks_[index].get(), 0, stack_bytes};
    makecontext(&fiber.context, &serve, 0);
  }

  static void serve() {
    Multiprocessor& self = only();
    self.fibers_[threadIdx.x].arrive_from(self.scheduler_);
    for (;;) {
      (*self.thread_)();
      ++self.ended_;
      self.fibers_[threadIdx.x].switch_to(self.scheduler_);
    }
  }

  void meet(std::vector<unsigned>& waiting, std::size_t all) {
    waiting.push_back(threadIdx.x);
    if (waiting.size() == all) {
      ready_.insert(ready_.end(), waiting.begin(), waiting.end());
      waiting.clear();
    }
    fibers_[threadIdx.x].switch_to(scheduler_);
  }

  Fiber scheduler_, fibers_[max_block_threads];
  std::unique_ptr<std::byte[]> stacks_[max_block_threads];
  std::int64_t offered_[max_block_threads] = {};
  const std::function<void()>* thread_ = nullptr;
  std::vector<unsigned> ready_, at_barrier_;
  std::vector<std::vector<unsigned>> at_shuffle_;
  unsigned ended_ = 0;
};

}  // namespace

void __syncthreads() { Multiprocessor::only().barrier(); }

std::int64_t exchange_in_warp(unsigned mask, std::int64_t value, int lane_mask) {
  if (mask != 0xffffffff) std::abort();  // only whole warps are emulated
  return Multiprocessor::only().exchange(value, lane_mask);
}

void emulate(const LaunchShape& shape, Random& random,
             const std::function<void(std::byte*)>& kernel) {
  if (shape.blocks < 1 || shape.threads < 1 || shape.threads > max_block_threads ||
      shape.threads % warp_threads != 0 || shape.shared_bytes > portable_shared_bytes) {
    throw std::logic_error("no device would take this launch");
  }
  std::vector<unsigned> blocks(shape.blocks);
  std::iota(blocks.begin(), blocks.end(), 0);
  random.shuffle(blocks);
  blockDim.x = shape.threads;
  for (const unsigned block : blocks) {
    blockIdx.x = block;
    std::vector<std::byte> shared(shape.shared_bytes, std::byte{0x5a});
    Multiprocessor::only().run([&] { kernel(shared.data()); }, random);
  }
}

void emulate_launch(const Plan& plan, const Memory& memory, Random& random) {
  with_search<true>(plan, [&](auto tag) {
    using S = typename decltype(tag)::Type;
    emulate(shape_of(plan), random, [&](std::byte* shared) { run_block<S>(plan, memory, shared); });
  });
}

}  // namespace satchel::cuda
