// What the rules of a 0-1 problem force, directly or through other rules. Packing an item packs
// what it needs, and unpacks what conflicts with those, and what needs the latter. Dropping one
// drops what needs it.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/general/problem.hpp"

namespace satchel {

// Term 2j + 1 says that item j is packed, and term 2j that it is not.
using Term = std::uint16_t;

class Implications {
 public:
  static constexpr int most_items = 1 << 15;

  // Empty if the lists would have more than `most_terms` in all.
  static std::optional<Implications> of(const GeneralProblem& problem, std::size_t most_terms);

  // The term itself comes first.
  std::span<const Term> forced_by(int term) const {
    return {terms_.data() + start_[term], terms_.data() + start_[term + 1]};
  }
  // By both of the item's terms. These are also the items with a term that forces one of its own.
  std::span<const Term> related_to(int item) const {
    return {terms_.data() + start_[2 * item], terms_.data() + start_[2 * item + 2]};
  }

  // Where an item's lists are long, and all that it forces is that others are unpacked when it is
  // packed: a bit for each of those others. Otherwise empty.
  std::span<const std::uint64_t> conflicts_of(int item) const {
    return {conflicts_.data() + conflict_start_[item],
            conflicts_.data() + conflict_start_[item + 1]};
  }

  bool is_impossible(int term) const { return impossible_[term] != 0; }  // it forces its opposite
  std::size_t term_count() const { return terms_.size(); }

  std::int64_t effort = 0;  // that it took to make, about nanoseconds

 private:
  void add_conflict_sets(int items);

  std::vector<Term> terms_;
  std::vector<std::size_t> start_{0};
  std::vector<std::uint8_t> impossible_;
  std::vector<std::uint64_t> conflicts_;
  std::vector<std::size_t> conflict_start_{0};
};

}  // namespace satchel
