// Who plays which role: the same deal on every rank, made from the options and the rank count.
#pragma once

#include <vector>

#include "portfolio/solve.hpp"

namespace satchel {

struct RoleSlot {
  int method = 0;         // in all_methods()
  std::vector<int> team;  // rising
  double weight = 1;      // this rank's share of time for the role, before results move it
};

std::vector<int> run_of_ranks(int first, int count);

std::vector<RoleSlot> assign_roles(const SolveOptions& options, int ranks, int rank);

int method_named(const std::string& name);  // its place in all_methods()
int prover_method();
bool is_prover(int method);

}  // namespace satchel
