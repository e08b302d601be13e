// One iteration of Dantas and Cáceres's GRASP: construct, then improve until all items are marked.
// A step rates the items and then packs or removes one. An iteration can outlast a launch, so all
// that it knows is kept in scratch memory.
#pragma once

#include <cfloat>

#include "cuda/philox.hpp"
#include "cuda/problem.hpp"

namespace satchel::cuda {

template <bool Interleaved>
class PaperGrasp {
 public:
  using Tables = ProblemTables;

  SATCHEL_PORTABLE static std::size_t scratch_bytes(const Plan& plan) {
    return ProblemPoint<Interleaved>::scratch_bytes(plan) + padded_bytes<Progress>(1) +
           2 * padded_bytes<Word>(words_for(plan.items)) + padded_bytes<std::int64_t>(plan.rows) +
           padded_bytes<float>(plan.rows) + padded_bytes<float>(round_up(plan.items, tile_items));
  }

  SATCHEL_PORTABLE PaperGrasp(const Plan& plan, const Tables& problem, Scratch<Interleaved> scratch,
                              int thread)
      : plan_(plan),
        point_(problem, scratch),
        saved_(scratch.template take<Progress>(1)),
        kept_(scratch.template take<Word>(point_.words())),
        unmarked_(scratch.template take<Word>(point_.words())),
        need_(scratch.template take<std::int64_t>(plan.rows)),
        scarcity_(scratch.template take<float>(plan.rows)),
        utility_(scratch.template take<float>(round_up(plan.items, tile_items))),
        random_(plan, thread),
        thread_(thread) {}

  SATCHEL_PORTABLE SearchResult run() {
    if (plan_.resume) {
      now_ = saved_[0];
      point_.value = now_.value;
    } else {
      point_.restart();
    }
    int steps = 0;
    for (; steps < plan_.steps && now_.phase != Phase::done; ++steps) {
      rate();
      if (now_.phase == Phase::removing) {
        remove_least();
      } else if (!pack_drawn()) {
        judge();
      }
    }
    now_.value = point_.value;
    saved_[0] = now_;
    return {ahead() ? point_.value : now_.kept_value, steps, thread_, now_.phase != Phase::done};
  }

  SATCHEL_PORTABLE void write_best(Word* words) const {
    for (int word = 0; word < point_.words(); ++word) {
      words[word] = ahead() ? point_.packed[word] : kept_[word];
    }
  }

 private:
  enum class Phase { constructing, removing, done };
  struct Progress {
    Phase phase = Phase::constructing;
    int first_removed = -1;
    std::int64_t value = 0;
    std::int64_t kept_value = -1;
    std::uint64_t draws = 0;
  };

  SATCHEL_PORTABLE bool ahead() const { return point_.value > now_.kept_value; }

  // Pseudo-utility: profit over the sum of the shares of each row's remaining capacity. Every item
  // adds its rows in the same order, whatever the width of the vectors.
  SATCHEL_PORTABLE void rate() {
    const int rows = plan_.rows;
    for (int row = 0; row < rows; ++row) {
      scarcity_[row] = 1 / static_cast<float>(point_.slack[row] + 1);
    }
    const float* tile = point_.problem.tiles;
    for (int first = 0; first < plan_.items; first += tile_items) {
      float share[tile_items] = {};
      for (int row = 0; row < rows; ++row) {
        const float scarcity = scarcity_[row];
        const float* weights = tile + (row + 1) * tile_items;
        SATCHEL_LANES
        for (int lane = 0; lane < tile_items; ++lane) share[lane] += weights[lane] * scarcity;
      }
      SATCHEL_LANES
      for (int lane = 0; lane < tile_items; ++lane)
        utility_[first + lane] = tile[lane] / share[lane];
      tile += (rows + 1) * tile_items;
    }
  }

  template <class Visit>
  SATCHEL_PORTABLE void each_unpacked(Visit visit) const {
    for (int word = 0; word < point_.words(); ++word) {
      for (Word rest = point_.unpacked(word); rest != 0; rest &= rest - 1) {
        visit(word * word_bits + lowest_bit(rest));
      }
    }
  }

  // Draws from the candidate list; false if the item does not fit.
  SATCHEL_PORTABLE bool pack_drawn() {
    float top = 0;
    float bottom = FLT_MAX;
    each_unpacked([&](int item) {
      top = utility_[item] > top ? utility_[item] : top;
      bottom = utility_[item] < bottom ? utility_[item] : bottom;
    });
    const float reach = plan_.alpha * (top - bottom);
    int listed = 0;
    each_unpacked([&](int item) { listed += top - utility_[item] <= reach ? 1 : 0; });
    int rank = below(random_.at(now_.draws++).a, listed);
    int drawn = 0;
    each_unpacked([&](int item) {
      if (top - utility_[item] <= reach && rank-- == 0) drawn = item;
    });
    if (!point_.fits(drawn)) return false;
    point_.flip(drawn);
    return true;
  }

  // A mark only bars an item from going first. Slack for any unpacked item ends the removals.
  SATCHEL_PORTABLE void remove_least() {
    int least = -1;
    float bottom = FLT_MAX;
    for (int word = 0; word < point_.words(); ++word) {
      const Word allowed = now_.first_removed < 0 ? unmarked_[word] : point_.packed[word];
      for (Word rest = allowed; rest != 0; rest &= rest - 1) {
        const int item = word * word_bits + lowest_bit(rest);
        least = utility_[item] <= bottom ? item : least;
        bottom = utility_[item] <= bottom ? utility_[item] : bottom;
      }
    }
    if (least < 0) {
      now_.phase = Phase::done;
      return;
    }
    point_.flip(least);
    if (now_.first_removed < 0) now_.first_removed = least;
    for (int row = 0; row < plan_.rows; ++row) {
      if (point_.slack[row] < need_[row]) return;
    }
    now_.phase = Phase::constructing;
  }

  SATCHEL_PORTABLE void judge() {
    if (ahead()) {
      keep();
    } else {
      restore();
      unmarked_[now_.first_removed / word_bits] ^= Word{1} << (now_.first_removed % word_bits);
    }
    now_.phase = Phase::removing;
    now_.first_removed = -1;
  }

  SATCHEL_PORTABLE void keep() {
    now_.kept_value = point_.value;
    for (int word = 0; word < point_.words(); ++word) {
      kept_[word] = unmarked_[word] = point_.packed[word];
    }
    for (int row = 0; row < plan_.rows; ++row) need_[row] = 0;
    each_unpacked([&](int item) {
      const std::int64_t* weights = point_.problem.weights_of(item);
      for (int row = 0; row < plan_.rows; ++row) {
        need_[row] = weights[row] > need_[row] ? weights[row] : need_[row];
      }
    });
  }

  SATCHEL_PORTABLE void restore() {
    for (int word = 0; word < point_.words(); ++word) {
      for (Word rest = point_.packed[word] ^ kept_[word]; rest != 0; rest &= rest - 1) {
        point_.flip(word * word_bits + lowest_bit(rest));
      }
    }
  }

  const Plan& plan_;
  ProblemPoint<Interleaved> point_;
  Array<Progress, Interleaved> saved_;
  Array<Word, Interleaved> kept_, unmarked_;
  Array<std::int64_t, Interleaved> need_;  // the slack at which any unpacked item would fit
  Array<float, Interleaved> scarcity_, utility_;
  Philox random_;
  int thread_;
  Progress now_;
};

}  // namespace satchel::cuda
