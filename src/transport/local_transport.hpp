// The transport of one process by itself. It needs no MPI, and any number of them can be in use.
#pragma once

#include "transport/transport.hpp"

namespace satchel {

class LocalTransport final : public Transport {
 public:
  int rank() const override { return 0; }
  int size() const override { return 1; }

  void barrier() const override {}
  void broadcast(Bytes& /*bytes*/) const override {}
  std::int64_t maximum(std::int64_t value) const override { return value; }
  std::unique_ptr<Transport> split(int team) const override;
  std::unique_ptr<Mailbox> open_mailbox(bool lockstep) const override;
  std::unique_ptr<IncumbentExchange> open_exchange() const override;

  // There is no other rank, so both throw std::logic_error.
  void send(int target, const Bytes& bytes) const override;
  Bytes receive(int source) const override;
};

}  // namespace satchel
