// A method's parameters. Each is declared once, with its presets, range and help, and becomes the
// command-line option --<name>.
#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>

namespace satchel {

enum class Preset { tuned, paper };

struct Parameter {
  std::string_view name;  // begins with the method's name: "genetic-population"
  std::string_view help;
  double tuned = 0;
  double paper = 0;
  double least = 0;
  double most = 0;
  bool whole = true;                          // integers only
  std::span<const std::string_view> words{};  // if any, the user names one; its index is the value
};

struct Settings {
  Preset preset = Preset::tuned;
  std::map<std::string, double, std::less<>> chosen;  // by the user, already checked for range

  double real(const Parameter& parameter) const {
    const auto found = chosen.find(parameter.name);
    if (found != chosen.end()) return found->second;
    return preset == Preset::paper ? parameter.paper : parameter.tuned;
  }
  int integer(const Parameter& parameter) const { return static_cast<int>(real(parameter)); }
};

}  // namespace satchel
