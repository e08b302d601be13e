#include "app/cli/words.hpp"

#include <CLI/CLI.hpp>

namespace satchel {
namespace {

CLI::Option* declare_option(CLI::App& parser, const Option& option) {
  if (option.flag()) return parser.add_flag(option.spelling())->disable_flag_override();
  CLI::Option* declared = parser.add_option(option.spelling())->type_name("value")->take_all();
  if (option.positional() && option.repeated) declared->expected(1, -1)->allow_extra_args();
  return declared;
}

}  // namespace

SortedWords sort_words(const std::vector<Option>& options, const std::vector<std::string>& words) {
  CLI::App parser;
  parser.allow_extras();
  std::vector<CLI::Option*> declared;
  declared.reserve(options.size());
  for (const Option& option : options) declared.push_back(declare_option(parser, option));

  SortedWords sorted;
  try {
    parser.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::CallForHelp&) {
    sorted.wants_help = true;
  } catch (const CLI::ParseError& error) {
    sorted.fault = error.what();
  }
  for (std::size_t index = 0; index < options.size(); ++index) {
    if (declared[index]->count() == 0) continue;
    auto& values = sorted.values[options[index].name] = declared[index]->results();
    if (options[index].flag()) values = {"true"};
    if (!options[index].repeated) values.erase(values.begin(), values.end() - 1);  // the last wins
  }
  sorted.unknown = parser.remaining();
  std::erase(sorted.unknown, "--");
  return sorted;
}

}  // namespace satchel
