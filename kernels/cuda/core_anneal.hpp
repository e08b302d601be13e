// Tuned annealing: one chain on a core, by the penalised score. A step looks at one move.
#pragma once

#include "cuda/core.hpp"

namespace satchel::cuda {

inline constexpr int core_temperatures = 32;  // a chain's; finer cooling gains nothing

template <int Lanes, bool Interleaved>
class CoreAnneal : public CoreSearch<Lanes, Interleaved> {
  using Base = CoreSearch<Lanes, Interleaved>;
  using Base::plan_, Base::point_, Base::random_, Base::thread_;

 public:
  using Base::Base;

  SATCHEL_PORTABLE SearchResult run() {
    point_.start();
    const int quads = round_up(plan_.steps, 4 * core_temperatures) / (4 * core_temperatures);
    double temperature = point_.head().temperature;
    for (int stage = 0; stage < core_temperatures; ++stage) {
      const auto heat = static_cast<std::uint32_t>(temperature);
      for (int quad = stage * quads; quad < (stage + 1) * quads; ++quad) {
        const Draws draws = random_.at(quad);
        step(draws.a, heat);
        step(draws.b, heat);
        step(draws.c, heat);
        step(draws.d, heat);
      }
      temperature *= plan_.cooling;
    }
    return {point_.best_value(), 4 * core_temperatures * quads, thread_, 0};
  }

 private:
  // One draw serves a step: 7 bits for each slot, 4 for the kind of move, the top 14 for the rule.
  // One move in 16 is an add and one a drop: they matter where item sizes vary widely.
  SATCHEL_PORTABLE void step(std::uint32_t draw, std::uint32_t temperature) {
    const unsigned kind = draw >> 14 & 15;
    const int out = point_.packed().next_from(draw % core_slots);
    const int in = point_.unpacked().next_from((draw >> 7) % core_slots);
    const Move move = point_.look(kind == 0 ? no_slot : out, kind == 1 ? no_slot : in);
    const std::int32_t loss = point_.score() - move.score;
    const std::int64_t allowed = std::uint64_t{temperature} * minus_log(draw) >> log_fraction_bits;
    if (loss <= allowed) point_.make(move);
  }
};

}  // namespace satchel::cuda
