// The commands, in the order that the help lists them.
#include "app/cli/command.hpp"

namespace satchel {

std::vector<Command> all_commands() {
  std::vector<Command> commands;
  commands.push_back(solve_command());
  commands.push_back(check_command());
  commands.push_back(generate_command());
  commands.push_back(convert_command());
  commands.push_back(info_command());
  commands.push_back(manual_command());
  commands.push_back(completion_command());
  return commands;
}

}  // namespace satchel
