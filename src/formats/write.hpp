// Writes instances so that read_instances, or another solver, gets the same problem back.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "model/instance.hpp"

namespace satchel {

struct WriteOptions {
  std::string format;    // one of write_formats(); empty to go by the path's extension
  bool replace = false;  // whether an existing file may be replaced
  std::string plain_format = "orlib";  // for .txt, .dat and no extension
};

std::vector<std::string> write_formats();

// Throws InputError if the format cannot hold the instances. Only JSON, LP and MPS state a sense
// and a constant. The others negate an objective whose sense is not theirs, and leave out the
// constant, so every solution keeps its value.
std::string format_instances(std::span<const Instance> instances, const std::string& format);

// The file appears whole or not at all, gzipped if its name ends in .gz. The path "-" is standard
// output. Returns a line for each way in which the model was restated. Throws InputError.
std::vector<std::string> write_instances(const std::string& path,
                                         std::span<const Instance> instances,
                                         const WriteOptions& options = {});

}  // namespace satchel
