// The options of the two multi-start methods.
#pragma once

#include "cuda/plan.hpp"
#include "search/parameter.hpp"

namespace satchel::multistart {

// clang-format off
inline constexpr Parameter grasp_iterations{"grasp-iterations",
    "searches over all ranks, after which the method ends; 0 for no end", 0, 1000, 0, 1e9};
inline constexpr Parameter grasp_alpha{"grasp-alpha",
    "the candidate list's share of the range of utilities; tuned adapts it below this",
    1, 0.1, 0, 1, false};
inline constexpr Parameter grasp_core{"grasp-core",
    "tuned: items in a core, besides one for each row", 48, 48, 2, cuda::core_slots};
inline constexpr Parameter grasp_removals{"grasp-removals",
    "tuned: items removed and drawn again in a round", 3, 3, 1, cuda::core_slots};
inline constexpr Parameter grasp_penalty{"grasp-penalty",
    "tuned: times the usual price of overload", 0.4, 0.4, 0.001, 100, false};
inline constexpr Parameter anneal_chains{"anneal-chains",
    "chains over all ranks, after which the method ends; 0 for no end", 0, 1024 * 1024, 0, 1e9};
inline constexpr Parameter anneal_hot{"anneal-hot",
    "the first temperature: paper in units of profit, tuned as a multiple of a part of the gap",
    3, 1000, 1e-6, 1e12, false};
inline constexpr Parameter anneal_cold{"anneal-cold",
    "the last temperature, in the same units", 1.4, 1, 1e-6, 1e12, false};
inline constexpr Parameter anneal_cooling{"anneal-cooling",
    "paper: what each step's temperature is of the one before", 0.95, 0.95, 0.01, 0.9999, false};
inline constexpr Parameter anneal_core{"anneal-core",
    "tuned: items in a core, besides one for each row", 48, 48, 2, cuda::core_slots};
inline constexpr Parameter anneal_penalty{"anneal-penalty",
    "tuned: times the usual price of overload", 0.3, 0.3, 0.001, 100, false};
// clang-format on

}  // namespace satchel::multistart
