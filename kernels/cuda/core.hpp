// A core as the tuned searches see it, and a point on it.
//
// Each row is scaled by its price of overload, so a point's score is the merit of its items less
// the plain sum of its overloads, in 32-bit lanes. The host scales so that no such sum can wrap.
#pragma once

#include "cuda/philox.hpp"
#include "cuda/plan.hpp"
#include "cuda/scratch.hpp"

namespace satchel::cuda {

inline constexpr int no_slot = core_slots;  // an item of no profit and no weight: half a swap

// A set of a core's slots.
struct Slots {
  Word low = 0;
  Word high = 0;

  SATCHEL_PORTABLE static Slots only(int slot) {
    const Word bit = Word{1} << (slot % word_bits);
    return {slot / word_bits == 0 ? bit : 0, slot / word_bits == 1 ? bit : 0};
  }
  SATCHEL_PORTABLE Slots operator^(Slots other) const {
    return {low ^ other.low, high ^ other.high};
  }
  SATCHEL_PORTABLE bool has(int slot) const {
    return ((slot < word_bits ? low : high) >> (slot % word_bits) & 1) != 0;
  }
  SATCHEL_PORTABLE bool empty() const { return (low | high) == 0; }
  SATCHEL_PORTABLE int size() const { return count_bits(low) + count_bits(high); }
  SATCHEL_PORTABLE int nth(int rank) const {
    const int lows = count_bits(low);
    return rank < lows ? nth_bit(low, rank) : word_bits + nth_bit(high, rank - lows);
  }

  // Removes and returns the lowest; no_slot if there is none.
  SATCHEL_PORTABLE int pop() {
    const int slot = low != 0    ? lowest_bit(low)
                     : high != 0 ? word_bits + lowest_bit(high)
                                 : no_slot;
    high &= low != 0 ? high : high - 1;
    low &= low - 1;
    return slot;
  }

  // The first member from `slot` on, going round within that slot's word; no_slot if there is none.
  SATCHEL_PORTABLE int next_from(unsigned slot) const {
    const Word word = low ^ ((low ^ high) & -Word{slot / word_bits});  // a branch would mispredict
    const unsigned turn = slot % word_bits;
    const Word turned = word >> turn | word << (-turn % word_bits);
    return word == 0 ? no_slot : slot - turn + (turn + lowest_bit(turned)) % word_bits;
  }
};

// In the input each core is its head, the start's slack, and then the weights slot after slot.
struct CoreHead {
  Slots used;
  Slots start;
  std::int32_t temperature = 0;  // annealing: the first
  float alpha = 0;               // GRASP
  std::int32_t profit[core_slots + 1] = {};
  std::int32_t merit[core_slots + 1] = {};  // the profit, less a part of what the duals charge
  float utility[core_slots + 1] = {};       // GRASP: falls from slot to slot
};

// Rows are padded with empty ones to a count for which there is a kernel, or to whole vectors.
SATCHEL_PORTABLE constexpr int lanes_for(int rows) { return rows <= 8 ? 8 : round_up(rows, 16); }

SATCHEL_PORTABLE constexpr std::size_t core_bytes(int stride) {
  return padded_bytes<CoreHead>(1) +
         padded_bytes<std::int32_t>(std::size_t{core_slots + 2} * stride);
}

struct CoreTables {
  const std::byte* memory;
  int lanes;
  int stride;  // from one slot's weights to the next

  SATCHEL_PORTABLE static CoreTables of(const Plan& plan, const std::byte* input, int block) {
    const int lanes = lanes_for(plan.rows);
    return {input + block % plan.cores * core_bytes(lanes), lanes, lanes};
  }
  SATCHEL_PORTABLE const CoreHead& head() const {
    return *reinterpret_cast<const CoreHead*>(memory);
  }
  SATCHEL_PORTABLE const std::int32_t* slack() const {
    return reinterpret_cast<const std::int32_t*>(memory + padded_bytes<CoreHead>(1));
  }
  SATCHEL_PORTABLE const std::int32_t* weights(int slot) const {
    return slack() + (slot + 1) * stride;
  }
};

// An exchange of a packed for an unpacked slot, either of which may be no_slot, and where it leads.
struct Move {
  int out, in;
  std::int32_t merit, score;
};

// A point, perhaps overloaded, that remembers the best feasible one it has looked at. Its slack is
// in `Lanes` registers, or in scratch memory if `Lanes` is 0.
template <int Lanes, bool Interleaved>
class CorePoint {
 public:
  SATCHEL_PORTABLE CorePoint(const CoreTables& core, Scratch<Interleaved> scratch)
      : core_(core), packed_(core.head().start) {
    if constexpr (Lanes == 0) memory_ = scratch.template take<std::int32_t>(core.lanes);
  }

  // Goes to the core's start. Construction alone touches no scratch memory.
  SATCHEL_PORTABLE void start() {
    const int lanes = lane_count();
    SATCHEL_LANES
    for (int lane = 0; lane < lanes; ++lane) {
      slack(lane) = core_.slack()[lane];
      score_ += slack(lane) < 0 ? slack(lane) : 0;
    }
    for (Slots rest = packed_; !rest.empty();) {
      const int slot = rest.pop();
      value_ += head().profit[slot];
      merit_ += head().merit[slot];
    }
    score_ += merit_;
  }

  SATCHEL_PORTABLE const CoreHead& head() const { return core_.head(); }
  SATCHEL_PORTABLE Slots packed() const { return packed_; }
  SATCHEL_PORTABLE Slots unpacked() const { return packed_ ^ head().used; }
  SATCHEL_PORTABLE std::int32_t score() const { return score_; }

  SATCHEL_PORTABLE Move look(int out, int in) {
    const std::int32_t* freed = core_.weights(out);
    const std::int32_t* taken = core_.weights(in);
    std::int32_t lack = 0;
    const int lanes = lane_count();
    SATCHEL_LANES
    for (int lane = 0; lane < lanes; ++lane) {
      const std::int32_t left = slack(lane) + freed[lane] - taken[lane];
      lack += left < 0 ? left : 0;
    }
    const std::int32_t value = value_ - head().profit[out] + head().profit[in];
    if ((lack == 0 ? value : -1) > best_value_) {
      best_value_ = value;
      best_ = packed_ ^ Slots::only(out) ^ Slots::only(in);
    }
    const std::int32_t merit = merit_ - head().merit[out] + head().merit[in];
    return {out, in, merit, merit + lack};
  }

  SATCHEL_PORTABLE void make(const Move& move) {
    const std::int32_t* freed = core_.weights(move.out);
    const std::int32_t* taken = core_.weights(move.in);
    const int lanes = lane_count();
    SATCHEL_LANES
    for (int lane = 0; lane < lanes; ++lane) slack(lane) += freed[lane] - taken[lane];
    packed_ = packed_ ^ Slots::only(move.out) ^ Slots::only(move.in);
    value_ += head().profit[move.in] - head().profit[move.out];
    merit_ = move.merit;
    score_ = move.score;
  }

  SATCHEL_PORTABLE std::int32_t best_value() const { return best_value_; }
  SATCHEL_PORTABLE void write_best(Word* words) const {
    words[0] = best_.low;
    words[1] = best_.high;
  }

 private:
  SATCHEL_PORTABLE int lane_count() const { return Lanes > 0 ? Lanes : core_.lanes; }
  SATCHEL_PORTABLE std::int32_t& slack(int lane) {
    if constexpr (Lanes > 0) {
      return registers_[lane];
    } else {
      return memory_[lane];
    }
  }

  std::int32_t registers_[Lanes > 0 ? Lanes : 1];
  Array<std::int32_t, Interleaved> memory_;
  CoreTables core_;
  Slots packed_, best_;
  std::int32_t value_ = 0;
  std::int32_t merit_ = 0;
  std::int32_t score_ = 0;
  std::int32_t best_value_ = -1;
};

// What GRASP and annealing on a core both hold, and what a block asks of either besides run().
template <int Lanes, bool Interleaved>
class CoreSearch {
 public:
  using Tables = CoreTables;
  static constexpr int lanes = Lanes;

  SATCHEL_PORTABLE static std::size_t scratch_bytes(const Plan& plan) {
    return Lanes > 0 ? 0 : padded_bytes<std::int32_t>(lanes_for(plan.rows));
  }

  SATCHEL_PORTABLE CoreSearch(const Plan& plan, const Tables& core, Scratch<Interleaved> scratch,
                              int thread)
      : plan_(plan), point_(core, scratch), random_(plan, thread), thread_(thread) {}

  SATCHEL_PORTABLE void write_best(Word* words) const { point_.write_best(words); }

 protected:
  const Plan& plan_;
  CorePoint<Lanes, Interleaved> point_;
  Philox random_;
  int thread_;
};

}  // namespace satchel::cuda
