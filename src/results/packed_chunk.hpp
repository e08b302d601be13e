// Encodes chunks of 64-bit integers as HDF5's shuffle and deflate filters would, but many times
// faster. Shuffling lists the numbers' first bytes, then their second bytes, and so on: eight
// planes. Most are all zero, and are compressed once for all chunks. Of the others, only those that
// are nearly all zero are worth compressing.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace satchel::hdf5 {

struct ChunkShape {
  std::size_t height;
  std::size_t width;
};

// Whole rows, or else equal parts of one row.
ChunkShape chunk_shape(std::size_t rows, std::size_t columns);

class ChunkPacker {
 public:
  explicit ChunkPacker(std::size_t chunk_size);  // in numbers

  // A zlib stream of the little-endian numbers, valid until the next call.
  std::span<const unsigned char> pack(std::span<const std::int64_t> chunk);

 private:
  std::vector<unsigned char> plane_;
  std::vector<unsigned char> zero_blocks_;
  unsigned long zero_checksum_ = 0;
  std::vector<unsigned char> stream_;
};

}  // namespace satchel::hdf5
