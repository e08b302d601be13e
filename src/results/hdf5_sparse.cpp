// Dense matrices that are mostly zeros, written and read without ever being whole in memory.
#include <hdf5.h>

#include <algorithm>
#include <array>
#include <type_traits>

#include "results/hdf5_object.hpp"
#include "results/packed_chunk.hpp"
#include "results/sparse_chunk.hpp"

namespace satchel::hdf5 {

using Extent = std::array<hsize_t, 2>;

void Object::write_filled(const std::string& name, std::int64_t type, const Shape& shape,
                          const Pattern& pattern, const void* data,
                          std::span<const char> zero) const {
  const auto [height, width] = chunk_shape(shape[0], shape[1]);
  const Handle space(H5Screate_simple(2, Extent{shape[0], shape[1]}.data(), nullptr), name);
  const Handle layout(H5Pcreate(H5P_DATASET_CREATE), name);
  check(H5Pset_chunk(layout, 2, Extent{height, width}.data()), name);
  check(H5Pset_deflate(layout, 1), name);
  const Handle dataset(
      H5Dcreate2(handle_, name.c_str(), type, space, H5P_DEFAULT, layout, H5P_DEFAULT), name);
  SparseChunkPacker packer(zero, height * width);
  std::int64_t entry = 0;  // chunks come in the entries' order, since a split row is alone in its
  for (std::size_t top = 0; top < shape[0]; top += height) {
    for (std::size_t left = 0; left < shape[1]; left += width) {
      for (std::size_t row = top; row < std::min(top + height, shape[0]); ++row) {
        for (; entry < pattern.starts[row + 1] && pattern.columns[entry] - left < width; ++entry) {
          packer.put((row - top) * width + pattern.columns[entry] - left,
                     static_cast<const char*>(data) + entry * zero.size());
        }
      }
      const std::vector<unsigned char> bytes = packer.finish();
      check(H5Dwrite_chunk(dataset, H5P_DEFAULT, 0, Extent{top, left}.data(), bytes.size(),
                           bytes.data()),
            name);
    }
  }
}

template <class Value>
void Object::write_with_zeros(const std::string& name, const Shape& shape, const Pattern& pattern,
                              const std::vector<Value>& values) const {
  write_filled(name, std::is_integral_v<Value> ? H5T_NATIVE_INT64 : H5T_NATIVE_DOUBLE, shape,
               pattern, values.data(), std::array<char, sizeof(Value)>{});
}
template void Object::write_with_zeros(const std::string&, const Shape&, const Pattern&,
                                       const std::vector<std::int64_t>&) const;
template void Object::write_with_zeros(const std::string&, const Shape&, const Pattern&,
                                       const std::vector<double>&) const;

void Object::for_each_row(const std::string& name,
                          const std::function<void(std::span<const std::int64_t>)>& use) const {
  const Shape sizes = shape(name);
  check(sizes.size() == 2 ? 0 : -1, name);
  if (element_count(name) == 0) {
    for (std::size_t row = 0; row < sizes[0]; ++row) use({});
    return;
  }
  const Handle dataset = open_dataset(name);
  const Handle layout(H5Dget_create_plist(dataset), name);
  Extent chunk{chunk_shape(sizes[0], sizes[1]).height};  // or its own, so that each is read once
  if (H5Pget_layout(layout) == H5D_CHUNKED) check(H5Pget_chunk(layout, 2, chunk.data()), name);
  const Handle space(H5Dget_space(dataset), name);
  std::vector<std::int64_t> numbers;
  for (hsize_t top = 0; top < sizes[0]; top += chunk[0]) {
    const Extent block{std::min<hsize_t>(chunk[0], sizes[0] - top), sizes[1]};
    numbers.resize(block[0] * block[1]);
    check(H5Sselect_hyperslab(space, H5S_SELECT_SET, Extent{top, 0}.data(), nullptr, block.data(),
                              nullptr),
          name);
    const Handle memory(H5Screate_simple(2, block.data(), nullptr), name);
    check(H5Dread(dataset, H5T_NATIVE_INT64, memory, space, H5P_DEFAULT, numbers.data()), name);
    for (hsize_t row = 0; row < block[0]; ++row)
      use(std::span(numbers).subspan(row * sizes[1], sizes[1]));
  }
}

}  // namespace satchel::hdf5
