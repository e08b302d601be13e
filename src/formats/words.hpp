// The lists of words that headings and labels are made of, and tests against such lists.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace satchel::formats {

inline constexpr std::size_t longest_heading = 200;  // anything longer is prose

using Words = std::vector<std::string>;

// `list` has a blank on both sides of every word.
inline bool is_listed(const std::string& word, std::string_view list) {
  for (std::size_t at = list.find(word); at != list.npos; at = list.find(word, at + 1)) {
    if (list[at - 1] == ' ' && list[at + word.size()] == ' ') return true;
  }
  return false;
}

inline bool any_listed(const Words& words, std::string_view list) {
  return std::ranges::any_of(words, [&](auto& word) { return is_listed(word, list); });
}

inline Words without(Words words, std::string_view list) {
  std::erase_if(words, [&](const std::string& word) { return is_listed(word, list); });
  return words;
}

inline constexpr std::string_view profit_words =
    " profit profits value values val npv benefit benefits return returns revenue gain gains "
    "utility score points payoff worth reward ";
inline constexpr std::string_view weight_words =
    " weight weights wt cost costs size sizes volume volumes mass outlay investment capex spend "
    "expense expenditure hours effort duration salary resource ";
inline constexpr std::string_view capacity_words =
    " capacity capacities limit limits budget budgets rhs ";
inline constexpr std::string_view most_words = " max maximum available allowed ";
inline constexpr std::string_view floor_words =
    " min mins minimum minimums minima least lower exact exactly ";
inline constexpr std::string_view minimise_words = " minimize minimise minimization minimisation ";
inline constexpr std::string_view relation_words =
    " requires require prerequisite prerequisites prereq prereqs depends dependency dependencies "
    "predecessor predecessors precedence parent parents implies conflict conflicts excludes "
    "exclusive incompatible ";
inline constexpr std::string_view copy_words =
    " quantity quantities qty copies count counts stock pieces ";

}  // namespace satchel::formats
