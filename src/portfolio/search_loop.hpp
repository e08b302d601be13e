// The search as one rank runs it: episodes of its roles, between which it shares solutions with the
// other ranks, makes checkpoints, and agrees with them on when to stop.
#pragma once

#include "portfolio/roles/roles.hpp"

namespace satchel {

struct SearchEnd {
  StopReason reason = StopReason::none;  // the same on every rank
  bool integer_proof = false;            // this rank has proved the Instance on integer variables
};

SearchEnd search(RunContext& context, Roles& roles);  // collective

}  // namespace satchel
