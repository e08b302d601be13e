// What a rank has of its node: cores and memory, shared with the other ranks there.
#pragma once

#include <cstdint>
#include <optional>

#include "transport/transport.hpp"

namespace satchel {

struct MachineShare {
  int rank = 0;              // among the ranks of this node
  int ranks = 1;             // on this node
  int threads = 1;           // this rank's part of its cores, or OMP_NUM_THREADS
  std::uint64_t memory = 0;  // bytes: this rank's part of the node's or the job's memory
};

MachineShare find_machine_share(const Transport& world);  // collective

// The positive number that an environment variable begins with.
std::optional<std::int64_t> environment_number(const char* name);

}  // namespace satchel
