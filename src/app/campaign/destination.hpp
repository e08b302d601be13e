// Where the result file goes, settled before any search.
#pragma once

#include <string>

#include "app/cli/command.hpp"

namespace satchel {

struct Destination {
  std::string path;       // empty for --output /dev/null
  bool replace = false;   // a file that has the name may be replaced
  bool resuming = false;  // the file is there, and --resume was given
};

// Checks that the file can be written. Throws InputError.
Destination choose_destination(const Arguments& arguments);

// A name beside `path` that no other run would choose.
std::string fresh_name_like(const std::string& path);

}  // namespace satchel
