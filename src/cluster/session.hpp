// MPI's lifetime as a scoped object.
#pragma once

#include <string>

#include "cluster/machine.hpp"
#include "transport/transport.hpp"

namespace satchel {

class Session {
 public:
  // Starts MPI and then the signal handlers. Throws InputError under another MPI's launcher.
  Session(int& argc, char**& argv);
  ~Session();  // finishes, if that is still to do
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  const Transport& world() const { return *world_; }
  const MachineShare& machine() const { return machine_; }
  static std::string library();  // the MPI's name and version, on one line

  // Collective, once all is saved and printed. Shuts MPI down and returns `status`; should MPI take
  // too long, ends the process with it.
  int finish(int status);

  // Ends every rank with this status: for a fault that the other ranks cannot know of.
  [[noreturn]] static void abort(int status);

 private:
  std::unique_ptr<Transport> world_;
  MachineShare machine_;
  bool finished_ = false;
};

}  // namespace satchel
