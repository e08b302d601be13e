#include "cluster/session.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <utility>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

#include "cluster/affinity.hpp"
#include "cluster/finalize.hpp"
#include "cluster/mpi_transport.hpp"
#include "cluster/signals.hpp"
#include "model/error.hpp"

namespace satchel {
namespace {

constexpr int status_refused = 2;

// Another MPI's launcher starts separate one-rank worlds, which would all solve and all write.
// Only the first says so; the others end with the same status.
void refuse_foreign_launcher() {
  constexpr std::array<std::array<const char*, 2>, 3> launchers{
      {{"OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_RANK"},
       {"PMI_SIZE", "PMI_RANK"},
       {"SLURM_STEP_NUM_TASKS", "SLURM_PROCID"}}};
  for (const auto& [size, rank] : launchers) {
    const auto launched = environment_number(size);
    if (!launched) continue;
    if (*launched == 1) return;  // the innermost launcher decides
    finalize_in_time(status_refused, false);
    if (environment_number(rank)) {
      sleep(1);  // the launcher ends all at the first exit, so let the first speak
      std::exit(status_refused);
    }
    throw InputError(
        fmt::format("the launcher started {} separate programs, not one of {} ranks", *launched,
                    *launched),
        fmt::format("use the mpirun of {}, which satchel was built with, or srun with the matching "
                    "--mpi (pmi2 for MPICH, pmix for Open MPI)",
                    Session::library()));
  }
}

}  // namespace

Session::Session(int& argc, char**& argv) {
  unpin_threads_on_shared_node(argv);
  int provided = 0;
  {
#ifdef __SANITIZE_ADDRESS__
    const __lsan::ScopedDisabler not_ours;  // the MPI library's plug-ins leak as they load
#endif
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  }
  install_signal_handlers();
  world_ = make_transport(MPI_COMM_WORLD);
  if (world_->size() == 1) refuse_foreign_launcher();
  machine_ = find_machine_share(*world_);
}

Session::~Session() { finish(EXIT_FAILURE); }

int Session::finish(int status) {
  if (std::exchange(finished_, true)) return status;
  std::fflush(nullptr);
  let_signals_kill();
  world_->barrier();  // finalising spins, so sleep here until all have come
  const bool hold_output = world_->rank() == 0 && signal_received() && environment_number("PMI_FD");
  world_.reset();
  finalize_in_time(status, hold_output);
  return status;
}

std::string Session::library() {
  std::array<char, MPI_MAX_LIBRARY_VERSION_STRING> text{};
  int length = 0;
  MPI_Get_library_version(text.data(), &length);
  std::string line(text.data());
  line = line.substr(0, line.find_first_of(",\n"));
  if (const auto colon = line.find(" Version:"); colon != std::string::npos) {
    line.replace(colon, line.find_first_of("0123456789", colon) - colon, " ");
  }
  return line;
}

void Session::abort(int status) {
  let_signals_kill();
  MPI_Abort(MPI_COMM_WORLD, status);
  std::_Exit(status);
}

}  // namespace satchel
