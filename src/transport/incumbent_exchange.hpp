// How the ranks of a run agree on the best solution, the bound and when to stop: rounds of one
// all-reduce. Its cost is spread evenly, and all see the same sequence of results.
#pragma once

#include <cstdint>
#include <optional>

#include "transport/message.hpp"

namespace satchel {

// Where and when a solution or a bound was first found.
struct Origin {
  double seconds = 0;
  int rank = 0;
  int role = 0;
};

// What one rank knows, or all of them together.
struct SearchState {
  struct Figures {
    Value value = 0;  // the greatest, with its origin and its solution
    Origin value_origin;
    Value bound = 0;  // the least, with its origin
    Origin bound_origin;
    std::int64_t work = 0;    // summed
    std::int32_t stop = 0;    // the greatest
    std::int32_t active = 0;  // summed: the ranks that still have something to do
  };
  Figures figures;
  Bytes solution;  // of one size on every rank and in every round
};

class IncumbentExchange {
 public:
  virtual ~IncumbentExchange() = default;

  virtual void begin(SearchState own) = 0;  // only when no round is open
  virtual bool is_open() const = 0;
  virtual std::optional<SearchState> poll() = 0;  // the round's result, once
  virtual SearchState wait() = 0;
};

}  // namespace satchel
