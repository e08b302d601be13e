#include "cluster/finalize.hpp"

#include <dlfcn.h>
#include <mpi.h>
#include <poll.h>
#include <pthread.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstddef>
#include <string_view>

#include "cluster/machine.hpp"
#include "cluster/signals.hpp"

namespace satchel {
namespace {

constexpr unsigned finalize_seconds = 2;
constexpr unsigned sign_off_seconds = 2;
// The ranks begin together, so after this all have stopped, and none sees another go.
constexpr int straggler_milliseconds = 250;

using PmixFinalize = int (*)(const void* info, std::size_t count);

// What the alarm's handler needs, found beforehand because a handler can safely call very little.
struct Departure {
  pthread_t main_thread{};
  int status = 0;
  bool hold_output = false;
  int pmi_socket = -1;                   // to MPICH's launcher
  PmixFinalize pmix_finalize = nullptr;  // if the launcher speaks PMIx, as Open MPI's does
  std::atomic<bool> begun = false;
} departure;

// A launcher takes a rank that ends unannounced for a crashed one: it kills the others and reports
// a failure. This is the announcement that MPI_Finalize would have made last.
void sign_off() {
  if (departure.pmi_socket >= 0) {
    constexpr std::string_view command = "cmd=finalize\n";  // of the PMI-1 wire protocol
    if (send(departure.pmi_socket, command.data(), command.size(), MSG_NOSIGNAL) < 0) return;
    std::array<char, 256> reply{};
    while (recv(departure.pmi_socket, reply.data(), reply.size(), 0) > 0) {
      if (std::string_view(reply.data(), reply.size()).find("finalize_ack") !=
          std::string_view::npos)
        return;
    }
  } else if (departure.pmix_finalize != nullptr) {
    departure.pmix_finalize(nullptr, 0);
  }
}

// Runs on the main thread, which takes that out of MPI for good. Signing off may block, on a lock
// that MPI held for instance, and then the next alarm ends the process.
void depart(int signal) {
  if (pthread_equal(pthread_self(), departure.main_thread) == 0) {
    pthread_kill(departure.main_thread, signal);
    return;
  }
  if (!departure.begun.exchange(true)) {
    alarm(sign_off_seconds);
    poll(nullptr, 0, straggler_milliseconds);
    sign_off();
    if (departure.hold_output) hold_output_past_exit();
  }
  _exit(departure.status);
}

PmixFinalize find_pmix_finalize() {
  void* library = dlopen("libpmix.so.2", RTLD_LAZY | RTLD_NOLOAD);
  return reinterpret_cast<PmixFinalize>(
      dlsym(library != nullptr ? library : RTLD_DEFAULT, "PMIx_Finalize"));
}

}  // namespace

void finalize_in_time(int status, bool hold_output) {
  departure.main_thread = pthread_self();
  departure.status = status;
  departure.hold_output = hold_output;
  if (environment_number("MPI_LOCALNRANKS")) {  // Slurm sets PMI_FD too, but needs no notice
    departure.pmi_socket = static_cast<int>(environment_number("PMI_FD").value_or(-1));
  }
  departure.pmix_finalize = find_pmix_finalize();

  struct sigaction action {};
  action.sa_handler = depart;
  action.sa_flags = SA_NODEFER | SA_RESTART;
  sigemptyset(&action.sa_mask);
  sigaction(SIGALRM, &action, nullptr);
  alarm(finalize_seconds);
  MPI_Finalize();
  alarm(0);
  if (hold_output) hold_output_past_exit();
}

}  // namespace satchel
