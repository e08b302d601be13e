// Cuts short the passes and sorts that take seconds on the largest problems. They have no useful
// partial result, so they end by an exception, which the portfolio catches. What is being built is
// then lost: a caller must leave valid whatever a record, a checkpoint or a bound is made from.
#pragma once

#include <algorithm>
#include <cstddef>
#include <exception>
#include <functional>
#include <utility>

namespace satchel {

class Overdue : public std::exception {
 public:
  const char* what() const noexcept override { return "the run had to stop within a long step"; }
};

// Takes the step, and returns false if it was cut short.
template <class Step>
bool unless_overdue(Step step) {
  try {
    step();
    return true;
  } catch (const Overdue&) {
    return false;
  }
}

// Any thread may use one. Loops and sorts that take under a millisecond or so never ask.
class StopCheck {
 public:
  StopCheck() = default;  // never stops
  explicit StopCheck(std::function<bool()> overdue) : overdue_(std::move(overdue)) {}

  void operator()() const {
    if (overdue_ && overdue_()) throw Overdue();
  }

  // Calls visit(0) to visit(count - 1), each of which reads about `numbers` numbers.
  template <class Index, class Visit>
  void loop(Index count, std::size_t numbers, Visit visit) const {
    const auto block = static_cast<Index>(numbers_between_checks / (numbers + step_overhead) + 1);
    for (Index index = 0; index < count;) {
      if (index > 0) (*this)();
      for (const Index end = index + std::min<Index>(block, count - index); index < end; ++index) {
        visit(index);
      }
    }
  }

  template <class Range, class Less = std::less<>>
  void sort(Range& range, Less less = {}) const {
    ordering(range.size(), less, [&](auto by) { std::sort(range.begin(), range.end(), by); });
  }

  template <class Range, class Less = std::less<>>
  void nth_element(Range& range, std::ptrdiff_t place, Less less = {}) const {
    ordering(range.size(), less, [&](auto by) {
      std::nth_element(range.begin(), range.begin() + place, range.end(), by);
    });
  }

 private:
  static constexpr std::size_t numbers_between_checks = 1 << 20;
  static constexpr std::size_t step_overhead = 8;  // in numbers: a step may miss the cache
  static constexpr std::size_t comparisons_between_checks = 1 << 17;
  static constexpr std::size_t short_range = 1 << 14;

  template <class Less, class Run>
  void ordering(std::size_t size, Less less, Run run) const {
    if (size < short_range) return run(less);
    std::size_t comparisons = 0;
    run([&](const auto& a, const auto& b) {
      if (++comparisons % comparisons_between_checks == 0) (*this)();
      return less(a, b);
    });
  }

  std::function<bool()> overdue_;
};

}  // namespace satchel
