// Where the tree meets the join: which nodes and children go to the table, and what comes back.
#include <algorithm>

#include "methods/exact/tree/tree.hpp"

namespace satchel::exact {
namespace {

// The join lists flips one by one. Items far smaller than a fractional one are better left to the
// LP, for which it hardly matters that they are whole.
constexpr Value small_item_ratio = 4;
constexpr int too_many_small_items = 2;

// A child is looked up at once if that costs less than this many LPs.
constexpr int nodes_a_direct_child = 4;
constexpr int recent_nodes = 32;  // over which the cost of a flip set is averaged

}  // namespace

bool Tree::suits_join(const JoinTable& table) const {
  const Priced* largest = most_profitable_fraction();
  if (largest == nullptr) return true;
  const Value small = profit_of(*largest) / small_item_ratio;
  return std::ranges::count_if(priced_, [&](const Priced& item) {
           return profit_of(item) < small && !table.holds(item.side.item);
         }) < too_many_small_items;
}

// As branch_on_costs, on the items outside the table, with the small children looked up at once.
bool Tree::branch_with_join(Frame& frame, const JoinTable& table) {
  const FlipBudget budget = list_flips(&table);
  const Partial& base = base_outside(frame, table);
  const int direct_sets = most_direct_sets();
  join_.begin(table, base, flips_, budget);
  for (int costliest = static_cast<int>(flips_.size()) - 1; costliest >= 0; --costliest) {
    const int sets = count_flip_sets(std::span(flips_).first(costliest),
                                     budget.budget - flips_[costliest].cost, direct_sets);
    if (sets <= direct_sets) join_.add_sets(costliest);
    add_side(frame, flips_[costliest], sets > direct_sets);
    effort.nanos += 5 * sets;
  }
  table_failed = !join_.look_up(cutoff_, [&](std::span<const Decision> changes) {
    Solution solution = solution_at(frame);
    for (int bit = 0; bit < table.items(); ++bit) solution.packed[table.plane().order[bit]] = 0;
    solution.value = base.value;
    for (const Decision change : changes) {
      solution.packed[change.item] = change.packed;
      solution.value += (2 * change.packed - 1) * problem_.profit[change.item];
    }
    report(solution);
    return cutoff_;
  });
  effort.queries += join_.queries();
  effort.nanos += join_.nanos();
  recent_sets_ += join_.sets() + 1 - recent_sets_ / recent_nodes;
  recent_nanos_ += join_.nanos() + 1 - recent_nanos_ / recent_nodes;
  if (table_failed) {
    frame.sides.resize(frame.fixed);
    frame.children.clear();
  }
  return !table_failed;
}

// Every item outside the table on its side, and none of the table's packed.
const Partial& Tree::base_outside(const Frame& frame, const JoinTable& table) {
  scratch_ = frame.partial;
  for (const int item : frame.packed) {
    if (table.holds(item)) scratch_.shift(problem_, item, -1);
  }
  for (const Decision side : frame.sides) {
    if (side.packed == 1 && !table.holds(side.item)) scratch_.shift(problem_, side.item, 1);
  }
  for (const Flip& flip : flips_) {
    if (flip.side.packed == 1) scratch_.shift(problem_, flip.side.item, 1);
  }
  return scratch_;
}

// Weighs the lookups, at what they have cost lately, against an LP of this size.
int Tree::most_direct_sets() const {
  const std::int64_t node_nanos = 500 + 8 * std::ssize(free_) * (problem_.m + 2);
  const std::int64_t sets = nodes_a_direct_child * node_nanos * recent_sets_ / recent_nanos_;
  return static_cast<int>(std::clamp<std::int64_t>(sets, 1, rules_.direct_sets));
}

}  // namespace satchel::exact
