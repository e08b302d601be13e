// Chooses where a tuned search works: a start from the pool or from the LP of a hyperplane, and a
// core about it.
#pragma once

#include <vector>

#include "methods/multistart/core.hpp"
#include "methods/multistart/reactive.hpp"
#include "search/role.hpp"

namespace satchel::multistart {

class CoreChooser {
 public:
  enum class Order { by_utility, shuffled };

  CoreChooser(const RoleContext& context, int size, Order order);

  Work work_each() const;  // for choosing one core and checking its result
  void refresh();          // before each batch: a better incumbent closes hyperplanes
  Core choose();           // it has room
  void learn(const Core& core, double shortfall);

 private:
  const LpSolution& lp_of(int count) const;
  Core core_about(Packing start, const LpSolution& lp);

  const RoleContext& context_;
  const Problem& problem_;
  int size_;
  Order order_;
  Random random_;
  std::vector<int> counts_;  // of the hyperplanes that may hold a better solution
  Reactive hyperplanes_;
};

}  // namespace satchel::multistart
