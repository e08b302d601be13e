// Tuned GRASP on a core, by the penalised score. A step looks at one move.
#pragma once

#include "cuda/core.hpp"

namespace satchel::cuda {

template <int Lanes, bool Interleaved>
class CoreGrasp : public CoreSearch<Lanes, Interleaved> {
  using Base = CoreSearch<Lanes, Interleaved>;
  using Base::plan_, Base::point_, Base::random_, Base::thread_;

 public:
  using Base::Base;

  // Each round rebuilds a few items of the best point so far. Every other search begins by
  // building the whole core anew.
  SATCHEL_PORTABLE SearchResult run() {
    point_.start();
    Slots kept = point_.packed();
    std::int32_t kept_score = INT32_MIN;
    int removals = (thread_ + plan_.batch) % 2 == 0 ? core_slots : plan_.removals;
    for (; steps_ < plan_.steps; removals = plan_.removals) {
      construct(remove(removals));
      descend();
      if (point_.score() >= kept_score) {
        kept = point_.packed();
        kept_score = point_.score();
      }
      return_to(kept);
    }
    return {point_.best_value(), steps_, thread_, 0};
  }

 private:
  SATCHEL_PORTABLE Move look(int out, int in) {
    ++steps_;
    return point_.look(out, in);
  }

  // Draws among the members whose utility lies within alpha of the range from the best or worst,
  // and returns its rank.
  SATCHEL_PORTABLE int draw_candidate(Slots members, bool best) {
    const CoreHead& head = point_.head();
    const int size = members.size();
    const float top = head.utility[members.nth(0)];
    const float bottom = head.utility[members.nth(size - 1)];
    const float reach = head.alpha * (top - bottom);
    int listed = 0;
    while (!members.empty()) {
      const float utility = head.utility[members.pop()];
      listed += (best ? top - utility : utility - bottom) <= reach ? 1 : 0;
    }
    const int rank = below(random_.at(steps_).a, listed);
    return best ? rank : size - 1 - rank;
  }

  SATCHEL_PORTABLE int remove(int most) {
    int removed = 0;
    for (; removed < most && !point_.packed().empty(); ++removed) {
      const Slots packed = point_.packed();
      point_.make(look(packed.nth(draw_candidate(packed, false)), no_slot));
    }
    return removed;
  }

  // Packs as many as were removed, whether they fit or not: the descent sheds the overload.
  SATCHEL_PORTABLE void construct(int count) {
    for (; count > 0; --count) {
      const Slots unpacked = point_.unpacked();
      point_.make(look(no_slot, unpacked.nth(draw_candidate(unpacked, true))));
    }
  }

  // Makes the best move that takes out `out`, if it raises the score.
  SATCHEL_PORTABLE bool improve_on(int out) {
    Move best{no_slot, no_slot, 0, point_.score()};
    Slots rest = point_.unpacked();
    for (int in = 0; in != no_slot;) {
      in = rest.pop();
      const Move move = look(out, in);
      if (move.score > best.score) best = move;
    }
    if (best.out == best.in) return false;
    point_.make(best);
    return true;
  }

  // Goes round the packed slots and no_slot, from a random one, until none of them improves.
  SATCHEL_PORTABLE void descend() {
    int out = below(random_.at(steps_).b, core_slots);
    for (int idle = 0; idle <= point_.packed().size() && steps_ < plan_.steps;) {
      do {
        out = out == 0 ? no_slot : out - 1;
      } while (out != no_slot && !point_.packed().has(out));
      idle = improve_on(out) ? 0 : idle + 1;
    }
  }

  SATCHEL_PORTABLE void return_to(Slots target) {
    for (Slots rest = point_.packed() ^ target; !rest.empty();) {
      const int slot = rest.pop();
      const bool in = target.has(slot);
      point_.make(look(in ? no_slot : slot, in ? slot : no_slot));
    }
  }

  int steps_ = 0;
};

}  // namespace satchel::cuda
