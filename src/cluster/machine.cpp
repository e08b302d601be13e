#include "cluster/machine.hpp"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <fstream>
#include <string>
#include <string_view>

#include "cluster/affinity.hpp"

namespace satchel {
namespace {

constexpr std::int64_t mebibyte = 1 << 20;

struct Placement {
  std::uint64_t host;
  std::uint64_t cores;  // a hash of the affinity mask
};

// This process's control group and its ancestors, in either version of the hierarchy.
std::vector<std::string> cgroup_folders(const std::string& controller) {
  std::vector<std::string> folders;
  std::ifstream list("/proc/self/cgroup");
  for (std::string line; std::getline(list, line);) {
    const auto first = line.find(':');
    const auto second = line.find(':', first + 1);
    if (second == std::string::npos) continue;
    const std::string controllers = line.substr(first + 1, second - first - 1);
    if (!controllers.empty() && controllers != controller) continue;
    const std::string root = "/sys/fs/cgroup/" + controllers;
    for (std::string path = line.substr(second + 1); path.starts_with('/');
         path.erase(path.rfind('/'))) {
      folders.push_back(root + path);
    }
    folders.push_back(root);
  }
  return folders;
}

// A container's CPU quota, in whole cores, caps the affinity mask.
int within_quota(int cores) {
  for (const std::string& folder : cgroup_folders("cpu")) {
    std::int64_t quota = 0;
    std::int64_t period = 0;
    if (std::ifstream(folder + "/cpu.max") >> quota >> period && period > 0) {
      cores = static_cast<int>(std::min<std::int64_t>(cores, (quota + period - 1) / period));
    }
  }
  return cores;
}

std::int64_t node_memory() {
  std::int64_t bytes = sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGE_SIZE);
  for (const std::string& folder : cgroup_folders("memory")) {
    for (const char* file : {"/memory.max", "/memory.limit_in_bytes"}) {
      std::int64_t limit = 0;
      if (std::ifstream(folder + file) >> limit && limit > 0) bytes = std::min(bytes, limit);
    }
  }
  if (const auto job = environment_number("SLURM_MEM_PER_NODE")) {
    bytes = std::min(bytes, *job * mebibyte);
  }
  const auto each = environment_number("SLURM_MEM_PER_CPU");
  const auto cpus = environment_number("SLURM_CPUS_ON_NODE");
  return each && cpus ? std::min(bytes, *each * *cpus * mebibyte) : bytes;
}

}  // namespace

std::optional<std::int64_t> environment_number(const char* name) {
  const char* text = std::getenv(name);
  const std::int64_t number = text == nullptr ? 0 : std::strtoll(text, nullptr, 10);
  if (number <= 0 || number > INT32_MAX) return std::nullopt;
  return number;
}

MachineShare find_machine_share(const Transport& world) {
  const cpu_set_t mask = usable_cores();
  const int cores =
      CPU_COUNT(&mask) > 0 ? CPU_COUNT(&mask) : static_cast<int>(sysconf(_SC_NPROCESSORS_ONLN));
  std::array<char, 256> host{};
  gethostname(host.data(), host.size() - 1);
  const std::hash<std::string_view> hash;
  const Placement own{hash(host.data()), hash({reinterpret_cast<const char*>(&mask), sizeof mask})};

  MachineShare share{.ranks = 0};
  int sharers = 0;  // of the very same cores
  const std::vector<Placement> placements = broadcast(world, gather(world, own));
  for (int rank = 0; rank < world.size(); ++rank) {
    if (placements[rank].host != own.host) continue;
    if (rank < world.rank()) ++share.rank;
    if (placements[rank].cores == own.cores) ++sharers;
    ++share.ranks;
  }
  // Under a launcher that does not tell how many ranks a node has, they may still be pinned alike.
  if (sharers > 1) sched_setaffinity(0, sizeof mask, &mask);
  const int part = std::max(1, within_quota(cores) / std::max(sharers, 1));
  share.threads = static_cast<int>(environment_number("OMP_NUM_THREADS").value_or(part));
  share.memory = node_memory() / share.ranks;
  return share;
}

}  // namespace satchel
