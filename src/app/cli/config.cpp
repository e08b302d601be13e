#include "app/cli/config.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>

#include "app/cli/parser.hpp"
#include "formats/text/strings.hpp"

namespace satchel {
namespace {

constexpr std::size_t max_config_bytes = 1 << 20;  // a longer file was named by mistake

std::string config_text(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  std::string text(max_config_bytes, '\0');
  file.read(text.data(), static_cast<std::streamsize>(text.size()));
  if (!file.eof()) {
    throw InputError({path}, file ? "too long for a list of options" : std::strerror(errno),
                     "give --config a text file of 'name = value' lines");
  }
  text.resize(file.gcount());
  return text.starts_with("\xEF\xBB\xBF") ? text.substr(3) : text;
}

// What follows the equals sign, without its quotes or brackets and without a trailing comment.
std::string config_value(std::string_view text, const Place& place) {
  const std::size_t kind = text.empty() ? text.npos : std::string_view("\"'[").find(text[0]);
  if (kind == text.npos) {
    return std::string(formats::trim(text.substr(0, std::min(text.find(" #"), text.find("\t#")))));
  }
  const char closer = "\"']"[kind];
  const std::size_t end = text.find(closer, 1);
  if (end == text.npos ||
      !formats::trim(text.substr(end + 1, text.find('#', end) - end - 1)).empty()) {
    throw InputError(place, fmt::format("the value does not end at a closing {}", closer),
                     "write one value on each line");
  }
  std::string value(text.substr(1, end - 1));
  if (closer == ']') {  // a list becomes a,b,c
    std::string list;
    bool quoted = false;
    for (const char c : value) {
      if (c == '"') quoted = !quoted;
      if (c != '"' && (quoted || c != ' ')) list += c;
    }
    return list;
  }
  return value;
}

void add_config_line(const Command& command, std::string_view line, const Place& place,
                     Arguments& arguments) {
  const std::size_t equals = line.find('=');
  std::string name(formats::trim(line.substr(0, equals)));
  if (name.starts_with("--")) name.erase(0, 2);
  std::replace(name.begin(), name.end(), '_', '-');
  const Option& option = find_option(command, name, place);
  if (name == "config") throw InputError(place, "one --config cannot name another", "merge them");
  if (equals == line.npos && !option.flag()) {
    throw InputError(place, name + " has no value", fmt::format("write '{} = ...'", name));
  }
  if (arguments.given(name) && arguments.origins[name].file.empty()) return;

  const std::string value =
      equals == line.npos ? "true" : config_value(formats::trim(line.substr(equals + 1)), place);
  if (!option.repeated) arguments.values[name].clear();
  arguments.values[name].push_back(value);
  arguments.origins[name] = place;
  if (!option.flag() || value == "true") return;
  if (value != "false") arguments.refuse(name, "true or false");
  arguments.values.erase(name);
  arguments.origins.erase(name);
}

}  // namespace

void add_config(const Command& command, const std::string& path, Arguments& arguments) {
  const std::string text = config_text(path);
  Place place{path};
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = formats::trim(formats::take_line(rest));
    ++place.line;
    if (line.empty() || line[0] == '#' || line[0] == ';') continue;
    if (line != "[" + command.name + "]") add_config_line(command, line, place, arguments);
  }
}

}  // namespace satchel
