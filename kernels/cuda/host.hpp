// Runs a plan's blocks on the CPU: the same searches as on a device, one thread after another.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "cuda/plan.hpp"
#include "cuda/scratch.hpp"

namespace satchel::cuda {

// Zeroed memory that begins on a cache line, for an input, a scratch area or an output.
class Buffer {
 public:
  explicit Buffer(std::size_t bytes = 0) : lines_(padded_bytes<std::byte>(bytes) / line_bytes) {}

  // Zeroing a gigabyte takes a second, so this calls `between_parts` on the way.
  template <class Callback>
  Buffer(std::size_t bytes, const Callback& between_parts) {
    constexpr std::size_t lines_a_part = 1 << 18;
    const std::size_t lines = padded_bytes<std::byte>(bytes) / line_bytes;
    lines_.reserve(lines);
    while (lines_.size() < lines) {
      if (!lines_.empty()) between_parts();
      lines_.resize(std::min(lines, lines_.size() + lines_a_part));
    }
  }

  std::byte* data() { return reinterpret_cast<std::byte*>(lines_.data()); }
  const std::byte* data() const { return reinterpret_cast<const std::byte*>(lines_.data()); }
  std::size_t size() const { return lines_.size() * line_bytes; }
  std::span<const std::byte> bytes() const { return {data(), size()}; }

 private:
  struct alignas(line_bytes) Line {
    std::byte bytes[line_bytes];
  };
  std::vector<Line> lines_;
};

// What each of the plan's searches needs, on a device or on the CPU.
std::size_t scratch_bytes_each(const Plan& plan);

// The instruction sets that the searches are compiled for. They all give the same results.
enum class Vectors { baseline, avx2, avx512 };
Vectors widest_vectors();  // on this processor

// Blocks are independent: any threads may run them, in any order.
void run_block_on_host(const Plan& plan, const Memory& memory, int block,
                       Vectors vectors = widest_vectors());

}  // namespace satchel::cuda
