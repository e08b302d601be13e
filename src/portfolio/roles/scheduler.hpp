// Shares one rank's time among the roles that it hosts. Each role has a weight, raised while it
// keeps improving the incumbent, and the role furthest behind its share goes next, so none starves.
#pragma once

#include <vector>

namespace satchel {

class Scheduler {
 public:
  // A role of small weight waits its turn from the start: an easy problem never sees it.
  void add(double weight);

  std::vector<int> queue() const;  // the roles, most deserving first

  // `cost` is in episodes. An improvement is worth more the later it comes, as they get rarer.
  void charge(int role, double cost, bool improved);

  // A role that could only wait must not bank the time and then hold the rank for as long.
  void pass_over(int role);

  void set_boost(int role, double boost) { entries_[role].boost = boost; }

 private:
  struct Entry {
    double weight = 1;
    double boost = 1;
    double reward = 0;  // improvements, each valued at the time it took to come
    double due = 0;     // when its next turn comes, in time divided by share
  };

  double share(const Entry& entry) const;

  std::vector<Entry> entries_;
  double spent_ = 0;
  double clock_ = 0;  // the `due` of the last role that worked
};

}  // namespace satchel
