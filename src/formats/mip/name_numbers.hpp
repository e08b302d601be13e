// Numbers the names of a model's variables or rows from 0, in the order in which they first come.
// Looking them up is most of the work of reading a sparse model, so the table is one flat array.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace satchel::formats {

class NameNumbers {
 public:
  int add(std::string_view name);  // or finds it; the text must outlive the table
  std::optional<int> find(std::string_view name) const;
  bool contains(std::string_view name) const { return find(name).has_value(); }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    int number = -1;
  };

  std::optional<int> find_near_last(std::string_view name) const;
  std::size_t place_of(std::string_view name, std::uint32_t hash) const;  // or a free one
  void grow();

  std::vector<std::string_view> names_;
  std::vector<Slot> slots_ = std::vector<Slot>(16);  // a power of two, and at most half in use
  mutable int last_ = 0;                             // that was found
};

}  // namespace satchel::formats
