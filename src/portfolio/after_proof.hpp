// What is left to prove once the search has proved its Problem. Both steps leave their answers and
// bounds with the Postsolve.
#pragma once

#include "methods/exact/integer/ranking.hpp"
#include "portfolio/postsolve.hpp"

namespace satchel {

// If the Problem was rounded: searches the few answers that rounding leaves in doubt, on the exact
// numbers. Returns its work.
Work settle_doubt(Postsolve& postsolve, const Pool& pool, Work work_limit,
                  const integer::Resources& resources);

struct RunnersUp {
  Work work = 0;
  Table record;  // how many of the first answers are proved to be the best
};

// If the Instance is proved: a proof meets few answers, so this searches for the `keep` best.
RunnersUp find_runners_up(Postsolve& postsolve, const Pool& pool, int keep, Work work_limit,
                          const integer::Resources& resources);

}  // namespace satchel
