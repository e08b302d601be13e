// The published master's rules: synchronous rounds, and how it chooses strategies and starts.
#pragma once

#include <map>
#include <vector>

#include "methods/tabu/protocol.hpp"

namespace satchel::tabu {

Strategy draw_paper_strategy(const Settings& settings, Random& random);

// What replaces a strategy that has failed. If the slave's best solutions lie close together it
// should roam: a longer tenure, more drops, less patience. If far apart, the reverse.
Strategy revise_strategy(const Report& report, const Settings& settings, Random& random);

// The starts of one slave.
class PaperStarts {
 public:
  // The slave's own best; the best of all if its own is under a share α of that; a random solution
  // if it has had the same start for too long. With no items if the mode shares nothing.
  Solution next(const Report& report, int round, const RoleContext& context, Random& random);

 private:
  Solution last_;
  int repeats_ = 0;
};

// Holds a round's reports until every slave of every member has sent one.
class Round {
 public:
  using Reports = std::map<int, std::vector<Report>>;  // by member

  explicit Round(int members) : members_(members) {}
  Reports add(int member, Report report);  // all of them if this was the last, or else none

 private:
  int members_;
  int complete_members_ = 0;
  Reports held_;
};

}  // namespace satchel::tabu
