// An Instance as an integer problem with one variable for each kind of item. Items of a kind have
// the same profit and weights, so a solution says only how many of them to take.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "methods/exact/integer/problem.hpp"

namespace satchel::integer {

class Kinds {
 public:
  // For a search of the `keep` best answers. Empty if the profits' sizes sum past 126 bits, or if
  // it is interrupted.
  static std::optional<Kinds> of(const Instance& instance, int keep,
                                 const std::function<bool()>& interrupted);

  const Problem& problem() const { return problem_; }
  Wide forced_value() const { return forced_value_; }  // which the problem's values leave out

  // The solution that matches a feasible answer, less any copies that no good answer has.
  Counts counts_of(const Counts& answer) const;

  // The distinct answers that match a solution, and their number, both up to a limit.
  std::vector<Counts> answers(const Counts& counts, int limit) const;
  int answer_count(const Counts& counts, int limit) const;

 private:
  struct Member {
    int item;
    std::int64_t copies;  // beyond the forced ones
  };

  explicit Kinds(const Instance& instance) : instance_(&instance) {}
  void open_kind(int item);
  std::span<const Member> members_of(int kind) const;
  void spread(std::span<const Member> members, std::int64_t count, Counts& extra) const;
  bool spread_next(std::span<const Member> members, Counts& extra) const;

  const Instance* instance_;
  Problem problem_;
  Wide forced_value_ = 0;
  std::vector<Member> members_;    // kind after kind
  std::vector<int> first_member_;  // of each kind, and the end of the last
};

}  // namespace satchel::integer
