// What lets one source serve nvcc and a host compiler: qualifiers, and the few operations on bits
// that the two spell differently. Every header that a kernel includes keeps to C++17.
#pragma once

#include <cstdint>

#ifdef __CUDACC__
#define SATCHEL_PORTABLE __host__ __device__ __forceinline__
#else
#define SATCHEL_PORTABLE inline
#endif

// Precedes a loop over lanes. A device unrolls it, so that the lanes can be registers; a host
// compiler must not, or it no longer sees a loop to vectorise.
#ifdef __CUDA_ARCH__
#define SATCHEL_LANES _Pragma("unroll")
#elif defined(__CUDACC__) || defined(__clang__)
#define SATCHEL_LANES
#else
#define SATCHEL_LANES _Pragma("GCC unroll 1")
#endif

namespace satchel::cuda {

using Word = std::uint64_t;  // 64 items of a solution, the first in the lowest bit
inline constexpr int word_bits = 64;

SATCHEL_PORTABLE constexpr int round_up(int count, int unit) {
  return (count + unit - 1) / unit * unit;
}
SATCHEL_PORTABLE constexpr int words_for(int items) { return (items + word_bits - 1) / word_bits; }

SATCHEL_PORTABLE int count_bits(Word word) {
#ifdef __CUDA_ARCH__
  return __popcll(word);
#else
  return __builtin_popcountll(word);
#endif
}

// The word must not be zero.
SATCHEL_PORTABLE int lowest_bit(Word word) {
#ifdef __CUDA_ARCH__
  return __ffsll(static_cast<long long>(word)) - 1;
#else
  return __builtin_ctzll(word);
#endif
}

// The number must not be zero.
SATCHEL_PORTABLE int leading_zeros(std::uint32_t number) {
#ifdef __CUDA_ARCH__
  return __clz(static_cast<int>(number));
#else
  return __builtin_clz(number);
#endif
}

// The position of the set bit that has `rank` others below it, which must exist.
SATCHEL_PORTABLE int nth_bit(Word word, int rank) {
  int position = 0;
  for (int width = word_bits / 2; width > 0; width /= 2) {
    const int below = count_bits((word >> position) & ((Word{1} << width) - 1));
    position += rank >= below ? width : 0;
    rank -= rank >= below ? below : 0;
  }
  return position;
}

}  // namespace satchel::cuda
