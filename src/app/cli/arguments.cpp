#include <fmt/format.h>

#include <charconv>

#include "app/cli/command.hpp"
#include "model/decimal.hpp"

namespace satchel {

bool Arguments::has(const std::string& name) const { return values.contains(name); }

bool Arguments::given(const std::string& name) const { return origins.contains(name); }

std::string Arguments::text(const std::string& name) const {
  return has(name) && !values.at(name).empty() ? values.at(name).back() : "";
}

std::vector<std::string> Arguments::texts(const std::string& name) const {
  return has(name) ? values.at(name) : std::vector<std::string>{};
}

std::int64_t Arguments::integer(const std::string& name, std::int64_t least,
                                std::int64_t most) const {
  const auto number = parse_decimal(text(name));  // so that 1e6 is a million
  if (!number || number->places != 0 || number->digits < least || number->digits > most) {
    refuse(name, fmt::format("a whole number from {} to {}", least, most));
  }
  return static_cast<std::int64_t>(number->digits);
}

double Arguments::real(const std::string& name, double least, double most) const {
  const std::string written = text(name);
  const char* const last = written.data() + written.size();
  double number = 0;
  const auto [end, error] = std::from_chars(written.data(), last, number);
  if (error != std::errc{} || end != last || !(number >= least && number <= most)) {
    refuse(name, fmt::format("a number from {} to {}", least, most));
  }
  return number;
}

void Arguments::refuse(const std::string& name, const std::string& wanted) const {
  throw InputError(given(name) ? origins.at(name) : Place{},
                   fmt::format("{} cannot be '{}'", Option{name}.spelling(), text(name)),
                   "give " + wanted);
}

}  // namespace satchel
