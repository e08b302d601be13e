// Runs an episode's tasks on the rank's OpenMP threads.
#pragma once

#include <functional>

namespace satchel {

// Calls task(0) to task(count - 1), taken on demand by up to `threads` threads. An exception is
// caught inside the parallel region and thrown again outside it.
void run_tasks(int count, int threads, const std::function<void(int)>& task);

}  // namespace satchel
