// The ranks that the launcher started, for the tests of this folder. Every rank runs every test, so
// a test must make the same collective calls on all of them, whatever it finds.
#pragma once

#include "cluster/session.hpp"

namespace satchel::testing {

const Session& session();
inline const Transport& world() { return session().world(); }

}  // namespace satchel::testing
