// What the prover's tests share: settings that force its deep paths on tiny problems, an oracle
// for larger ones, and a driver that checks the bound after every turn.
#pragma once

#include <optional>

#include "support/problems.hpp"
#include "support/team.hpp"

namespace satchel::testing {

// Tiny tables, tiny episodes, and each switch either way.
Settings cramped_settings(Random& random);

// Half the time of the hard correlated family, and otherwise of any style.
Problem mixed_problem(Random& random, int n, int m);

// Weights of at most `range`, so that the textbook dynamic program can solve it.
Problem small_weight_problem(Random& random, int n, int m, Weight range);
Value dynamic_program(const Problem& problem);

// The best solution that is not optimal.
Solution runner_up(const Problem& problem, Value optimum);

// Takes turns until the proof ends or `turns` pass; true if it ended, at `optimum`. Fails the test
// if any member's bound is ever below the optimum.
bool prove_watched(Team& team, int size, Value optimum, int turns = 2'000'000);

std::int64_t recorded(const Role& role, const char* path, const char* column);  // the column's sum

}  // namespace satchel::testing
