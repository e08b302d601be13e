// The text of --help, made from the option tables.
#pragma once

#include <string>
#include <vector>

#include "app/cli/command.hpp"

namespace satchel {

inline constexpr const char* program_summary =
    "solve knapsack problems with one or many constraints";

std::string program_help(const std::vector<Command>& commands);
std::string command_help(const Command& command);

// The parts that the manual page shares.
std::string synopsis(const Command& command);          // "solve [options] FILE..."
std::string option_usage(const Option& option);        // "--time-limit S"
std::string option_description(const Option& option);  // with its choices and default

}  // namespace satchel
