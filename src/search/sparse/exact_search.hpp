// A tree search of a small problem, as the prover lends it to the methods that solve
// neighbourhoods.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "model/general/problem.hpp"

namespace satchel {

class ExactSearch {
 public:
  virtual ~ExactSearch() = default;

  // Goes on for about so long, and returns what it took.
  virtual std::int64_t search(std::int64_t nanos) = 0;
  virtual bool done() const = 0;

  std::optional<Counts> best;  // so far; it is worth more than the cutoff
};

struct ExactTask {
  const GeneralProblem& problem;  // it must outlive the search
  Value cutoff = -1;
  Counts least, most;  // narrower limits
  std::function<bool()> interrupted;
};

using ExactSearchMaker = std::unique_ptr<ExactSearch> (*)(const ExactTask&);

}  // namespace satchel
