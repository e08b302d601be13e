// The genetic algorithm's options. The two numbers after each help are its tuned and paper values.
#pragma once

#include <array>

#include "search/parameter.hpp"

namespace satchel::genetic {

// clang-format off
inline constexpr Parameter islands{"genetic-islands",
    "Islands on each rank; 0 for one a thread", 0, 1, 0, 1024};
inline constexpr Parameter population{"genetic-population",
    "Individuals on each island; under the paper preset, on all islands together",
    24, 100, 2, 100'000};
inline constexpr Parameter elite{"genetic-elite",
    "Best individuals of an island that live on into the next generation", 12, 1, 0, 100'000};
inline constexpr Parameter crossover{"genetic-crossover",
    "Chance that a child has two parents", 0.9, 0.9, 0, 1, false};
inline constexpr Parameter mutation{"genetic-mutation",
    "Chance that a gene is drawn afresh", 0.1, 0.01, 0, 1, false};
inline constexpr Parameter range{"genetic-range",
    "Greatest size of a fresh gene, as a multiple of the decoder's scale", 0.5, 1, 0, 100, false};
inline constexpr Parameter migration{"genetic-migration",
    "Generations between an island's migrants; 0 for no migration", 20, 20, 0, 1e9};
inline constexpr Parameter evaluations{"genetic-evaluations",
    "Genomes to decode over all islands; 0 for no end", 0, 20'000, 0, 2e9};
inline constexpr Parameter patience{"genetic-patience",
    "Generations without progress before an island starts afresh; 0 for never", 30, 0, 0, 1e9};
inline constexpr Parameter core{"genetic-core",
    "Items in the core that a genome chooses (tuned preset)", 64, 64, 2, 1024};
inline constexpr Parameter steps{"genetic-steps",
    "Steps of the walk that ends a decoding (tuned preset)", 100, 100, 1, 10'000};
// clang-format on

inline constexpr std::array parameters{&islands,  &population, &elite,     &crossover,
                                       &mutation, &range,      &migration, &evaluations,
                                       &patience, &core,       &steps};

}  // namespace satchel::genetic
