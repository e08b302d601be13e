// A thin, checked layer over HDF5's C interface, for this folder only. A file lives in memory, so
// HDF5 never meets a full disk or a file lock. Every failure throws std::runtime_error.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "results/record.hpp"

namespace satchel::hdf5 {

// Owns one HDF5 identifier of any kind.
class Handle {
 public:
  Handle(std::int64_t id, const std::string& subject);  // throws if the id marks a failure
  Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, -1)) {}
  Handle& operator=(Handle&&) = delete;
  ~Handle();

  operator std::int64_t() const { return id_; }  // NOLINT: implicit, to pass to HDF5

 private:
  std::int64_t id_;
};

void check(std::int64_t status, const std::string& subject);

using Shape = std::vector<std::size_t>;
using Rows = std::vector<std::span<const std::int64_t>>;

// Where a matrix's non-zeros are: row i has `columns` from `starts[i]` up to `starts[i + 1]`.
struct Pattern {
  std::vector<std::int64_t> starts{0};
  std::vector<std::int64_t> columns;
};

// Rows that share the names and types of `header`.
struct Sheet {
  Record header;
  std::vector<Datum> cells;  // row after row

  void add_row(const Record& row);
  std::size_t row_count() const { return header.empty() ? 0 : cells.size() / header.size(); }
  Record row(std::size_t index) const;
};

// A file's root or one of its groups. Names may be paths; missing groups on the way are made.
class Object {
 public:
  static Object new_file();
  static Object open_file(std::span<const char> image);
  static Object view_file(std::span<const char> image);  // read-only; the image must outlive it
  std::vector<char> image(std::size_t spare = 0) const;  // a file's bytes, with room for more

  Object add_group(const std::string& name) const;
  Object group(const std::string& name) const;
  bool has(const std::string& name) const;
  void remove(const std::string& name) const;  // if it is there
  std::vector<std::string> tables() const;     // the paths of all compound datasets below
  Shape shape(const std::string& name) const;

  bool has_attribute(const std::string& name) const;
  void set_attributes(const Record& attributes) const;
  Record attributes(Record wanted) const;  // with the stored values in place of those given

  // Number is std::int64_t, std::uint8_t or double.
  template <class Number>
  void write(const std::string& name, const Shape& shape, const std::vector<Number>& values) const;
  // The same for a matrix whose rows lie apart, or for a vector as one row. A large one is stored
  // compressed, which readers of HDF5 undo unasked.
  void write_rows(const std::string& name, const Shape& shape, const Rows& rows) const;
  std::vector<std::int64_t> integers(const std::string& name) const;

  // A whole matrix, compressed, from its non-zeros alone. Value is std::int64_t or double.
  template <class Value>
  void write_with_zeros(const std::string& name, const Shape& shape, const Pattern& pattern,
                        const std::vector<Value>& values) const;
  // Holds only a few of the matrix's rows at a time.
  void for_each_row(const std::string& name,
                    const std::function<void(std::span<const std::int64_t>)>& use) const;

  void write_texts(const std::string& name, std::span<const std::string> texts) const;
  std::vector<std::string> texts(const std::string& name) const;

  // ASCII of one fixed length, which is far quicker than variable-length text.
  void write_words(const std::string& name, const Shape& shape,
                   const std::vector<std::string>& words) const;
  void write_words_with_zeros(const std::string& name, const Shape& shape, const Pattern& pattern,
                              const std::vector<std::string>& words) const;  // a zero is "0"
  std::vector<std::string> words(const std::string& name) const;

  void write_sheet(const std::string& name, const Sheet& sheet, bool checksum = false) const;
  Sheet sheet(const std::string& name, Record header) const;  // those columns
  Record numeric_header(const std::string& name) const;       // its integer and real columns

 private:
  explicit Object(Handle handle) : handle_(std::move(handle)) {}

  Handle open_dataset(const std::string& name) const;
  std::size_t element_count(const std::string& name) const;
  void write_raw(const std::string& name, std::int64_t type, const Shape& shape, const void* data,
                 bool checksum = false) const;
  void write_packed(const std::string& name, const Shape& shape, const Rows& rows) const;
  void write_filled(const std::string& name, std::int64_t type, const Shape& shape,
                    const Pattern& pattern, const void* data, std::span<const char> zero) const;
  void read_raw(const std::string& name, std::int64_t type, void* data) const;

  Handle handle_;
};

}  // namespace satchel::hdf5
