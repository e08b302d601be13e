#include "transport/message.hpp"

#include <cstring>
#include <stdexcept>

namespace satchel {

void Writer::put(const Solution& solution) {
  Bytes bits((solution.packed.size() + 7) / 8);
  for (std::size_t item = 0; item < solution.packed.size(); ++item) {
    bits[item / 8] |= solution.packed[item] << (item % 8);
  }
  (*this)(solution.value, solution.packed.size(), bits);
}

void Writer::put_raw(const void* data, std::size_t size) {
  const auto* first = static_cast<const std::uint8_t*>(data);
  bytes_.insert(bytes_.end(), first, first + size);
}

void Reader::get(Solution& solution) {
  std::size_t items = 0;
  Bytes bits;
  (*this)(solution.value, items, bits);
  solution.packed.resize(items);
  for (std::size_t item = 0; item < items; ++item) {
    solution.packed[item] = (bits[item / 8] >> (item % 8)) & 1;
  }
}

void Reader::get_raw(void* data, std::size_t size) {
  if (size > rest_.size()) throw std::logic_error("a message ended before its last field");
  if (size > 0) std::memcpy(data, rest_.data(), size);
  rest_ = rest_.subspan(size);
}

}  // namespace satchel
