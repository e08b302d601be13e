#include "portfolio/roles/role_assignment.hpp"

#include <algorithm>

namespace satchel {
namespace {

constexpr int least_ranks_for_blocks = 8;
constexpr double off_block_factor =
    0.12;  // on a method's share, where the rank is not meant for it

// The blocks are counted back from the last rank, away from rank 0, which also reports and
// coordinates. Each method that asks for its own ranks has one, and those of the devices share one.
RoleSlot automatic_slot(std::span<const Method> methods, int index, int ranks, int rank,
                        std::optional<Shape> shape) {
  const Method& method = methods[index];
  RoleSlot slot{index, consecutive(ranks), method.share};
  if (shape && method.shares_by_shape.contains(*shape))
    return {index, slot.team, method.shares_by_shape.at(*shape)};
  if (method.hosts == Hosts::all_ranks) return slot;
  slot.share *= off_block_factor;
  if (ranks < least_ranks_for_blocks) return slot;

  const auto count = [](std::span<const Method> among, Hosts hosts) {
    return static_cast<int>(std::ranges::count(among, hosts, &Method::hosts));
  };
  const int earlier = count(methods.first(index), method.hosts);
  const int block = method.hosts == Hosts::own_ranks ? earlier : count(methods, Hosts::own_ranks);
  const int size = std::max(2, ranks / least_ranks_for_blocks);
  const int first = std::max(0, ranks - (block + 1) * size);
  if (method.hosts == Hosts::own_ranks) return {index, consecutive(size, first), method.share};
  std::erase_if(slot.team,
                [&](int host) { return host % count(methods, method.hosts) != earlier; });
  if (rank >= first && rank < first + size) slot.share = method.share;
  return slot;
}

}  // namespace

std::vector<RoleSlot> assign_roles(const SolveOptions& options, int ranks, int rank,
                                   std::optional<Shape> shape) {
  if (options.method != "auto") return {{options.method_named(options.method), consecutive(ranks)}};
  std::vector<RoleSlot> slots;
  int assigned = 0;
  for (const RoleShare& share : options.roles) {
    if (share.ranks == 0) continue;
    slots.push_back({options.method_named(share.method), consecutive(share.ranks, assigned)});
    assigned += share.ranks;
  }
  for (int index = 0; options.roles.empty() && index < std::ssize(options.methods); ++index) {
    RoleSlot slot = automatic_slot(options.methods, index, ranks, rank, shape);
    if (slot.share > 0) slots.push_back(std::move(slot));
  }
  return slots;
}

}  // namespace satchel
