// Carries the channels of one run.
//
// Normally a message can be received after the first poll() that follows its arrival. In lockstep
// it is held until the next synchronise(), and then handed over in a fixed order: that makes a run
// independent of timing.
#pragma once

#include <cstdint>
#include <vector>

#include "transport/channel.hpp"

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
  virtual ~Mailbox() = default;

  // Collective. `team` lists ranks in rising order; a rank outside it gets null. Only a channel
  // opened with `shuffles` may shuffle.
  virtual Channel* open(const std::vector<int>& team, bool shuffles) = 0;

  virtual void poll() = 0;  // moves messages and shuffles on; never blocks

  // Collective: delivers all that was sent, and every shuffle that all members have begun.
  virtual void synchronise() = 0;

  virtual void close() = 0;  // collective: leaves no message unreceived and no shuffle half done
  virtual Traffic traffic() const = 0;
};

}  // namespace satchel
