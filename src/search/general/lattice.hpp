// Lenstra, Lenstra and Lovász's reduction of a small lattice's basis, in floating point.
#pragma once

#include <optional>
#include <vector>

namespace satchel {

using RealRows = std::vector<std::vector<double>>;

struct ReducedLattice {
  RealRows basis;        // a vector a row: short, and nearly at right angles
  RealRows whole;        // each as a whole combination of the given ones
  RealRows coordinates;  // row i, times a point, is that point's multiple of basis[i]
};

// Of as many vectors as each has entries. Empty if they are dependent, or nearly.
std::optional<ReducedLattice> reduce_lattice(RealRows basis);

}  // namespace satchel
