// Grows a clique greedily from each fractional term, taking the terms of greatest value first.
#include <algorithm>

#include "bounds/sparse/cuts.hpp"

namespace satchel {
namespace {

constexpr double least_clique_share = 1e-4;
constexpr double least_clique_total = 1.02;
constexpr std::int64_t most_clique_effort = 20'000'000;

// Term 2j + 1 is x_j, and term 2j is 1 - x_j.
class CliqueSeparator {
 public:
  CliqueSeparator(const GeneralProblem& problem, std::span<const double> x)
      : problem_(problem), x_(x), seen_at_(std::size_t{2} * problem.n) {}

  double value(int term) const { return term % 2 == 1 ? x_[term / 2] : 1 - x_[term / 2]; }

  // Empty unless the point breaks it.
  std::vector<int> grow(int first) {
    std::vector<int> clique{first};
    std::vector<int> candidates;
    mark_neighbours(first, &candidates);
    double total = value(first);
    while (!candidates.empty() && effort < most_clique_effort) {
      double within_reach = total;
      for (const int term : candidates) within_reach += value(term);
      if (within_reach < least_clique_total) return {};
      const int best = std::ranges::max(candidates, {}, [&](int term) { return value(term); });
      total += value(best);
      clique.push_back(best);
      mark_neighbours(best, nullptr);
      effort += 4 * std::ssize(candidates);
      std::erase_if(candidates, [&](int term) { return seen_at_[term] != stamp_; });
    }
    return total < least_clique_total ? std::vector<int>() : clique;
  }

  std::int64_t effort = 0;

 private:
  // The terms of other items that cannot hold together with this one.
  void mark_neighbours(int term, std::vector<int>* list) {
    const int item = term / 2;
    const bool packs = term % 2 == 1;
    ++stamp_;
    const auto mark = [&](int other) {
      if (other / 2 != item && std::exchange(seen_at_[other], stamp_) != stamp_ && list != nullptr)
        list->push_back(other);
    };
    if (const int group = problem_.group_of[item]; group != no_group && packs) {
      for (int rival = problem_.group_start[group]; rival < problem_.group_start[group + 1];
           ++rival)
        mark(2 * rival + 1);
      effort += problem_.group_start[group + 1] - problem_.group_start[group];
    }
    for (const auto [row, weight] : problem_.columns[item]) {
      if (problem_.is_rule[row] == 0 || (weight > 0) != packs) continue;
      for (const auto [other, sign] : problem_.rows[row]) mark(2 * other + (sign > 0 ? 1 : 0));
      effort += 8 + 2 * std::ssize(problem_.rows[row]);
    }
  }

  const GeneralProblem& problem_;
  std::span<const double> x_;
  std::vector<int> seen_at_;
  int stamp_ = 0;
};

}  // namespace

void find_clique_cuts(const GeneralProblem& problem, std::span<const double> x,
                      std::vector<Cut>& cuts, std::int64_t& effort) {
  CliqueSeparator separator(problem, x);
  for (int term = 0; term < 2 * problem.n && separator.effort < most_clique_effort; ++term) {
    const double share = separator.value(term);
    if (problem.most[term / 2] > 1 || share < least_clique_share || share > 1 - least_clique_share)
      continue;
    const std::vector<int> clique = separator.grow(term);
    if (clique.empty()) continue;
    Cut& cut = cuts.emplace_back(Cut{{}, 1});
    for (const int member : clique) cut.add(member / 2, member % 2 == 1, 1);
  }
  effort += separator.effort + 4 * problem.n;
}

}  // namespace satchel
