#include "methods/exact/bags/surrogate.hpp"

#include <algorithm>

#include "methods/exact/single/core_program.hpp"

namespace satchel::multiple {

Selection select(const Model& model, const Counts& least, const Counts& most, Weight room,
                 Value cutoff, const SurrogateLimits& limits, Random& random, Nanos& effort) {
  constexpr Nanos nanos_a_step = 4;
  Counts counts(least.begin(), least.begin() + model.kind_count());
  Value base = 0;
  for (int kind = 0; kind < model.kind_count(); ++kind) {
    if (model.size[kind] == 0) counts[kind] = most[kind];
    base += model.profit[kind] * counts[kind];
    room -= model.size[kind] * counts[kind];
  }
  effort += 5 * model.kind_count();
  if (room < 0) return {.bound = cutoff};

  Pattern pieces;  // of 1, 2, 4, ... copies
  for (int kind = 0; kind < model.kind_count(); ++kind) {
    if (most[kind] == counts[kind]) continue;
    std::int64_t left = std::min(most[kind] - counts[kind], room / model.size[kind]);
    for (std::int64_t piece = 1; left > 0; left -= piece, piece = std::min(2 * piece, left))
      pieces.push_back({kind, piece});
  }
  random.shuffle(pieces);
  Problem knapsack{.n = static_cast<int>(pieces.size()), .m = 1, .capacity = {room}};
  for (const auto [kind, copies] : pieces) {
    knapsack.profit.push_back(model.profit[kind] * copies);
    knapsack.weights.push_back(model.size[kind] * copies);
  }

  std::optional<Solution> best =
      Solution{std::vector<std::uint8_t>(pieces.size(), 1), model.value_of(pieces)};
  Value bound = best->value;
  if (model.size_of(pieces) > room) {
    single::CoreProgram program(knapsack,
                                {.memory = limits.memory, .interrupted = limits.interrupted});
    effort += 1000 + 60 * knapsack.n +
              nanos_a_step * program.advance(limits.nanos / nanos_a_step, cutoff - base);
    best = program.take_solution();
    bound = program.bound();
  }
  if (!best || base + best->value <= cutoff) return {.bound = base + bound};
  for (std::size_t piece = 0; piece < pieces.size(); ++piece)
    counts[pieces[piece].kind] += best->packed[piece] * pieces[piece].copies;
  return {base + bound, base + best->value, std::move(counts)};
}

}  // namespace satchel::multiple
