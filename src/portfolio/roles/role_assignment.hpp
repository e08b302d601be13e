// Which ranks host which roles, from the options and from what each method declares. Every rank
// works out the same teams.
#pragma once

#include "portfolio/options.hpp"

namespace satchel {

struct RoleSlot {
  int method = 0;         // in options.methods
  std::vector<int> team;  // rising
  double share = 1;       // of this rank's time, before results move it
};

std::vector<RoleSlot> assign_roles(const SolveOptions& options, int ranks, int rank,
                                   std::optional<Shape> shape = {});

}  // namespace satchel
