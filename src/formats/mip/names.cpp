#include "formats/mip/names.hpp"

#include <unordered_set>

#include "formats/text/strings.hpp"

namespace satchel::formats {
namespace {

constexpr std::size_t longest_model_name = 64;  // well within every solver's limit

bool is_name_character(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

bool is_safe_name(const std::string& name) {
  if (name.empty() || name.size() > longest_model_name || !is_letter(name[0]) ||
      !std::ranges::all_of(name, is_name_character)) {
    return false;
  }
  const std::string word = lower_case(name);
  const bool like_number = word.starts_with("inf") || word.starts_with("nan") ||
                           (word[0] == 'e' && (word.size() == 1 || is_digit(word[1])));
  return !like_number &&
         !is_one_of(word, {"max",      "maximize", "maximise", "maximum",  "min",       "minimize",
                           "minimise", "minimum",  "st",       "subject",  "such",      "bound",
                           "bounds",   "bin",      "binary",   "binaries", "gen",       "general",
                           "generals", "int",      "integer",  "integers", "semi",      "semis",
                           "sos",      "end",      "free",     "lazy",     "user",      "obj",
                           "name",     "objsense", "objname",  "rows",     "columns",   "rhs",
                           "ranges",   "bnd",      "endata",   "marker",   "qmatrix",   "quadobj",
                           "qsection", "qcmatrix", "csection", "sets",     "indicators"});
}

std::string name_letters(std::string_view name) {
  std::string letters;
  for (const char c : name.substr(0, longest_model_name / 2)) {
    if (is_name_character(c)) {
      letters += c;
    } else if (!letters.empty() && letters.back() != '_') {
      letters += '_';
    }
  }
  return letters;
}

std::vector<std::string> safe_names(const std::vector<std::string>& given, char prefix) {
  const auto numbered = [&](std::size_t index) {
    const std::string letters = name_letters(given[index]);
    return prefix + std::to_string(index + 1) + (letters.empty() ? "" : "_" + letters);
  };
  std::vector<std::string> names(given.size());
  for (std::size_t i = 0; i < given.size(); ++i)
    names[i] = is_safe_name(given[i]) ? given[i] : numbered(i);
  if (std::unordered_set<std::string_view>(names.begin(), names.end()).size() < names.size()) {
    for (std::size_t i = 0; i < given.size(); ++i) names[i] = numbered(i);
  }
  return names;
}

}  // namespace

std::vector<std::string> variable_names(const Instance& instance) {
  std::vector<std::string> given = instance.item_names;
  given.resize(instance.item_count());
  for (int item = instance.user_item_count(); item < instance.item_count(); ++item)
    given[item] = instance.item_label(item);
  return safe_names(given, 'x');
}

std::vector<std::string> constraint_names(const Instance& instance) {
  std::vector<std::string> given;
  given.reserve(instance.rows.size());
  for (const Row& row : instance.rows) given.push_back(row.name);
  return safe_names(given, 'r');
}

std::string model_name(const Instance& instance) {
  const std::string letters = name_letters(instance.name);
  return letters.empty() ? "knapsack" : letters;
}

std::string range_prefix(const std::vector<std::string>& variables) {
  std::string prefix = "Rg";
  for (const std::string& name : variables) {
    while (name.starts_with(prefix)) prefix += '_';
  }
  return prefix;
}

// As CPLEX and Gurobi, Gurobi after it has read MPS, and GLPK name them.
bool is_range_name(std::string_view name) {
  return name.starts_with("Rg") || name.starts_with("MPS_Rg") || name.starts_with("~r_");
}

// As Pyomo, Gurobi and OR-Tools, and PuLP name the variable that they fix.
bool is_tool_name(std::string_view name) {
  return is_range_name(name) || is_one_of(name, {"ONE_VAR_CONSTANT", "Constant", "__dummy"});
}

}  // namespace satchel::formats
