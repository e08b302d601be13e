#include "app/cli/help.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "formats/text/strings.hpp"

namespace satchel {
namespace {

constexpr std::size_t help_width = 80;

// A term and its description, which wraps in a column that begins at `indent`.
std::string help_entry(const std::string& term, const std::string& description,
                       std::size_t indent) {
  std::string text;
  std::string line = "  " + term + " ";
  for (std::size_t begin = 0; begin < description.size();) {
    const std::size_t end = std::min(description.find(' ', begin), description.size());
    if ((begin == 0 && line.size() >= indent) || line.size() + end - begin >= help_width) {
      text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
      line.clear();
    }
    line.resize(std::max(line.size() + 1, indent), ' ');
    line += description.substr(begin, end - begin);
    begin = end + 1;
  }
  return text + line + "\n";
}

}  // namespace

std::string synopsis(const Command& command) {
  std::string flags;
  std::string positionals;
  for (const Option& option : command.options) {
    const std::string usage = option_usage(option);
    if (!option.positional()) flags = " [options]";
    if (option.positional()) positionals += option.required ? " " + usage : " [" + usage + "]";
  }
  return command.name + flags + positionals;
}

std::string option_usage(const Option& option) {
  if (option.positional()) return option.name + (option.repeated ? "..." : "");
  return option.spelling() + (option.flag() ? "" : " " + option.value_name);
}

std::string option_description(const Option& option) {
  std::string text = option.help;
  if (!text.empty()) text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
  if (!option.choices.empty()) text += "; one of " + formats::join(option.choices, ", ");
  const std::string& usual = option.fallback.empty() ? option.default_note : option.fallback;
  if (!usual.empty()) text += " (default " + usual + ")";
  return text;
}

std::string program_help(const std::vector<Command>& commands) {
  std::string text = fmt::format(
      "satchel: {}\n\nUsage: [mpirun -np N] satchel COMMAND ...\n\nCommands:\n", program_summary);
  for (const Command& command : commands) {
    if (!command.hidden) text += help_entry(command.name, command.summary, 12);
  }
  return text + "\n'satchel COMMAND --help' lists a command's options.\n";
}

std::string command_help(const Command& command) {
  std::string text = fmt::format("satchel {}: {}\n\nUsage: satchel {}\n", command.name,
                                 command.summary, synopsis(command));
  std::string heading;
  for (const Option& option : command.options) {
    const std::string section = option.section.empty() ? "Options" : option.section;
    if (section != heading) text += "\n" + section + ":\n";
    heading = section;
    text += help_entry(option_usage(option), option_description(option), 26);
  }
  return text;
}

}  // namespace satchel
