// One writer for each format. OR-Library's and the table's get knapsacks that write.cpp has
// checked; those of the relatives' layouts throw InputError for what they cannot hold.
#pragma once

#include <span>
#include <string>

#include "model/instance.hpp"

namespace satchel::formats {

void append_orlib(std::string& text, const Instance& instance);  // after the count of instances
std::string write_json(std::span<const Instance> instances);
std::string write_table(const Instance& instance, char delimiter);
std::string write_lp(const Instance& instance);
std::string write_mps(const Instance& instance);
std::string write_multi_demand(const Instance& instance);
std::string write_multiple_choice(const Instance& instance);
std::string write_assignments(std::span<const Instance> instances);
std::string write_hifi(const Instance& instance);
std::string write_bettinelli(const Instance& instance);
std::string write_fk(const Instance& instance);
std::string write_cats(const Instance& instance);

// The numbers, exactly. `line_break` takes the place of every `per_line`th separator.
std::string joined_numbers(const DecimalVector& numbers, const char* separator,
                           const char* line_break, std::size_t per_line);

inline constexpr std::size_t numbers_a_line = 20;  // keeps lines short enough for an editor
inline std::string lines_of_numbers(const DecimalVector& numbers) {
  return joined_numbers(numbers, " ", "\n", numbers_a_line) + '\n';
}

std::string number_text(const DecimalVector& numbers, std::size_t index);
std::string capacity_text(const Row& row);

}  // namespace satchel::formats
