// Rows that every solution obeys and an LP's point does not. The point only chooses among them:
// each is derived in integers, so bounds that rest on them stay safe.
#pragma once

#include <span>
#include <vector>

#include "model/general/problem.hpp"

namespace satchel {

struct Cut {
  std::vector<SparseLists::Entry> entries;  // by rising item
  Weight capacity = 0;

  // A 0-1 item counts from its lighter limit: if `packs` is false, the term is 1 - x.
  void add(int item, bool packs, Weight weight) {
    entries.push_back({item, packs ? weight : -weight});
    if (!packs) capacity -= weight;
  }
};

// Each adds to `cuts` and to `effort`. A clique holds terms of which every two share a rule or a
// group. A cover holds terms that overload a row together, and the row's others are lifted into it.
void find_clique_cuts(const GeneralProblem& problem, std::span<const double> x,
                      std::vector<Cut>& cuts, std::int64_t& effort);
void find_cover_cuts(const GeneralProblem& problem, std::span<const double> x,
                     std::vector<Cut>& cuts, std::int64_t& effort);

// The distinct cuts of both kinds that the point breaks furthest, at most `most`.
std::vector<Cut> deepest_cuts(const GeneralProblem& problem, std::span<const double> x, int most,
                              std::int64_t& effort);

// The same items and solutions, with the cuts as its last rows.
GeneralProblem with_cuts(const GeneralProblem& problem, std::span<const Cut> cuts);

}  // namespace satchel
