// Cotta and Troya's branch and bound fixes nothing, and branches on the most profitable fraction.
#include "methods/exact/tree/tree.hpp"

namespace satchel::exact {

void Tree::branch_as_in_paper(Frame& frame) {
  if (!branch_on_fraction(frame, most_profitable_fraction())) branch_on_costs(frame);
}

const Tree::Priced* Tree::most_profitable_fraction() const {
  const Priced* chosen = nullptr;
  for (const Priced& item : priced_) {
    if (!(item.distance >= integrality_tolerance)) continue;
    if (chosen == nullptr || profit_of(item) > profit_of(*chosen)) chosen = &item;
  }
  return chosen;
}

}  // namespace satchel::exact
