// Three ways to find every solution of an integer problem that is worth more than a rising cutoff.
// Each is complete by itself, and works in short steps of counted effort.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include "methods/exact/integer/problem.hpp"

namespace satchel::integer {

using Nanos = std::int64_t;  // counted, not timed: about a nanosecond each

inline constexpr double most_table_cells = 0x1p26;  // of the capacity table

struct Task {
  const Problem& problem;
  std::function<Wide()> cutoff;               // never falls
  std::function<Nanos(const Counts&)> offer;  // takes a feasible solution, perhaps more than once
  double memory = 0;                          // bytes
  std::function<bool()> interrupted;
};

class Enumeration {
 public:
  enum class State { running, complete, out_of_memory };

  virtual ~Enumeration() = default;
  State state() const { return state_; }

  // Takes steps while it is running, until they have cost `effort`, and returns what they cost.
  Nanos advance(Nanos effort) {
    Nanos spent = 0;
    while (spent < effort && state_ == State::running) spent += step();
    return spent;
  }

 protected:
  virtual Nanos step() = 0;
  State state_ = State::running;
};

// LP-based, for any problem, at a cost that cannot be foreseen.
std::unique_ptr<Enumeration> branch_and_bound(const Task& task);

// The other two cost about the same whatever the profits are. The estimates are empty if the
// problem is too large for the method or for the memory.
std::optional<double> capacity_table_nanos(const Task& task);
std::unique_ptr<Enumeration> capacity_table(const Task& task);

std::optional<double> meet_in_the_middle_nanos(const Task& task);
std::unique_ptr<Enumeration> meet_in_the_middle(const Task& task);

// What the LP alone shows about the solutions above the cutoff.
struct Narrowed {
  std::optional<Box> box;  // that holds them all; empty if there are none
  double bound = 0;        // a guide, not a proof
  Nanos effort = 0;
};
Narrowed narrow(const Problem& problem, Wide cutoff, const std::function<bool()>& interrupted);

}  // namespace satchel::integer
