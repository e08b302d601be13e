// The list that both dynamic programs grow: states by rising weight and strictly rising profit, so
// that none dominates another.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>

#include "model/numbers.hpp"

namespace satchel::single {

// A subset's totals.
struct Point {
  Weight weight;
  Value profit;

  Point plus(const Point& move) const { return {weight + move.weight, profit + move.profit}; }

  bool outranks(const Point& other) const { return profit > other.profit; }
};

// A subset's totals, and what FlipHistory needs to name its items.
struct State {
  Weight weight;
  Value profit;
  Value priced;  // the profit under the core program's price on items
  std::uint64_t past;

  State plus(const State& move) const {
    return {weight + move.weight, profit + move.profit, priced + move.priced, past + move.past};
  }

  // Of two equals, the one further inside the case's range of counts must stay. Otherwise each case
  // could keep the other's twin of an optimum, and then prune it by its price.
  bool outranks(const State& other) const {
    return profit + (priced > other.priced ? 1 : 0) > other.profit;
  }
};

// How many of the entries weigh at most `room`; the last of them is the most profitable.
template <class Entry>
std::size_t count_within(std::span<Entry> entries, Weight room) {
  if (entries.empty()) return 0;
  std::size_t first = 0;
  for (std::size_t size = entries.size(); size > 1; size -= size / 2) {
    first += entries[first + size / 2].weight <= room ? size / 2 : 0;
  }
  return first + (entries[first].weight <= room ? 1 : 0);
}

template <class Entry>
class ParetoList {
 public:
  // The most that the list holds for each entry that goes into a merge: two buffers, with room for
  // twice the entries and a margin against growing again soon.
  static constexpr std::size_t bytes_per_entry = 6 * sizeof(Entry);

  explicit ParetoList(Entry first) { reset(first); }

  void reset(Entry first) {
    current_.make_room(1);
    current_.entries[0] = first;
    size_ = 1;
    merging_ = false;
  }

  std::span<Entry> entries() const { return {current_.entries.get(), size_}; }
  std::size_t size() const { return size_; }
  void truncate(std::size_t size) { size_ = size; }
  bool merging() const { return merging_; }

  // Begins to merge the list with a copy of it that is moved, and cut off at `max_weight`.
  void begin_merge(Entry move, Weight max_weight) {
    move_ = move;
    moved_count_ = count_within(entries(), max_weight - move.weight);
    next_.make_room(size_ + moved_count_);
    cursor_ = {};
    merging_ = true;
  }

  // Takes up to `stretch` entries of each copy, keeps those that are undominated and `alive`, and
  // returns how many it took. The list changes only when the merge ends.
  template <class Alive>
  std::size_t merge(std::size_t stretch, Alive alive) {
    const Entry* const from = current_.entries.get();
    const Entry move = move_;
    const Entry* still = from + cursor_.still;
    const Entry* moved = from + cursor_.moved;
    const Entry* const still_end = from + std::min(size_, cursor_.still + stretch);
    const Entry* const moved_end = from + std::min(moved_count_, cursor_.moved + stretch);
    Entry* to = next_.entries.get() + cursor_.kept;
    Value top = cursor_.top;
    const auto emit = [&](const Entry& entry) {
      if (entry.profit <= top) return;
      top = entry.profit;
      if (alive(entry)) *to++ = entry;
    };
    // One copy tends to lead, or the two to tie, many times in a row: branches beat masks here.
    while (still < still_end && moved < moved_end) {
      const Weight weight = moved->weight + move.weight;
      if (still->weight < weight) {
        emit(*still++);
      } else if (still->weight > weight) {
        emit(moved++->plus(move));
      } else {
        const Entry rival = moved++->plus(move);
        rival.outranks(*still) ? emit(rival) : emit(*still);
        ++still;
      }
    }
    if (moved == from + moved_count_) {
      while (still < still_end) emit(*still++);
    } else if (still == from + size_) {
      while (moved < moved_end) emit(moved++->plus(move));
    }
    const Cursor at{static_cast<std::size_t>(still - from), static_cast<std::size_t>(moved - from),
                    static_cast<std::size_t>(to - next_.entries.get()), top};
    const std::size_t taken = at.still - cursor_.still + at.moved - cursor_.moved;
    cursor_ = at;
    if (at.still == size_ && at.moved == moved_count_) {
      std::swap(current_, next_);
      size_ = at.kept;
      merging_ = false;
    }
    return taken;
  }

 private:
  static constexpr std::size_t least_room = 64;  // both buffers of a short list share one page

  struct Free {
    void operator()(Entry* entries) const { ::operator delete(entries); }
  };
  struct Buffer {
    std::unique_ptr<Entry[], Free> entries;  // not a vector, which would write to every new page
    std::size_t room = 0;

    void make_room(std::size_t size) {  // loses the contents
      if (size <= room) return;
      room = std::max(size + size / 2, least_room);
      entries.reset();
      entries.reset(static_cast<Entry*>(::operator new(room * sizeof(Entry))));
    }
  };
  struct Cursor {
    std::size_t still = 0;
    std::size_t moved = 0;
    std::size_t kept = 0;
    Value top = -1;  // the greatest profit so far
  };

  Buffer current_;
  Buffer next_;
  std::size_t size_ = 1;
  Entry move_{};
  std::size_t moved_count_ = 0;
  Cursor cursor_;
  bool merging_ = false;
};

}  // namespace satchel::single
