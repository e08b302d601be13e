// The cores of this process. With OMP_PROC_BIND or OMP_PLACES set, the OpenMP runtime pins the main
// thread to the first of its places before main() begins, so that thread's mask does not tell them.
#pragma once

#include <sched.h>

namespace satchel {

cpu_set_t usable_cores();  // where this process's threads can run; empty if that is not known

// The runtime knows nothing of other ranks, and would pin the threads of all to the same first few
// places. So if it pins, and the launcher has put several ranks on this node, this starts the
// program again, free to run anywhere in its places. Call it first, before MPI_Init.
void unpin_threads_on_shared_node(char** argv);

}  // namespace satchel
