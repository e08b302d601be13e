// Map/reduce's options. The two numbers after each help are its tuned and paper values.
#pragma once

#include <array>

#include "search/parameter.hpp"

namespace satchel::mapreduce {

inline constexpr std::array<std::string_view, 2> seed_words{"best", "contested"};
inline constexpr std::array<std::string_view, 2> combine_words{"no", "yes"};

// clang-format off
inline constexpr Parameter mappers{"mapreduce-mappers",
    "Mappers on each rank; 0 for one a thread", 0, 1, 0, 1024};
inline constexpr Parameter neighbours{"mapreduce-neighbours",
    "Neighbours that a mapper draws in an iteration", 48, 48, 1, 1e6};
inline constexpr Parameter seed_rule{"mapreduce-seed",
    "A solution's seed: its best-ratio item of all, or of those that few good solutions pack",
    1, 0, 0, 1, true, seed_words};
inline constexpr Parameter combine{"mapreduce-combine",
    "Reduce each rank's own output before the shuffle", 1, 0, 0, 1, true, combine_words};
inline constexpr Parameter per_seed{"mapreduce-per-seed",
    "Solutions that a reducer keeps for each seed", 2, 1, 1, 1e6};
inline constexpr Parameter survivors{"mapreduce-survivors",
    "Solutions that a reducer keeps for each mapper on its rank", 8, 48, 1, 1e6};
inline constexpr Parameter tolerance{"mapreduce-tolerance",
    "Percent below the incumbent at which a solution still survives", 10, 0, 0, 100, false};
inline constexpr Parameter patience{"mapreduce-patience",
    "Iterations in a row without progress that end the search; 0 for no end", 0, 2, 0, 1e9};
inline constexpr Parameter core{"mapreduce-core",
    "Items in the core around an input (tuned preset)", 64, 64, 2, 1024};
inline constexpr Parameter steps{"mapreduce-steps",
    "Steps of the walk that follows a swap or an insert (tuned preset)", 150, 150, 1, 10'000};
// clang-format on

inline constexpr std::array parameters{&mappers,   &neighbours, &seed_rule, &combine, &per_seed,
                                       &survivors, &tolerance,  &patience,  &core,    &steps};

}  // namespace satchel::mapreduce
