#include "search/parallel.hpp"

#include <algorithm>
#include <exception>
#include <vector>

namespace satchel {

void run_tasks(int count, int threads, const std::function<void(int)>& task) {
  threads = std::min(threads, count);
  if (threads <= 1) {
    for (int index = 0; index < count; ++index) task(index);
    return;
  }
  std::vector<std::exception_ptr> faults(count);
  const auto guarded = [&](int index) {
    try {
      task(index);
    } catch (...) {
      faults[index] = std::current_exception();
    }
  };
#pragma omp parallel for num_threads(threads) schedule(dynamic)
  for (int index = 0; index < count; ++index) guarded(index);
  for (const auto& fault : faults) {
    if (fault) std::rethrow_exception(fault);
  }
}

}  // namespace satchel
