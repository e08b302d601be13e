// Turns the options of `satchel generate` into one family's recipe.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "app/cli/command.hpp"
#include "model/instance.hpp"

namespace satchel {

struct Generator {
  std::function<Instance(std::uint64_t seed)> make;
  Wide numbers = 0;    // in one instance
  std::string sizes;   // the options that make an instance smaller, for a message
  std::string layout;  // the family's own format
};

std::vector<std::string> family_names();

// The words that an option takes: for one family in the order of its enum, or for any family.
std::vector<std::string> choices_of(const std::string& kind, const std::string& option);
std::vector<std::string> choices_of_all(const std::string& option);

// Throws InputError for an option that is out of range, or has no effect on the family.
Generator generator_from(const Arguments& arguments);

}  // namespace satchel
