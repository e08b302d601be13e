// The tabu search's parameters.
#pragma once

#include "model/random.hpp"
#include "search/parameter.hpp"

namespace satchel::tabu {

// clang-format off
inline constexpr Parameter core_size{"tabu-core",
    "the items in the largest cores; large problems of many dense rows get a multiple",
    124, 124, 8, 2000};
inline constexpr Parameter core_per_row{"tabu-core-per-row",
    "the items for each row in the largest cores, if that is more; not for the near walk",
    4, 4, 0, 100, false};
inline constexpr Parameter core_noise{"tabu-noise",
    "the greatest random factor on the costs that choose a core", 0.8, 0.8, 0, 1, false};
inline constexpr Parameter overload_penalty{"tabu-penalty",
    "the typical factor on the price of overload", 1, 1, 0.01, 100, false};
inline constexpr Parameter reduced_cost_weight{"tabu-thrift",
    "the typical extra weight on reduced costs in a walk's score", 3, 3, 0, 100, false};
inline constexpr Parameter greatest_tenure{"tabu-tenure",
    "the greatest tenure that a strategy may have", 3, 8, 0, 1000};
inline constexpr Parameter first_score{"tabu-score",
    "a new strategy's score; it is replaced at zero", 4, 4, 1, 1000};
inline constexpr Parameter ranks_per_master{"tabu-slaves",
    "the most slave ranks that one master serves", 32, 32, 1, 1024};
// clang-format on

inline int draw_tenure(const Settings& settings, Random& random) {
  const int greatest = settings.integer(greatest_tenure);
  return random.between(greatest > 0 ? 1 : 0, greatest);
}

}  // namespace satchel::tabu
