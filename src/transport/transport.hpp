// The ranks of one run, and all that the core may ask of them. LocalTransport is one process by
// itself; src/cluster implements the interface over MPI. Only the thread that calls solve uses it.
#pragma once

#include <algorithm>
#include <chrono>
#include <iterator>
#include <memory>
#include <thread>
#include <vector>

#include "transport/incumbent_exchange.hpp"
#include "transport/mailbox.hpp"

namespace satchel {

class Transport {
 public:
  virtual ~Transport() = default;

  virtual int rank() const = 0;
  virtual int size() const = 0;
  bool is_root() const { return rank() == 0; }

  // Collective: every rank makes the same calls in the same order. What they return must not
  // outlive this object.
  virtual void barrier() const = 0;
  virtual void broadcast(Bytes& bytes) const = 0;  // from rank 0, of any size
  virtual std::int64_t maximum(std::int64_t value) const = 0;
  virtual std::unique_ptr<Transport> split(int team) const = 0;  // the ranks that name this team
  virtual std::unique_ptr<Mailbox> open_mailbox(bool lockstep) const = 0;
  virtual std::unique_ptr<IncumbentExchange> open_exchange() const = 0;

  // Between two different ranks, of any size. Each waits for the other.
  virtual void send(int target, const Bytes& bytes) const = 0;
  virtual Bytes receive(int source) const = 0;
};

// Collective: rank 0's value, on every rank.
template <class T>
T broadcast(const Transport& transport, const T& value) {
  Bytes bytes = transport.is_root() ? encode(value) : Bytes();
  transport.broadcast(bytes);
  return decode<T>(bytes);
}

// Collective, up a binomial tree: a rank hears from at most log P others, one at a time.
// merge(value, later) adds the value of some higher ranks to `value`. If it is associative, rank 0
// ends with the ranks' values merged in order, whatever the timing.
template <class T, class Merge>
void reduce_to_root(const Transport& transport, T& value, Merge merge) {
  const int rank = transport.rank();
  int span = 1;
  for (; span < transport.size() && (rank & span) == 0; span *= 2) {
    if (rank + span < transport.size()) merge(value, decode<T>(transport.receive(rank + span)));
  }
  if (rank > 0) transport.send(rank - span, encode(value));
}

// Collective: on rank 0 every rank's value, in order of rank, and elsewhere nothing.
template <class T>
std::vector<T> gather(const Transport& transport, T own) {
  std::vector<T> values;
  values.push_back(std::move(own));
  reduce_to_root(transport, values, [](std::vector<T>& merged, std::vector<T> later) {
    std::move(later.begin(), later.end(), std::back_inserter(merged));
  });
  if (!transport.is_root()) values.clear();
  return values;
}

// Sleeps for the short while that suits a polling loop.
inline void pause_briefly() { std::this_thread::sleep_for(std::chrono::microseconds(100)); }

}  // namespace satchel
