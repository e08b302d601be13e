// The transport over MPI. Every wait polls and sleeps, because MPI's blocking calls spin and crawl
// when ranks outnumber cores. For this folder only: it includes mpi.h.
#pragma once

#include "cluster/communicator.hpp"
#include "transport/transport.hpp"

namespace satchel {

// Collective. It takes over the communicator. One rank alone gets a LocalTransport.
std::unique_ptr<Transport> make_transport(MPI_Comm handle);

// Both are collective, and for two ranks or more.
std::unique_ptr<Mailbox> make_mpi_mailbox(const Transport& transport, Communicator& communicator,
                                          bool lockstep);
std::unique_ptr<IncumbentExchange> make_mpi_exchange(Communicator& communicator);

}  // namespace satchel
