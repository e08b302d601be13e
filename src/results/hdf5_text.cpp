// What may hold text: attributes, lists of strings and compound tables.
#include <hdf5.h>

#include <algorithm>
#include <cstring>
#include <deque>

#include "results/hdf5_object.hpp"

namespace satchel::hdf5 {
namespace {

// A Datum as HDF5 sees it in memory.
union Slot {
  std::int64_t integer;
  std::uint64_t natural;
  double real;
  const char* text;
};

Handle string_type(std::size_t length = H5T_VARIABLE) {
  Handle type(H5Tcopy(H5T_C_S1), "a string");
  check(H5Tset_size(type, length), "a string");
  check(length == H5T_VARIABLE ? H5Tset_cset(type, H5T_CSET_UTF8)
                               : H5Tset_strpad(type, H5T_STR_NULLPAD),
        "a string");
  return type;
}

Handle type_of(const Datum& datum) {
  if (std::holds_alternative<std::string>(datum)) return string_type();
  const hid_t whole =
      std::holds_alternative<std::int64_t>(datum) ? H5T_NATIVE_INT64 : H5T_NATIVE_UINT64;
  return {H5Tcopy(std::holds_alternative<double>(datum) ? H5T_NATIVE_DOUBLE : whole), "a number"};
}

Handle row_type(const Record& header) {
  Handle type(H5Tcreate(H5T_COMPOUND, header.size() * sizeof(Slot)), "a table");
  for (std::size_t column = 0; column < header.size(); ++column) {
    const auto& [name, datum] = header[column];
    check(H5Tinsert(type, name.c_str(), column * sizeof(Slot), type_of(datum)), name);
  }
  return type;
}

// HDF5 text ends at a zero byte, so a string that holds one is mended, and kept in `mended`.
const char* whole_text(const std::string& text, std::deque<std::string>& mended) {
  if (text.find('\0') == std::string::npos) return text.c_str();
  std::string& copy = mended.emplace_back();
  for (const char& c : text) copy += c == '\0' ? "\xEF\xBF\xBD" : std::string_view(&c, 1);
  return copy.c_str();
}

Slot to_slot(const Datum& datum, std::deque<std::string>& mended) {
  if (const auto* text = std::get_if<std::string>(&datum))
    return {.text = whole_text(*text, mended)};
  if (const auto* real = std::get_if<double>(&datum)) return {.real = *real};
  if (const auto* natural = std::get_if<std::uint64_t>(&datum)) return {.natural = *natural};
  return {.integer = std::get<std::int64_t>(datum)};
}

// Frees the string, which HDF5 allocated.
std::string take_text(const char* text) {
  std::string copy = text != nullptr ? text : "";
  H5free_memory(const_cast<char*>(text));
  return copy;
}

Datum from_slot(Slot slot, const Datum& like) {
  if (std::holds_alternative<std::string>(like)) return take_text(slot.text);
  if (std::holds_alternative<double>(like)) return slot.real;
  if (std::holds_alternative<std::uint64_t>(like)) return slot.natural;
  return slot.integer;
}

std::size_t longest_of(const std::vector<std::string>& words) {
  std::size_t length = 1;
  for (const std::string& word : words) length = std::max(length, word.size());
  return length;
}

std::string padded_to(std::size_t length, const std::vector<std::string>& words) {
  std::string packed(words.size() * length, '\0');
  for (std::size_t i = 0; i < words.size(); ++i) words[i].copy(&packed[i * length], length);
  return packed;
}

}  // namespace

void Sheet::add_row(const Record& row) {
  for (const Field& field : row) cells.push_back(field.value);
}

Record Sheet::row(std::size_t index) const {
  Record record = header;
  for (std::size_t column = 0; column < header.size(); ++column) {
    record[column].value = cells[index * header.size() + column];
  }
  return record;
}

bool Object::has_attribute(const std::string& name) const {
  return H5Aexists(handle_, name.c_str()) > 0;
}

void Object::set_attributes(const Record& attributes) const {
  const Handle scalar(H5Screate(H5S_SCALAR), "an attribute");
  std::deque<std::string> mended;
  for (const auto& [name, datum] : attributes) {
    if (has_attribute(name)) check(H5Adelete(handle_, name.c_str()), name);
    const Handle type = type_of(datum);
    const Handle attribute(
        H5Acreate2(handle_, name.c_str(), type, scalar, H5P_DEFAULT, H5P_DEFAULT), name);
    const Slot slot = to_slot(datum, mended);
    check(H5Awrite(attribute, type, &slot), name);
  }
}

Record Object::attributes(Record wanted) const {
  for (auto& [name, datum] : wanted) {
    const Handle attribute(H5Aopen(handle_, name.c_str(), H5P_DEFAULT), name);
    check(H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute), name)) == 1 ? 0 : -1, name);
    Slot slot{};
    check(H5Aread(attribute, type_of(datum), &slot), name);
    datum = from_slot(slot, datum);
  }
  return wanted;
}

void Object::write_texts(const std::string& name, std::span<const std::string> texts) const {
  std::deque<std::string> mended;
  std::vector<const char*> pointers;
  pointers.reserve(texts.size());
  for (const std::string& text : texts) pointers.push_back(whole_text(text, mended));
  write_raw(name, string_type(), {texts.size()}, pointers.data());
}

std::vector<std::string> Object::texts(const std::string& name) const {
  std::vector<const char*> pointers(element_count(name));
  read_raw(name, string_type(), pointers.data());
  std::vector<std::string> found(pointers.size());
  std::ranges::transform(pointers, found.begin(), take_text);
  return found;
}

void Object::write_words(const std::string& name, const Shape& shape,
                         const std::vector<std::string>& words) const {
  const std::size_t length = longest_of(words);
  write_raw(name, string_type(length), shape, padded_to(length, words).data());
}

void Object::write_words_with_zeros(const std::string& name, const Shape& shape,
                                    const Pattern& pattern,
                                    const std::vector<std::string>& words) const {
  const std::size_t length = longest_of(words);
  write_filled(name, string_type(length), shape, pattern, padded_to(length, words).data(),
               padded_to(length, {"0"}));
}

std::vector<std::string> Object::words(const std::string& name) const {
  const std::size_t length = H5Tget_size(Handle(H5Dget_type(open_dataset(name)), name));
  std::vector<std::string> found(element_count(name));
  std::string packed(found.size() * length, '\0');
  read_raw(name, string_type(length), packed.data());
  for (std::size_t i = 0; i < found.size(); ++i) {
    found[i].assign(&packed[i * length], strnlen(&packed[i * length], length));
  }
  return found;
}

void Object::write_sheet(const std::string& name, const Sheet& sheet, bool checksum) const {
  std::deque<std::string> mended;
  std::vector<Slot> slots;
  slots.reserve(sheet.cells.size());
  for (const Datum& cell : sheet.cells) slots.push_back(to_slot(cell, mended));
  write_raw(name, row_type(sheet.header), {sheet.row_count()}, slots.data(), checksum);
}

Sheet Object::sheet(const std::string& name, Record header) const {
  std::vector<Slot> slots(element_count(name) * header.size());
  read_raw(name, row_type(header), slots.data());
  Sheet found{std::move(header)};
  found.cells.reserve(slots.size());
  for (std::size_t i = 0; i < slots.size(); ++i) {
    found.cells.push_back(from_slot(slots[i], found.header[i % found.header.size()].value));
  }
  return found;
}

Record Object::numeric_header(const std::string& name) const {
  const Handle type(H5Dget_type(open_dataset(name)), name);
  Record header;
  for (int column = 0; column < H5Tget_nmembers(type); ++column) {
    const H5T_class_t kind = H5Tget_member_class(type, column);
    if (kind != H5T_INTEGER && kind != H5T_FLOAT) continue;
    header.push_back({take_text(H5Tget_member_name(type, column)),
                      kind == H5T_FLOAT ? Datum{0.0} : Datum{std::int64_t{0}}});
  }
  return header;
}

}  // namespace satchel::hdf5
