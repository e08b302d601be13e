// A search's own arrays, cut from one allocation for the whole batch.
#pragma once

#include <cstddef>

#include "cuda/portable.hpp"

namespace satchel::cuda {

// Interleaved, as on a device, element i of neighbouring threads is adjacent, so that a warp's
// reads coalesce. Otherwise a thread's elements are adjacent, so that a core's loops vectorise.
template <class T, bool Interleaved>
struct Array {
  T* first = nullptr;
  std::size_t threads = 1;

  SATCHEL_PORTABLE T& operator[](int index) const {
    return first[Interleaved ? index * threads : static_cast<std::size_t>(index)];
  }
};

inline constexpr int line_bytes = 64;  // a cache line, and the widest vector

template <class T>
SATCHEL_PORTABLE constexpr std::size_t padded_bytes(std::size_t count) {
  return (count * sizeof(T) + line_bytes - 1) / line_bytes * line_bytes;
}

template <bool Interleaved>
class Scratch {
 public:
  // Not interleaved, `memory` is this thread's alone.
  SATCHEL_PORTABLE explicit Scratch(std::byte* memory, int thread = 0, int threads = 1)
      : memory_(memory), thread_(thread), threads_(threads) {}

  template <class T>
  SATCHEL_PORTABLE Array<T, Interleaved> take(int count) {
    const Array<T, Interleaved> array{reinterpret_cast<T*>(memory_) + thread_, threads_};
    memory_ += padded_bytes<T>(count) * threads_;
    return array;
  }

 private:
  std::byte* memory_;
  std::size_t thread_, threads_;
};

}  // namespace satchel::cuda
