#include "portfolio/role_assignment.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace satchel {
namespace {

// Tabu search and the prover find most improvements, so every rank hosts both at weight 1.
constexpr double guest_weight = 0.03;  // another role, on a rank that hosts them all
constexpr double home_weight = 0.25;   // another role, on a rank dealt to it
constexpr int least_ranks_for_homes = 8;

RoleSlot automatic_part(int method, int ranks, int rank) {
  const std::string& name = all_methods()[method].name;
  if (name == "tabu" || name == "exact") return {method, run_of_ranks(0, ranks), 1};
  if (ranks < least_ranks_for_homes) return {method, run_of_ranks(0, ranks), guest_weight};
  // The homes are the last ranks, away from rank 0, which also reports and keeps the ledgers.
  const int homes = std::max(2, ranks / least_ranks_for_homes);
  if (name == "genetic") return {method, run_of_ranks(ranks - homes, homes), home_weight};
  if (name == "mapreduce") return {method, run_of_ranks(ranks - 2 * homes, homes), home_weight};
  // Any rank may have a GPU, so each hosts one of the two multi-starts.
  RoleSlot slot{method, {}, guest_weight};
  for (int host = name == "grasp" ? 0 : 1; host < ranks; host += 2) slot.team.push_back(host);
  if (rank >= ranks - 3 * homes && rank < ranks - 2 * homes) slot.weight = home_weight;
  return slot;
}

}  // namespace

std::vector<int> run_of_ranks(int first, int count) {
  std::vector<int> ranks(count);
  std::iota(ranks.begin(), ranks.end(), first);
  return ranks;
}

std::vector<RoleSlot> assign_roles(const SolveOptions& options, int ranks, int rank) {
  if (options.method != "auto") return {{method_named(options.method), run_of_ranks(0, ranks)}};
  std::vector<RoleSlot> slots;
  slots.reserve(all_methods().size());
  int dealt = 0;
  for (const RoleShare& share : options.roles) {
    if (share.ranks == 0) continue;
    slots.push_back({method_named(share.method), run_of_ranks(dealt, share.ranks)});
    dealt += share.ranks;
  }
  if (!options.roles.empty()) {
    if (dealt != ranks) throw std::invalid_argument("the roles do not add up to the ranks");
    return slots;
  }
  for (int method = 0; method < std::ssize(all_methods()); ++method) {
    slots.push_back(automatic_part(method, ranks, rank));
  }
  return slots;
}

int method_named(const std::string& name) {
  const auto& methods = all_methods();
  const auto found = std::find_if(methods.begin(), methods.end(),
                                  [&](const Method& method) { return method.name == name; });
  if (found == methods.end()) throw std::invalid_argument("no method is named " + name);
  return static_cast<int>(found - methods.begin());
}

int prover_method() { return method_named("exact"); }

bool is_prover(int method) { return all_methods()[method].name == "exact"; }

}  // namespace satchel
