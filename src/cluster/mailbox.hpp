// Carries the channels of one run over MPI.
//
// Normally a message can be received as soon as it has arrived. In lockstep it is held until the
// next settle(), and then handed over in a fixed order: that makes a run independent of timing.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "cluster/group.hpp"

namespace satchel {

// What went to and came from other ranks, shuffles included.
struct Traffic {
  std::int64_t messages_sent = 0;
  std::int64_t bytes_sent = 0;
  std::int64_t messages_received = 0;
  std::int64_t bytes_received = 0;
};

class Mailbox {
 public:
  Mailbox(const Group& group, bool lockstep);  // collective
  ~Mailbox();

  // Collective. `team` lists ranks of the group in rising order; a rank outside it gets null. Only
  // a channel opened with `shuffles` can shuffle: it has a communicator of its own for that.
  Channel* open(const std::vector<int>& team, bool shuffles = false);

  void poll();    // moves messages and shuffles on; never blocks
  void settle();  // collective: delivers all that was sent, and every shuffle that all have begun
  void close();   // collective: leaves no message unreceived and no shuffle half done

  const Traffic& traffic() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace satchel
