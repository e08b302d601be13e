// Files, groups and datasets of numbers.
#include "results/hdf5_object.hpp"

#include <fmt/format.h>
#include <hdf5.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <numeric>
#include <stdexcept>
#include <type_traits>

#include "results/packed_chunk.hpp"
#include "results/superblock.hpp"

namespace satchel::hdf5 {
namespace {

static_assert(std::is_same_v<hid_t, std::int64_t>, "satchel needs HDF5 1.10.3 or later");

constexpr std::size_t image_growth = 1 << 18;  // bytes: few reallocations, little waste
constexpr std::size_t least_packed = 1 << 20;  // numbers

Handle memory_access() {
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  Handle access(H5Pcreate(H5P_FILE_ACCESS), "a file");
  check(H5Pset_fapl_core(access, image_growth, false), "a file");
  return access;
}

// With these HDF5 reads an image where it lies. Otherwise it makes two copies.
H5FD_file_image_callbacks_t in_place(std::span<const char> image) {
  using Operation = H5FD_file_image_op_t;
  H5FD_file_image_callbacks_t callbacks{};
  callbacks.image_malloc = [](std::size_t, Operation, void* bytes) { return bytes; };
  callbacks.image_memcpy = [](void* to, const void*, std::size_t, Operation, void*) { return to; };
  callbacks.image_realloc = [](void*, std::size_t, Operation, void*) -> void* { return nullptr; };
  callbacks.image_free = [](void*, Operation, void*) -> herr_t { return 0; };
  callbacks.udata_copy = [](void* bytes) { return bytes; };
  callbacks.udata_free = [](void*) -> herr_t { return 0; };
  callbacks.udata = const_cast<char*>(image.data());
  return callbacks;
}

// Objects take the 1.8 format, which is compact, has checksums, and opens in every later HDF5.
Handle with_compact_objects(Handle file) {
  check(H5Fset_libver_bounds(file, H5F_LIBVER_V18, H5F_LIBVER_V18), "a file");
  return file;
}

// HDF5 tells files in memory apart by name, and wants a name that no file on disk has.
std::string memory_name() {
  return fmt::format("/dev/null/{}", std::chrono::steady_clock::now().time_since_epoch().count());
}

// For each transfer that converts text HDF5 clears a buffer, by default of a mebibyte, which would
// be most of the cost of a small run.
Handle small_transfer() {
  constexpr std::size_t buffer_bytes = 1 << 15;
  Handle transfer(H5Pcreate(H5P_DATASET_XFER), "a transfer");
  check(H5Pset_buffer(transfer, buffer_bytes, nullptr, nullptr), "a transfer");
  return transfer;
}

Handle through_new_groups() {
  Handle links(H5Pcreate(H5P_LINK_CREATE), "a link");
  check(H5Pset_create_intermediate_group(links, 1), "a link");
  return links;
}

}  // namespace

void check(std::int64_t status, const std::string& subject) {
  if (status < 0) throw std::runtime_error("HDF5 failed on " + subject);
}

Handle::Handle(std::int64_t id, const std::string& subject) : id_(id) { check(id, subject); }

Handle::~Handle() {
  if (id_ >= 0) H5Idec_ref(id_);
}

Object Object::new_file() {
  const Handle access = memory_access();
  // HDF5 2 would choose a later superblock, and earlier releases of satchel damage those.
  check(H5Pset_libver_bounds(access, H5F_LIBVER_EARLIEST, H5F_LIBVER_V18), "a file");
  return Object(with_compact_objects(
      {H5Fcreate(memory_name().c_str(), H5F_ACC_EXCL, H5P_DEFAULT, access), "a new file"}));
}

Object Object::open_file(std::span<const char> image) {
  const Handle access = memory_access();
  check(H5Pset_file_image(access, const_cast<char*>(image.data()), image.size()), "its header");
  return Object(
      with_compact_objects({H5Fopen(memory_name().c_str(), H5F_ACC_RDWR, access), "its header"}));
}

Object Object::view_file(std::span<const char> image) {
  const Handle access = memory_access();
  H5FD_file_image_callbacks_t callbacks = in_place(image);
  check(H5Pset_file_image_callbacks(access, &callbacks), "its header");
  check(H5Pset_file_image(access, const_cast<char*>(image.data()), image.size()), "its header");
  return Object({H5Fopen(memory_name().c_str(), H5F_ACC_RDONLY, access), "its header"});
}

std::vector<char> Object::image(std::size_t spare) const {
  check(H5Fflush(handle_, H5F_SCOPE_GLOBAL), "a flush");
  const auto size = H5Fget_file_image(handle_, nullptr, 0);
  check(size, "the file's image");
  std::vector<char> bytes(size + spare);
  bytes.resize(size);
  check(H5Fget_file_image(handle_, bytes.data(), bytes.size()), "the file's image");
  renew_superblock_checksum(bytes);
  return bytes;
}

Object Object::add_group(const std::string& name) const {
  return Object(
      {H5Gcreate2(handle_, name.c_str(), through_new_groups(), H5P_DEFAULT, H5P_DEFAULT), name});
}

Object Object::group(const std::string& name) const {
  return Object({H5Gopen2(handle_, name.c_str(), H5P_DEFAULT), name});
}

bool Object::has(const std::string& name) const {
  return H5Lexists(handle_, name.c_str(), H5P_DEFAULT) > 0;
}

void Object::remove(const std::string& name) const {
  if (has(name)) check(H5Ldelete(handle_, name.c_str(), H5P_DEFAULT), name);
}

std::vector<std::string> Object::tables() const {
  std::vector<std::string> paths;
  const auto note = [](hid_t, const char* path, const H5L_info_t*, void* list) -> herr_t {
    static_cast<std::vector<std::string>*>(list)->emplace_back(path);
    return 0;
  };
  check(H5Lvisit(handle_, H5_INDEX_NAME, H5_ITER_INC, note, &paths), "a group");
  std::erase_if(paths, [&](const std::string& path) {
    const Handle object(H5Oopen(handle_, path.c_str(), H5P_DEFAULT), path);
    return H5Iget_type(object) != H5I_DATASET ||
           H5Tget_class(Handle(H5Dget_type(object), path)) != H5T_COMPOUND;
  });
  return paths;
}

Handle Object::open_dataset(const std::string& name) const {
  return {H5Dopen2(handle_, name.c_str(), H5P_DEFAULT), name};
}

Shape Object::shape(const std::string& name) const {
  const Handle space(H5Dget_space(open_dataset(name)), name);
  std::vector<hsize_t> sizes(H5S_MAX_RANK);
  const int rank = H5Sget_simple_extent_dims(space, sizes.data(), nullptr);
  check(rank, name);
  return {sizes.begin(), sizes.begin() + rank};
}

std::size_t Object::element_count(const std::string& name) const {
  const Shape sizes = shape(name);
  return std::accumulate(sizes.begin(), sizes.end(), std::size_t{1}, std::multiplies<>());
}

void Object::write_raw(const std::string& name, std::int64_t type, const Shape& shape,
                       const void* data, bool checksum) const {
  const std::vector<hsize_t> sizes(shape.begin(), shape.end());
  const int rank = static_cast<int>(sizes.size());
  const bool empty = std::count(sizes.begin(), sizes.end(), 0) > 0;
  // h5repack gives a dataset chunks of its own size to compress it, and fails if that size is 0.
  // So an empty dataset brings its own chunks, which must be allowed to be larger than it.
  const std::vector<hsize_t> ones(rank, 1);
  const std::vector<hsize_t> no_limit(rank, H5S_UNLIMITED);
  const Handle space(H5Screate_simple(rank, sizes.data(), empty ? no_limit.data() : nullptr), name);
  const Handle layout(H5Pcreate(H5P_DATASET_CREATE), name);
  if (empty) {
    check(H5Pset_chunk(layout, rank, ones.data()), name);
  } else if (checksum) {
    check(H5Pset_chunk(layout, rank, sizes.data()), name);
    check(H5Pset_fletcher32(layout), name);
  }
  const Handle dataset(
      H5Dcreate2(handle_, name.c_str(), type, space, through_new_groups(), layout, H5P_DEFAULT),
      name);
  if (!empty) check(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, small_transfer(), data), name);
}

void Object::read_raw(const std::string& name, std::int64_t type, void* data) const {
  if (element_count(name) == 0) return;
  check(H5Dread(open_dataset(name), type, H5S_ALL, H5S_ALL, small_transfer(), data), name);
}

template <class Number>
void Object::write(const std::string& name, const Shape& shape,
                   const std::vector<Number>& values) const {
  const hid_t whole = sizeof(Number) == 1 ? H5T_NATIVE_UINT8 : H5T_NATIVE_INT64;
  write_raw(name, std::is_integral_v<Number> ? whole : H5T_NATIVE_DOUBLE, shape, values.data());
}
template void Object::write(const std::string&, const Shape&,
                            const std::vector<std::int64_t>&) const;
template void Object::write(const std::string&, const Shape&,
                            const std::vector<std::uint8_t>&) const;
template void Object::write(const std::string&, const Shape&, const std::vector<double>&) const;

void Object::write_rows(const std::string& name, const Shape& shape, const Rows& rows) const {
  if (rows.size() * shape.back() >= least_packed && H5Zfilter_avail(H5Z_FILTER_DEFLATE) > 0) {
    return write_packed(name, shape, rows);
  }
  std::vector<std::int64_t> joined;
  joined.reserve(rows.size() * shape.back());
  for (const auto row : rows) joined.insert(joined.end(), row.begin(), row.end());
  write(name, shape, joined);
}

void Object::write_packed(const std::string& name, const Shape& shape, const Rows& rows) const {
  const std::size_t length = shape.back();
  const auto [height, width] = chunk_shape(rows.size(), length);
  // A vector takes only the last of each pair of sizes or offsets.
  const int rank = static_cast<int>(shape.size());
  const std::array<hsize_t, 2> sizes{rows.size(), length};
  const std::array<hsize_t, 2> chunk_sizes{height, width};
  const Handle space(H5Screate_simple(rank, &sizes.at(2 - rank), nullptr), name);
  const Handle layout(H5Pcreate(H5P_DATASET_CREATE), name);
  check(H5Pset_chunk(layout, rank, &chunk_sizes.at(2 - rank)), name);
  check(H5Pset_shuffle(layout), name);
  check(H5Pset_deflate(layout, 1), name);
  const Handle dataset(H5Dcreate2(handle_, name.c_str(), H5T_STD_I64LE, space, through_new_groups(),
                                  layout, H5P_DEFAULT),
                       name);
  std::vector<std::int64_t> chunk(height * width);
  ChunkPacker packer(chunk.size());
  for (std::size_t top = 0; top < rows.size(); top += height) {
    for (std::size_t left = 0; left < length; left += width) {
      // Only the last rows or the last columns can be short, since a split row is alone in a chunk.
      auto next = chunk.begin();
      for (std::size_t row = top; row < std::min(top + height, rows.size()); ++row) {
        next = std::ranges::copy(rows[row].subspan(left, std::min(width, length - left)), next).out;
      }
      std::fill(next, chunk.end(), 0);
      const auto bytes = packer.pack(chunk);
      const std::array<hsize_t, 2> offset{top, left};
      check(
          H5Dwrite_chunk(dataset, H5P_DEFAULT, 0, &offset.at(2 - rank), bytes.size(), bytes.data()),
          name);
    }
  }
}

std::vector<std::int64_t> Object::integers(const std::string& name) const {
  std::vector<std::int64_t> values(element_count(name));
  read_raw(name, H5T_NATIVE_INT64, values.data());
  return values;
}

}  // namespace satchel::hdf5
