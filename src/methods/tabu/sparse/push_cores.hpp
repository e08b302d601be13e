// The parts of a problem of rules that push walks run on, each with its implications.
#pragma once

#include "search/role.hpp"
#include "search/sparse/neighbourhood.hpp"
#include "search/sparse/push_walk.hpp"

namespace satchel::tabu {

struct PushCore {
  // Null if its implications would pass `most_terms`, or it has many rows that are no rules.
  static std::unique_ptr<PushCore> of(Subproblem part, const LpSolution& lp,
                                      std::size_t most_terms);

  Subproblem part;
  Implications implications;
  PushPrices prices;
};

inline constexpr int most_push_items = 6000;  // a larger problem is walked a window at a time
inline constexpr std::size_t most_push_terms = 1 << 23;  // in a core
inline constexpr std::size_t most_window_terms = 1 << 20;

// Any thread may read it.
class PushCores {
 public:
  explicit PushCores(const GeneralContext& context);

  const CostOrder& order() const { return order_; }

  const PushCore* whole() const { return whole_.get(); }  // null if the problem is too large

 private:
  CostOrder order_;
  std::unique_ptr<PushCore> whole_;
};

}  // namespace satchel::tabu
