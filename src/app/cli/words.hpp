// Sorts the words of a command line by option. The one place that includes CLI11, which is slow to
// compile, so this header depends on little.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "app/cli/option.hpp"

namespace satchel {

struct SortedWords {
  std::map<std::string, std::vector<std::string>> values;  // a flag holds "true"
  std::vector<std::string> unknown;
  bool wants_help = false;
  std::string fault;  // empty if the words are well formed
};

// Checks neither choices nor required options: --config may yet supply values.
SortedWords sort_words(const std::vector<Option>& options, const std::vector<std::string>& words);

}  // namespace satchel
