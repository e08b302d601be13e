// satchel completion: a completion script for bash or zsh, from the option tables.
#include <fmt/format.h>

#include "app/cli/command.hpp"
#include "app/output/console.hpp"
#include "formats/text/strings.hpp"

namespace satchel {
namespace {

constexpr const char* bash_frame = R"sh(# bash completion for satchel
_satchel() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} before=${{COMP_WORDS[COMP_CWORD - 1]}} words=
  if [[ $before == = ]]; then before=${{COMP_WORDS[COMP_CWORD - 2]}}; fi
  if [[ $word == = ]]; then word=; fi
  if ((COMP_CWORD == 1)); then
    words='{}'
  elif [[ $word == -* ]]; then
    case ${{COMP_WORDS[1]}} in
{}    esac
  else
    case "${{COMP_WORDS[1]}} $before" in
{}    esac
  fi
  # shellcheck disable=SC2207 # no word holds a space
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}}
complete -o default -F _satchel satchel
)sh";

constexpr const char* zsh_frame = R"sh(#compdef satchel
_satchel() {{
  if ((CURRENT == 2)); then
    local -a subcommands=(
{}    )
    _describe command subcommands
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
{}  esac
}}
if [[ $funcstack[1] == _satchel ]]; then _satchel "$@"; else compdef _satchel satchel; fi
)sh";

std::string bash_completion(const std::vector<Command>& commands) {
  std::string names;
  std::string option_cases;
  std::string choice_cases;
  for (const Command& command : commands) {
    names += command.name + " ";
    std::string options;
    for (const Option& option : command.options) {
      if (!option.positional()) options += option.spelling() + " ";
      if (option.choices.empty()) continue;
      choice_cases += fmt::format("      '{} {}') words='{}' ;;\n", command.name,
                                  option.positional() ? command.name : option.spelling(),
                                  formats::join(option.choices, " "));
    }
    option_cases += fmt::format("      {}) words='{}--help' ;;\n", command.name, options);
  }
  return fmt::format(fmt::runtime(bash_frame), names + "--help --version", option_cases,
                     choice_cases);
}

// For use inside single quotes, in a specification of _arguments or _describe.
std::string zsh_text(const std::string& text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '[' || c == ']' || c == ':' || c == '\\') escaped += '\\';
    escaped += c == '\'' ? std::string_view("'\\''") : std::string_view(&c, 1);
  }
  return escaped;
}

std::string zsh_specification(const Option& option) {
  const char* repeats = option.repeated ? "*" : "";
  const std::string action =
      option.choices.empty() ? "_files" : fmt::format("({})", formats::join(option.choices, " "));
  if (option.positional()) return fmt::format("{}:{}:{}", repeats, option.name, action);
  if (option.flag()) return fmt::format("--{}[{}]", option.name, zsh_text(option.help));
  return fmt::format("{}--{}=[{}]:{}:{}", repeats, option.name, zsh_text(option.help),
                     zsh_text(option.value_name), action);
}

std::string zsh_completion(const std::vector<Command>& commands) {
  std::string names;
  std::string cases;
  for (const Command& command : commands) {
    names += fmt::format("      '{}:{}'\n", command.name, zsh_text(command.summary));
    cases += fmt::format("    {})\n      _arguments '--help[list the options]'", command.name);
    for (const Option& option : command.options) {
      cases += fmt::format(" \\\n        '{}'", zsh_specification(option));
    }
    cases += "\n      ;;\n";
  }
  return fmt::format(fmt::runtime(zsh_frame), names, cases);
}

int run_completion(const Arguments& arguments, const Session& /*session*/) {
  std::vector<Command> commands = all_commands();
  std::erase_if(commands, [](const Command& command) { return command.hidden; });
  print_output(arguments.text("SHELL") == "bash" ? bash_completion(commands)
                                                 : zsh_completion(commands));
  return exit_done;
}

}  // namespace

Command completion_command() {
  return {.name = "completion",
          .summary = "print a completion script",
          .options = {{.name = "SHELL",
                       .help = "the shell",
                       .choices = {"bash", "zsh"},
                       .required = true}},
          .run = run_completion,
          .hidden = true};
}

}  // namespace satchel
