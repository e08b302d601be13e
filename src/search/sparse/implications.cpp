#include "search/sparse/implications.hpp"

#include <algorithm>
#include <cassert>

namespace satchel {

std::optional<Implications> Implications::of(const GeneralProblem& problem,
                                             std::size_t most_terms) {
  assert(problem.is_zero_one() && problem.n <= most_items);
  constexpr std::int64_t most_effort_a_term = 30;
  const int terms = 2 * problem.n;
  std::vector<std::vector<int>> rules_of(terms);  // in which the term leaves room for no other
  std::vector<std::vector<Term>> lighter(problem.m);
  for (int row = 0; row < problem.m; ++row) {
    if (problem.is_rule[row] == 0) continue;
    for (const auto [item, weight] : problem.rows[row]) {
      const int heavier = 2 * item + (weight > 0 ? 1 : 0);
      rules_of[heavier].push_back(row);
      lighter[row].push_back(static_cast<Term>(heavier ^ 1));
    }
  }

  Implications found;
  std::vector<int> reached_from(terms, -1);
  std::vector<Term> list(terms + 1);
  for (int first = 0; first < terms; ++first) {
    std::size_t size = 1;
    list[0] = static_cast<Term>(first);
    reached_from[first] = first;
    for (std::size_t next = 0; next < size; ++next) {
      const int term = list[next];
      for (const int row : rules_of[term]) {
        for (const Term other : lighter[row]) {
          const bool is_new = reached_from[other] != first && other != (term ^ 1);
          list[size] = other;
          size += is_new ? 1 : 0;
          reached_from[other] = is_new ? first : reached_from[other];
        }
        found.effort += 5 + std::ssize(lighter[row]);
      }
    }
    if (found.terms_.size() + size > most_terms ||
        std::cmp_greater(found.effort, most_effort_a_term * most_terms)) {
      return std::nullopt;
    }
    found.terms_.insert(found.terms_.end(), list.data(), list.data() + size);
    found.start_.push_back(found.terms_.size());
    found.impossible_.push_back(reached_from[first ^ 1] == first ? 1 : 0);
  }
  found.effort += 3 * std::ssize(found.terms_) + 60 * std::int64_t{problem.m + problem.n};
  found.add_conflict_sets(problem.n);
  return found;
}

// A set takes at most twice the room of the list.
void Implications::add_conflict_sets(int items) {
  const int words = (items + 63) / 64;
  for (int item = 0; item < items; ++item) {
    const std::span<const Term> others = forced_by(2 * item + 1).subspan(1);
    if (std::ssize(others) >= 2 * words && forced_by(2 * item).size() == 1 &&
        !is_impossible(2 * item + 1) &&
        std::ranges::all_of(others, [](Term term) { return term % 2 == 0; })) {
      conflicts_.resize(conflicts_.size() + words);
      for (const Term term : others)
        conflicts_[conflict_start_.back() + term / 128] |= std::uint64_t{1} << term / 2 % 64;
    }
    conflict_start_.push_back(conflicts_.size());
  }
}

}  // namespace satchel
