// The bound that counts items. The LP packs a fraction of the break item, but a solution packs
// either no more items than the greedy one or at least one more. Each case gets its own LP bound,
// under a price that makes straying from that count a loss.
#pragma once

#include <vector>

#include "methods/exact/single/program.hpp"
#include "methods/exact/single/ratio_order.hpp"

namespace satchel::single {

// Every item packed pays the charge, and `count` charges are refunded. A positive charge lowers the
// value of no solution with at most `count` items; a negative one, of none with at least as many.
struct CountPrice {
  Value charge = 0;
  int count = 0;
};

struct CountCase {
  CountPrice price;  // a good one to search under
  Wide bound;        // on the solutions of this case
};

// The cases that two quick tests leave open, each as the sign of its charge.
std::vector<int> open_count_signs(const Problem& problem, const Break& greedy, Value incumbent);

// Seeks the price of least bound, and settles for a worse one if interrupted. Adds to `steps`.
CountCase count_case(const Problem& problem, const Break& greedy, int sign,
                     const std::function<bool()>& interrupted, Steps& steps);

}  // namespace satchel::single
