#include "results/packed_chunk.hpp"

#include <zlib.h>

#include <algorithm>
#include <cassert>
#include <functional>
#include <numeric>
#include <stdexcept>

namespace satchel::hdf5 {
namespace {

using Bytes = std::vector<unsigned char>;

constexpr std::size_t chunk_numbers = 1 << 17;  // what a reader's chunk cache holds by default
constexpr std::size_t sparse_plane_divisor = 16;

// Deflate blocks that end on a byte and refer to nothing before them, so any may follow any other.
void append_blocks(Bytes& plane, int level, Bytes& stream) {
  constexpr int raw_small_window = -12;
  constexpr int memory_level = 4;
  constexpr std::size_t flush_bytes = 16;
  z_stream state{};
  if (deflateInit2(&state, level, Z_DEFLATED, raw_small_window, memory_level, Z_RLE) != Z_OK) {
    throw std::runtime_error("zlib could not start");
  }
  const std::size_t start = stream.size();
  stream.resize(start + deflateBound(&state, plane.size()) + flush_bytes);
  state.next_in = plane.data();
  state.avail_in = plane.size();
  state.next_out = &stream[start];
  state.avail_out = stream.size() - start;
  const bool whole = deflate(&state, Z_FULL_FLUSH) == Z_OK && state.avail_out > 0;
  stream.erase(stream.end() - state.avail_out, stream.end());
  deflateEnd(&state);
  if (!whole) throw std::runtime_error("zlib could not compress");
}

unsigned long checksum_of(const Bytes& plane) { return adler32_z(1, plane.data(), plane.size()); }

}  // namespace

ChunkShape chunk_shape(std::size_t rows, std::size_t columns) {
  const std::size_t pieces = (columns + chunk_numbers - 1) / chunk_numbers;
  const std::size_t width = (columns + pieces - 1) / pieces;
  const std::size_t height = std::min(rows, chunk_numbers / width);
  assert(pieces == 1 || height == 1);
  return {height, width};
}

ChunkPacker::ChunkPacker(std::size_t chunk_size)
    : plane_(chunk_size), zero_checksum_(checksum_of(plane_)) {
  append_blocks(plane_, Z_BEST_SPEED, zero_blocks_);
}

std::span<const unsigned char> ChunkPacker::pack(std::span<const std::int64_t> chunk) {
  assert(chunk.size() == plane_.size());
  const auto used = std::reduce(chunk.begin(), chunk.end(), std::int64_t{0}, std::bit_or<>());
  stream_ = {0x78, 0x01};  // zlib's header
  unsigned long checksum = 1;
  for (int shift = 0; shift < 64; shift += 8) {
    const auto byte_of = [shift](std::uint64_t number) -> unsigned char { return number >> shift; };
    unsigned long plane_checksum = zero_checksum_;
    if (byte_of(used) == 0) {
      stream_.insert(stream_.end(), zero_blocks_.begin(), zero_blocks_.end());
    } else {
      std::ranges::transform(chunk, plane_.begin(), byte_of);
      const std::size_t others = plane_.size() - std::count(plane_.begin(), plane_.end(), 0);
      const bool sparse = others < plane_.size() / sparse_plane_divisor;
      append_blocks(plane_, sparse ? Z_BEST_SPEED : Z_NO_COMPRESSION, stream_);
      plane_checksum = checksum_of(plane_);
    }
    checksum = adler32_combine(checksum, plane_checksum, std::ssize(plane_));
  }
  stream_.insert(stream_.end(), {0x03, 0x00});  // an empty last block
  for (int shift = 24; shift >= 0; shift -= 8) stream_.push_back(checksum >> shift);
  return stream_;
}

}  // namespace satchel::hdf5
