// Finds and proves the best answers of an Instance, in order, on its numbers as they stand.
#pragma once

#include <optional>
#include <vector>

#include "methods/exact/integer/pass.hpp"

namespace satchel::integer {

struct RankingRequest {
  int keep = 1;
  std::vector<Counts> known;    // feasible answers to begin from
  std::optional<Wide> optimum;  // if it is proved already
  Work work_limit = 0;
  Resources resources;
};

struct Ranking {
  std::vector<Counts> answers;  // distinct, best first, at most `keep`; none if it cannot begin
  int proved = 0;               // of the first answers: no answer left out is worth more than they
  bool exhaustive = false;      // the Instance has no other answers
  Work work = 0;
};

Ranking rank_answers(const Instance& instance, const RankingRequest& request);

}  // namespace satchel::integer
