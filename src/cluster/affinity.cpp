#include "cluster/affinity.hpp"

#include <omp.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <vector>

#include "cluster/machine.hpp"

namespace satchel {
namespace {

// By number, because the name changed from omp_proc_bind_master in OpenMP 5.1.
constexpr int bind_to_primary = 2;

bool runtime_pins() {
  return omp_get_proc_bind() != omp_proc_bind_false && omp_get_num_places() > 0;
}

cpu_set_t cores_of_places() {
  cpu_set_t cores{};
  for (int place = 0; place < omp_get_num_places(); ++place) {
    std::vector<int> ids(omp_get_place_num_procs(place));
    omp_get_place_proc_ids(place, ids.data());
    for (const int id : ids) CPU_SET(id, &cores);
  }
  return cores;
}

// The innermost launcher decides. Slurm's list, such as "1,4(x2)", does not say which node this is.
bool launcher_shares_node() {
  for (const char* name : {"MPI_LOCALNRANKS", "OMPI_COMM_WORLD_LOCAL_SIZE", "PALS_LOCAL_SIZE"}) {
    if (const auto ranks = environment_number(name)) return *ranks > 1;
  }
  return environment_number("SLURM_STEP_NUM_TASKS").value_or(1) >
         environment_number("SLURM_STEP_NUM_NODES").value_or(1);
}

}  // namespace

cpu_set_t usable_cores() {
  if (runtime_pins() && omp_get_proc_bind() != bind_to_primary) return cores_of_places();
  cpu_set_t cores{};
  sched_getaffinity(0, sizeof cores, &cores);
  return cores;
}

void unpin_threads_on_shared_node(char** argv) {
  constexpr const char* restarted = "SATCHEL_UNPINNED";  // so that it happens once, come what may
  if (!launcher_shares_node() || std::getenv(restarted) != nullptr || !runtime_pins()) return;
  const cpu_set_t cores = cores_of_places();
  sched_setaffinity(0, sizeof cores, &cores);
  setenv(restarted, "1", 1);
  setenv("OMP_PROC_BIND", "false", 1);
  for (const char* name : {"OMP_PLACES", "GOMP_CPU_AFFINITY"}) unsetenv(name);
  std::error_code ignored;
  execv(std::filesystem::read_symlink("/proc/self/exe", ignored).c_str(), argv);
}

}  // namespace satchel
