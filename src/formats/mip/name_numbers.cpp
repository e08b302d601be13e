#include "formats/mip/name_numbers.hpp"

#include <functional>
#include <utility>

namespace satchel::formats {
namespace {

std::uint32_t hash_of_name(std::string_view name) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
}

}  // namespace

// An MPS file repeats a name, and rows and sections tend to keep the first order.
std::optional<int> NameNumbers::find_near_last(std::string_view name) const {
  for (const int near : {last_, last_ + 1}) {
    if (near < std::ssize(names_) && names_[near] == name) return last_ = near;
  }
  return std::nullopt;
}

std::size_t NameNumbers::place_of(std::string_view name, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t place = hash & mask;; place = (place + 1) & mask) {
    const Slot& slot = slots_[place];
    if (slot.number < 0 || (slot.hash == hash && names_[slot.number] == name)) return place;
  }
}

void NameNumbers::grow() {
  for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
    if (slot.number >= 0) slots_[place_of(names_[slot.number], slot.hash)] = slot;
  }
}

std::optional<int> NameNumbers::find(std::string_view name) const {
  if (const auto near = find_near_last(name)) return near;
  const int number = slots_[place_of(name, hash_of_name(name))].number;
  if (number < 0) return std::nullopt;
  return last_ = number;
}

int NameNumbers::add(std::string_view name) {
  if (const auto known = find(name)) return *known;
  if (2 * names_.size() >= slots_.size()) grow();
  const std::uint32_t hash = hash_of_name(name);
  last_ = static_cast<int>(names_.size());
  slots_[place_of(name, hash)] = {hash, last_};
  names_.push_back(name);
  return last_;
}

}  // namespace satchel::formats
