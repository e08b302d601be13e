// How the ranks that host one role talk to each other. No call ever blocks.
//
// Every message arrives exactly once, at some later time, in any order. What is still on its way
// when the run stops is received and dropped, so nothing of value may live only in a message.
#pragma once

#include <optional>
#include <vector>

#include "transport/message.hpp"

namespace satchel {

struct Message {
  int source = 0;  // a member of the team
  int kind = 0;    // the role's own label, from 0 to 99
  Bytes body;
};

// Main thread only. Members are numbered from 0 within the team.
class Channel {
 public:
  virtual ~Channel() = default;

  virtual int member() const = 0;
  virtual int size() const = 0;

  virtual void send(int target, int kind, Bytes body) = 0;  // the target may be this member
  virtual std::optional<Message> receive() = 0;

  // An all-to-all with one parcel, of any size, for each member. It ends once every member has
  // begun it; finish_shuffle then gives the parcels by source. One shuffle runs at a time.
  virtual void begin_shuffle(std::vector<Bytes> parcels) = 0;
  virtual std::optional<std::vector<Bytes>> finish_shuffle() = 0;
};

}  // namespace satchel
