// The push scan: scores the flip of every item, with all the flips that it forces, as
//   merit + temperature × noise - Σ over rows max(price × overload, steep × overload),
// where the overload is load - slack, and may be negative.
// Every lane sees the same operations in the same order, so all instruction sets agree to the bit.
// The numbers only rank moves; they decide nothing.
#pragma once

#include <cstdint>

namespace satchel::simd {

inline constexpr int push_block = 64;  // `count` is a multiple of this: four of the widest vectors

struct PushScan {
  int count = 0;
  int rows = 0;
  const std::int32_t* merit = nullptr;
  const std::int32_t* load = nullptr;  // row after row, `count` apart
  const float* noise = nullptr;
  const std::int32_t* tabu_until = nullptr;  // the item may not move before this step
  const float* slack = nullptr;              // for each row, like the next two
  const float* price = nullptr;
  const float* steep = nullptr;
  float temperature = 0;
  std::int32_t step = 0;
};

// The first item of the best score among those that may move; -1 if none may.
int scan_pushes(const PushScan& scan);
int scan_pushes_scalar(const PushScan& scan);  // the plain twin

// Takes `change` off each of the `count` sums whose bit is set.
void subtract_where(const std::uint64_t* bits, std::int32_t change, std::int32_t* sums, int count);
void subtract_where_scalar(const std::uint64_t* bits, std::int32_t change, std::int32_t* sums,
                           int count);

}  // namespace satchel::simd
