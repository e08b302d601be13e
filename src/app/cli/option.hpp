// One row of a command's option table.
#pragma once

#include <string>
#include <vector>

namespace satchel {

struct Option {
  std::string name;        // "time-limit" is --time-limit; a name in capitals is a positional
  std::string value_name;  // "S"; empty for a flag
  std::string help;
  std::string fallback;  // the default, as a user would write it; empty for none
  std::vector<std::string> choices;
  bool repeated = false;
  bool required = false;
  std::string section;       // its heading in the help; empty for "Options"
  std::string default_note;  // for the help, where the default is no one fallback

  bool positional() const { return name[0] >= 'A' && name[0] <= 'Z'; }
  bool flag() const { return !positional() && value_name.empty(); }
  std::string spelling() const { return positional() ? name : "--" + name; }
};

}  // namespace satchel
