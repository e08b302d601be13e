// An owned MPI communicator, and the sleeping wait. For this folder only: it includes mpi.h.
#pragma once

#include <mpi.h>

#include <cstddef>
#include <map>
#include <memory>
#include <utility>
#include <vector>

namespace satchel {

struct Communicator {
  // What a derived communicator carries, so that no two kinds of traffic can meet.
  enum class Use { bulk, messages, exchange, shuffle };

  explicit Communicator(MPI_Comm handle) : handle(handle) {}
  ~Communicator();
  Communicator(const Communicator&) = delete;
  Communicator& operator=(const Communicator&) = delete;

  // A communicator of these ranks (of all, if none are named), who must all ask for it. It is kept,
  // so the many runs of a campaign pay for it once.
  MPI_Comm derived(Use use, const std::vector<int>& ranks = {});

  MPI_Comm handle;
  std::map<std::pair<Use, std::vector<int>>, std::unique_ptr<Communicator>> children;
};

bool is_complete(MPI_Request& request);
void wait_for(MPI_Request& request);  // sleeps between polls

int mpi_count(std::size_t size);  // throws if MPI's int cannot hold it

// The count and the datatype of so many bytes, even if they are more than an int can count. It need
// not outlive the call that starts a transfer.
class ByteCount {
 public:
  explicit ByteCount(std::size_t size);
  ~ByteCount();
  ByteCount(const ByteCount&) = delete;
  ByteCount& operator=(const ByteCount&) = delete;

  int count = 1;
  MPI_Datatype type = MPI_BYTE;
};

}  // namespace satchel
