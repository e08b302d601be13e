// Encodes a chunk that is nearly all zeros as HDF5's deflate filter would, from its other elements
// alone. A run of zeros is one zero and then copies of it, at a few bits for each 258 bytes.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace satchel::hdf5 {

class SparseChunkPacker {
 public:
  // `zero` is the bytes of an element that is not given, and `chunk_size` counts elements.
  SparseChunkPacker(std::span<const char> zero, std::size_t chunk_size);

  // Places must rise within a chunk.
  void put(std::size_t place, const char* element);

  // The chunk's zlib stream. The next call of `put` is for another chunk.
  std::vector<unsigned char> finish();

 private:
  struct Bits {
    std::uint32_t value = 0;  // the lowest is sent first
    int count = 0;
  };

  void begin();
  void send(Bits bits);
  void send_zeros_up_to(std::size_t place);
  void send_copy(std::size_t bytes);

  std::vector<unsigned char> zero_;
  std::size_t chunk_size_;
  std::vector<Bits> codes_;  // of the literals, the block's end and the lengths
  int distance_symbol_ = 0;  // a copy reaches back by one element
  Bits distance_;
  std::int64_t blank_sum_ = 0;  // Adler-32's two sums for a chunk of zeros
  std::int64_t blank_weighted_sum_ = 0;

  std::vector<unsigned char> stream_;
  std::uint64_t pending_ = 0;
  int pending_count_ = 0;
  std::size_t next_place_ = 0;
  std::int64_t sum_ = 0;
  std::int64_t weighted_sum_ = 0;
};

}  // namespace satchel::hdf5
