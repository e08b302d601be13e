// A core on its way to the tuned searches and back: scaled into 32-bit lanes, and a solution on it
// turned into one of the problem.
#pragma once

#include <array>
#include <optional>
#include <span>

#include "bounds/lagrangian.hpp"
#include "cuda/core.hpp"
#include "model/problem.hpp"

namespace satchel::multistart {

struct Core {
  Packing start;  // perhaps overloaded; the items outside the core stay as they are here
  std::array<int, cuda::core_slots> items;  // by slot; -1 where a slot is unused
  bool exact = true;                        // what write_core returned

  // What the planner chose, so that it can learn from the result.
  std::optional<int> fresh_count{};  // the hyperplane, unless the start is from the pool
  int percentage = 0;                // of alpha or of the temperature
};

// Places the items in order, evenly spread over the slots.
Core make_core(Packing start, std::span<const int> items);

// False if the items outside the core overload a row by themselves.
bool has_room(const Problem& problem, const Core& core);

// From 0 to 1, and in the order of profit per dual-weighted weight.
float utility_of(const Problem& problem, const Duals& duals, int item);

// Plain profit charges for slack at the full duals. A swap changes the slack so much that a search
// cool enough to heed the reduced costs could hardly move, so the score charges only a share.
struct Scoring {
  double slack_share = 1;
  double penalty = 1;  // times the usual price of overload
  double alpha = 0;
  double temperature = 0;  // in units of profit
};

// Writes the tables of a core that has room into zeroed memory of cuda::core_bytes. True if no row
// had to be scaled down, so that the same solutions are feasible in them as in the problem.
bool write_core(const Problem& problem, const Duals& duals, const Core& core,
                const Scoring& scoring, std::byte* memory);

Value value_on(const Problem& problem, const Core& core, cuda::Slots packed);
Packing packing_on(const Core& core, cuda::Slots packed);

}  // namespace satchel::multistart
