// The parameters that only the published tabu search has. The defaults are our own.
#pragma once

#include <array>

#include "search/parameter.hpp"

namespace satchel::tabu {

enum class Mode {
  single,       // one search
  independent,  // many, each on its own
  shared,       // the master chooses the starts
  scored,       // and replaces the strategies that fail
};
inline constexpr std::array<std::string_view, 4> mode_words{"single", "independent", "shared",
                                                            "scored"};

// clang-format off
inline constexpr Parameter cooperation{"tabu-mode",
    "how the searches cooperate (paper preset)", 3, 3, 0, 3, true, mode_words};
inline constexpr Parameter slaves_per_rank{"tabu-seats",
    "searches on each rank; 0 for one a thread (paper preset)", 0, 0, 0, 1024};
inline constexpr Parameter round_limit{"tabu-rounds",
    "rounds before the search ends; 0 for no end (paper preset)", 200, 200, 0, 1e9};
inline constexpr Parameter round_drops{"tabu-moves",
    "a slave's moves in a round, times its drop count (paper preset)", 2000, 2000, 1, 1e9};
inline constexpr Parameter greatest_drops{"tabu-drops",
    "the most items that a strategy may drop in a move (paper preset)", 4, 4, 1, 1000};
inline constexpr Parameter greatest_patience{"tabu-patience",
    "the most moves without improvement before intensifying (paper preset)", 40, 40, 1, 1e9};
inline constexpr Parameter oscillation_depth{"tabu-depth",
    "the most items that an oscillation adds past the capacities (paper preset)", 4, 4, 0, 1000};
inline constexpr Parameter phases_per_region{"tabu-phases",
    "intensifications between two diversifications (paper preset)", 2, 2, 1, 1e9};
inline constexpr Parameter rare_share{"tabu-rare",
    "an item packed less often than this is rare, and one left out less often is frequent "
    "(paper preset)", 0.1, 0.1, 0, 0.5, false};
inline constexpr Parameter reported_best{"tabu-best",
    "solutions that a slave returns, B (paper preset)", 5, 5, 1, 100};
inline constexpr Parameter close_distance{"tabu-close",
    "the mean Hamming distance up to which those lie close (paper preset)", 6, 6, 0, 1e9, false};
inline constexpr Parameter least_alpha{"tabu-alpha",
    "the low end of the share of the best value under which a slave is given the best solution "
    "(paper preset)", 0.99, 0.99, 0, 1, false};
inline constexpr Parameter stale_rounds{"tabu-stale",
    "rounds from one start before a slave is given a random one (paper preset)", 3, 3, 1, 1e9};
// clang-format on

inline constexpr std::array paper_parameters{
    &cooperation,       &slaves_per_rank,   &round_limit,       &round_drops, &greatest_drops,
    &greatest_patience, &oscillation_depth, &phases_per_region, &rare_share,  &reported_best,
    &close_distance,    &least_alpha,       &stale_rounds};

inline Mode mode_of(const Settings& settings) {
  return static_cast<Mode>(settings.integer(cooperation));
}

}  // namespace satchel::tabu
