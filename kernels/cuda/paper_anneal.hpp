// One chain of Sonuç, Şen and Bayır's annealing, for any number of rows. It takes one step at each
// temperature and never leaves the feasible points.
#pragma once

#include "cuda/philox.hpp"
#include "cuda/problem.hpp"

namespace satchel::cuda {

template <bool Interleaved>
class PaperAnneal {
 public:
  using Tables = ProblemTables;

  SATCHEL_PORTABLE static std::size_t scratch_bytes(const Plan& plan) {
    return ProblemPoint<Interleaved>::scratch_bytes(plan);
  }

  SATCHEL_PORTABLE PaperAnneal(const Plan& plan, const Tables& problem,
                               Scratch<Interleaved> scratch, int thread)
      : plan_(plan), point_(problem, scratch), random_(plan, thread), thread_(thread) {}

  SATCHEL_PORTABLE SearchResult run() {
    anneal(plan_.steps);
    return {best_value_, plan_.steps, thread_, 0};
  }

  // Replays the chain as far as its best point, which spares every other chain the copying.
  SATCHEL_PORTABLE void write_best(Word* words) {
    anneal(steps_to_best_);
    for (int word = 0; word < point_.words(); ++word) words[word] = point_.packed[word];
  }

 private:
  SATCHEL_PORTABLE void anneal(int steps) {
    point_.restart();
    count_ = 0;
    for (int word = 0; word < point_.words(); ++word) count_ += count_bits(point_.packed[word]);
    best_value_ = point_.value;
    steps_to_best_ = 0;
    double temperature = plan_.temperature;
    for (int taken = 1; taken <= steps; ++taken) {
      step(random_.at(taken), temperature);
      if (point_.value > best_value_) {
        best_value_ = point_.value;
        steps_to_best_ = taken;
      }
      temperature *= plan_.cooling;
      if constexpr (!Interleaved) {
        if (const HostCallback& poll = plan_.between_steps; poll.call != nullptr)
          poll.call(poll.argument);
      }
    }
  }

  // All items never fit together and each fits alone, so there is always an x, and a z if needed.
  SATCHEL_PORTABLE void step(const Draws& draws, double temperature) {
    const std::int64_t* profit = point_.problem.profit;
    const auto allowed =
        static_cast<std::int64_t>(temperature * minus_log(draws.c) / (1 << log_fraction_bits));
    const int unpacked = plan_.items - count_;
    const int x_rank = below(draws.a, unpacked);
    const int x = nth(x_rank, false);
    if (point_.fits(x)) {
      const int y_rank = below(draws.b, unpacked - 1);
      const int y = nth(y_rank + (y_rank >= x_rank ? 1 : 0), false);
      point_.flip(point_.fits(y) && profit[x] - profit[y] <= allowed ? y : x);
      ++count_;
    } else {
      const int z = nth(below(draws.b, count_), true);
      if (profit[z] - profit[x] <= allowed && point_.fits_instead(x, z)) {
        point_.flip(z);
        point_.flip(x);
      }
    }
  }

  SATCHEL_PORTABLE int nth(int rank, bool packed) const {
    for (int word = 0;; ++word) {
      const Word members = packed ? point_.packed[word] : ~point_.packed[word];
      const int count = count_bits(members);
      if (rank < count) return word * word_bits + nth_bit(members, rank);
      rank -= count;
    }
  }

  const Plan& plan_;
  ProblemPoint<Interleaved> point_;
  Philox random_;
  int thread_;
  int count_ = 0;  // of packed items
  std::int64_t best_value_ = 0;
  int steps_to_best_ = 0;
};

}  // namespace satchel::cuda
