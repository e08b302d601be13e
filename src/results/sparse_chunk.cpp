// The stream is one deflate block (RFC 1951) with a Huffman code of its own, in zlib's wrapper.
#include "results/sparse_chunk.hpp"

#include <zlib.h>

#include <algorithm>
#include <bit>
#include <cassert>
#include <utility>

namespace satchel::hdf5 {
namespace {

constexpr int end_symbol = 256;
constexpr int longest_copy_symbol = 285;
constexpr std::size_t shortest_copy = 3;
constexpr std::size_t longest_copy = 258;
constexpr std::int64_t adler_modulus = 65521;

// The longest copy takes half of the code and a zero byte a quarter. The others fill it exactly.
int code_length(int symbol) {
  if (symbol == longest_copy_symbol) return 1;
  if (symbol == 0) return 2;
  return symbol <= 228 ? 10 : 11;
}

// A Huffman code is sent from its highest bit.
std::uint32_t reversed_bits(std::uint32_t code, int count) {
  std::uint32_t reversed = 0;
  for (int bit = 0; bit < count; ++bit) reversed = reversed << 1 | (code >> bit & 1);
  return reversed;
}

// Lengths and distances are sent as a range's symbol, and extra bits for the place within it.
struct SymbolRange {
  int symbol;
  std::uint32_t extra;
  int extra_count;
};

// 2^`shift` ranges share each width.
SymbolRange range_of(std::size_t offset, int shift) {
  const int count = std::max(static_cast<int>(std::bit_width(offset)) - shift - 1, 0);
  return {(count << shift) + static_cast<int>(offset >> count),
          static_cast<std::uint32_t>(offset & ((1U << count) - 1)), count};
}

}  // namespace

SparseChunkPacker::SparseChunkPacker(std::span<const char> zero, std::size_t chunk_size)
    : zero_(zero.begin(), zero.end()), chunk_size_(chunk_size), codes_(longest_copy_symbol + 1) {
  assert(zero.size() > 1);
  std::uint32_t code = 0;
  for (int length = 1; length <= code_length(end_symbol); ++length, code <<= 1) {
    for (int symbol = 0; symbol <= longest_copy_symbol; ++symbol) {
      if (code_length(symbol) == length) codes_[symbol] = {reversed_bits(code++, length), length};
    }
  }
  const SymbolRange distance = range_of(zero.size() - 1, 1);
  distance_symbol_ = distance.symbol;
  distance_ = {distance.extra << 1 | 1, distance.extra_count + 1};
  uLong checksum = 1;
  for (std::size_t place = 0; place < chunk_size; ++place)
    checksum = adler32_z(checksum, zero_.data(), zero_.size());
  blank_sum_ = static_cast<std::int64_t>(checksum & 0xffff);
  blank_weighted_sum_ = static_cast<std::int64_t>(checksum >> 16);
  begin();
}

void SparseChunkPacker::begin() {
  stream_ = {0x78, 0x01};  // zlib's header
  next_place_ = 0;
  sum_ = blank_sum_;
  weighted_sum_ = blank_weighted_sum_;
  send({0b101, 3});  // the last block, with codes of its own
  send({longest_copy_symbol - end_symbol, 5});
  send({static_cast<std::uint32_t>(distance_symbol_), 5});
  // The codes' lengths have a code too: four bits for each of 0 to 15, and none for the 3 repeats.
  send({15, 4});
  for (int index = 0; index < 19; ++index) send({index < 3 ? 0U : 4U, 3});
  const auto send_length = [&](int length) { send({reversed_bits(length, 4), 4}); };
  for (const Bits& code : codes_) send_length(code.count);
  for (int symbol = 0; symbol <= distance_symbol_; ++symbol)  // the first only completes the code
    send_length(symbol == 0 || symbol == distance_symbol_ ? 1 : 0);
}

void SparseChunkPacker::send(Bits bits) {
  pending_ |= std::uint64_t{bits.value} << pending_count_;
  for (pending_count_ += bits.count; pending_count_ >= 8; pending_count_ -= 8, pending_ >>= 8)
    stream_.push_back(pending_ & 0xff);
}

void SparseChunkPacker::send_copy(std::size_t bytes) {
  if (bytes == longest_copy) {
    send(codes_[longest_copy_symbol]);
  } else {
    const SymbolRange length = range_of(bytes - shortest_copy, 2);
    send(codes_[end_symbol + 1 + length.symbol]);
    send({length.extra, length.extra_count});
  }
  send(distance_);
}

void SparseChunkPacker::send_zeros_up_to(std::size_t place) {
  const std::size_t bytes = (place - next_place_) * zero_.size();
  for (std::size_t sent = 0; sent < bytes;) {
    if (sent < zero_.size() || bytes - sent < shortest_copy) {
      send(codes_[zero_[sent++ % zero_.size()]]);
    } else {
      const std::size_t length = std::min(bytes - sent, longest_copy);
      send_copy(length);
      sent += length;
    }
  }
}

void SparseChunkPacker::put(std::size_t place, const char* element) {
  assert(next_place_ <= place && place < chunk_size_);
  send_zeros_up_to(place);
  next_place_ = place + 1;
  for (std::size_t index = 0; index < zero_.size(); ++index) {
    const auto byte = static_cast<unsigned char>(element[index]);
    send(codes_[byte]);
    const std::int64_t change = byte - zero_[index];
    sum_ += change;
    weighted_sum_ +=
        change * static_cast<std::int64_t>((chunk_size_ - place) * zero_.size() - index);
  }
}

std::vector<unsigned char> SparseChunkPacker::finish() {
  send_zeros_up_to(chunk_size_);
  send(codes_[end_symbol]);
  send({0, (8 - pending_count_) % 8});
  for (const std::int64_t sum : {weighted_sum_, sum_}) {
    const std::int64_t rest = (sum % adler_modulus + adler_modulus) % adler_modulus;
    stream_.push_back(rest >> 8);
    stream_.push_back(rest & 0xff);
  }
  std::vector<unsigned char> whole = std::exchange(stream_, {});
  begin();
  return whole;
}

}  // namespace satchel::hdf5
