// The independent parts of a GeneralProblem: sets of items that share no row and no group.
#pragma once

#include <vector>

#include "model/general/problem.hpp"

namespace satchel {

class DisjointSets {
 public:
  explicit DisjointSets(int size) : parent_(consecutive(size)) {}

  int root(int member) {
    while (parent_[member] != member) member = parent_[member] = parent_[parent_[member]];
    return member;
  }
  void join(int a, int b) { parent_[root(a)] = root(b); }

 private:
  std::vector<int> parent_;
};

struct Part {
  Counts counts_in(const GeneralProblem& whole, const Solution& solution) const;

  std::vector<int> items, rows;  // of the whole problem, rising
  GeneralProblem problem;        // the parts' values add up to the whole's
};

int count_parts(const GeneralProblem& problem);  // that have a row

std::size_t entries_of_largest_part(const GeneralProblem& problem);

// The smallest first. Items without a row are in the first. Every row must have an item.
std::vector<Part> split_into_parts(const GeneralProblem& problem);

}  // namespace satchel
