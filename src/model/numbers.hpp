// The integer types that satchel computes in.
#pragma once

#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

namespace satchel {

using Value = std::int64_t;   // a profit, or a sum of profits
using Weight = std::int64_t;  // a weight, load, slack or capacity
using Wide = __int128;        // numbers as written, and products inside safe bounds

// Division that rounds down (or up) for either sign of the dividend; the divisor is positive.
constexpr Wide floor_divide(Wide dividend, Wide divisor) {
  return dividend / divisor - (dividend % divisor < 0 ? 1 : 0);
}
constexpr Wide ceil_divide(Wide dividend, Wide divisor) {
  return -floor_divide(-dividend, divisor);
}

template <class Number>
constexpr Number magnitude(Number number) {
  return number < 0 ? -number : number;
}

// The greatest one, not negative; 0 only if both are 0.
constexpr Wide common_divisor(Wide a, Wide b) {
  while (b != 0 && a != 1) a = std::exchange(b, a % b);
  return magnitude(a);
}

// first, first + 1, and so on.
inline std::vector<int> consecutive(int count, int first = 0) {
  std::vector<int> numbers(count);
  std::iota(numbers.begin(), numbers.end(), first);
  return numbers;
}

}  // namespace satchel
