// Typed values to bytes and back, for messages between ranks of one build. Not a file format.
#pragma once

#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "model/problem.hpp"

namespace satchel {

using Bytes = std::vector<std::uint8_t>;

// Writer and Reader carry trivially copyable types, strings, Solutions, vectors of any of these,
// and any type with a member `template <class Io> void fields(Io& io) { io(a, b, c); }`.
class Writer {
 public:
  template <class... T>
  void operator()(const T&... values) {
    (put(values), ...);
  }
  Bytes take() { return std::move(bytes_); }

 private:
  template <class T>
  void put(const T& value) {
    if constexpr (std::is_trivially_copyable_v<T>) {
      put_raw(&value, sizeof value);
    } else if constexpr (requires { typename T::value_type; }) {
      put(value.size());
      if constexpr (std::is_trivially_copyable_v<typename T::value_type>) {
        put_raw(value.data(), value.size() * sizeof(typename T::value_type));
      } else {
        for (const auto& element : value) put(element);
      }
    } else {
      const_cast<T&>(value).fields(*this);  // one field list serves both directions
    }
  }
  void put(const Solution& solution);  // eight items a byte
  void put_raw(const void* data, std::size_t size);

  Bytes bytes_;
};

class Reader {
 public:
  explicit Reader(std::span<const std::uint8_t> bytes) : rest_(bytes) {}

  template <class... T>
  void operator()(T&... values) {
    (get(values), ...);
  }

 private:
  template <class T>
  void get(T& value) {
    if constexpr (std::is_trivially_copyable_v<T>) {
      get_raw(&value, sizeof value);
    } else if constexpr (requires { typename T::value_type; }) {
      std::size_t size = 0;
      get(size);
      value.resize(size);
      if constexpr (std::is_trivially_copyable_v<typename T::value_type>) {
        get_raw(value.data(), size * sizeof(typename T::value_type));
      } else {
        for (auto& element : value) get(element);
      }
    } else {
      value.fields(*this);
    }
  }
  void get(Solution& solution);
  void get_raw(void* data, std::size_t size);

  std::span<const std::uint8_t> rest_;
};

template <class T>
Bytes encode(const T& value) {
  Writer writer;
  writer(value);
  return writer.take();
}

template <class T>
T decode(std::span<const std::uint8_t> bytes) {
  T value{};
  Reader reader(bytes);
  reader(value);
  return value;
}

}  // namespace satchel
