// What the tree does at one node: bound it exactly, fix what cannot flip, and make its children.
#include <algorithm>
#include <cmath>

#include "methods/exact/tree/tree.hpp"

namespace satchel::exact {
namespace {

constexpr int flip_cost_bits = 30;

constexpr std::size_t fractions_tried = 8;  // more save fewer nodes than they cost
constexpr double least_loss = 1e-3;         // of the budget: tells apart items with one free child

// A child for each of k flips makes k² / 2 decisions if the tree is ever written out as nodes.
constexpr std::size_t most_flip_children = 2048;
constexpr std::int64_t cells_of_a_long_lp = 1 << 14;

// The LP stops a little under the value needed, so that the exact bound is under it too.
double lp_cutoff(Value needed) {
  const auto value = static_cast<double>(needed);
  return value - 0.02 - 1e-10 * std::abs(value);
}

}  // namespace

void Tree::expand(Frame& frame, const JoinTable* table) {
  ++effort.nodes;
  const std::int64_t cells =
      frame.lp.solve(lp_cutoff(threshold() + 1 - root_value_), duals_, interrupted_);
  frame.lp.list_free_items(free_);
  effort.nanos += 300 + cells + std::ssize(free_) * (15 + problem_.m);
  if (!price(frame)) return;
  // An LP that was cut short is no guide to branching: the node stays open as its own child.
  if (cells > cells_of_a_long_lp && interrupted_())
    return frame.children.push_back({0, frame.bound});

  const bool integral = std::ranges::all_of(
      priced_, [](const Priced& item) { return item.distance < integrality_tolerance; });
  if (integral) try_lp_point(frame);
  if (priced_.empty() || frame.bound <= threshold()) return;

  if (rules_.paper) return branch_as_in_paper(frame);
  fix_by_reduced_cost(frame);
  if (table != nullptr && !table_failed && priced_.size() <= most_flip_children &&
      suits_join(*table) && branch_with_join(frame, *table)) {
    return;
  }
  if (!branch_on_fraction(frame, fraction_by_penalties(frame))) branch_on_costs(frame);
}

// Evaluates the LP's duals exactly. False if they close the node.
bool Tree::price(Frame& frame) {
  const int missing = frame.partial.missing;
  if (root_.count != any_count && (missing < 0 || missing > std::ssize(free_))) return false;
  prices_->reprice(duals_);
  total_ = priced_worth(*prices_, frame.partial);
  priced_.resize(free_.size());
  for (std::size_t index = 0; index < free_.size(); ++index) {
    const auto [item, row, x] = free_[index];
    const Wide reduced = prices_->reduced_cost(item);
    const Wide gain = reduced & ~(reduced >> 127);  // max(reduced, 0), without a branch
    const Wide unpacked = -static_cast<Wide>(x <= 0.5);
    total_ += gain;
    priced_[index] = {
        {item, unpacked != 0 ? 0 : 1}, gain - (reduced & unpacked), std::min(x, 1 - x), row};
  }
  frame.bound = bound_after(frame, 0);
  return frame.bound > threshold();
}

Value Tree::bound_after(const Frame& frame, Wide cost) const {
  return std::min(frame.bound, prices_->floor(total_ - cost));
}

// The solution that has every item of the frame's sides, and every priced one, on its side.
Solution Tree::solution_at(const Frame& frame) const {
  Solution solution = core_->base.solution();
  for (const int item : frame.packed) solution.packed[item] = 1;
  for (const Decision side : frame.sides) solution.packed[side.item] = side.packed;
  for (const Priced& item : priced_) solution.packed[item.side.item] = item.side.packed;
  return solution;
}

void Tree::try_lp_point(const Frame& frame) {
  scratch_ = frame.partial;
  for (const Priced& item : priced_) {
    if (item.side.packed == 1) scratch_.shift(problem_, item.side.item, 1);
  }
  if (scratch_.value <= cutoff_ || !scratch_.fits()) return;
  Solution solution = solution_at(frame);
  solution.value = scratch_.value;
  report(solution);
}

void Tree::report(const Solution& solution) {
  cutoff_ = std::max(cutoff_, visit_(solution));
  effort.nanos += problem_.n;
}

void Tree::fix_by_reduced_cost(Frame& frame) {
  const Wide budget = total_ - prices_->scaled(threshold() + 1);
  std::size_t kept = 0;
  for (const Priced& item : priced_) {
    if (item.cost > budget) {
      frame.sides.push_back(item.side);
    } else {
      priced_[kept++] = item;
    }
  }
  priced_.resize(kept);
  frame.fixed = static_cast<int>(frame.sides.size());
}

// Of the items with the most profit at stake, the one whose children both lose most in one pivot.
const Tree::Priced* Tree::fraction_by_penalties(Frame& frame) {
  fractions_.clear();
  for (const Priced& item : priced_) {
    if (!(item.distance >= integrality_tolerance)) continue;
    fractions_.emplace_back(-item.distance * static_cast<double>(profit_of(item)), &item);
  }
  std::sort(fractions_.begin(), fractions_.end());
  fractions_.resize(std::min(fractions_.size(), fractions_tried));

  const double cutoff = lp_cutoff(threshold() + 1 - root_value_);
  const double floor = least_loss * (frame.lp.objective() - cutoff);
  const Priced* chosen = nullptr;
  double best_score = 0;
  for (const auto& [stake, item] : fractions_) {
    const auto losses = frame.lp.penalties(item->row, cutoff);
    const double score = (losses[0] + floor) * (losses[1] + floor);
    if (chosen != nullptr && !(score > best_score)) continue;
    chosen = item;
    best_score = score;
  }
  effort.nanos += 10 * std::ssize(free_) * std::ssize(fractions_);
  return chosen;
}

// Two children, on one fractional item; the side that the LP leans to goes first.
bool Tree::branch_on_fraction(Frame& frame, const Priced* chosen) {
  if (chosen == nullptr) return false;
  frame.sides.push_back(chosen->side);
  frame.children.push_back({frame.fixed, bound_after(frame, chosen->cost)});
  frame.children.push_back({frame.fixed + 1, frame.bound});
  return true;
}

// Lists the priced items outside the table, cheapest first.
FlipBudget Tree::list_flips(const JoinTable* table) {
  const Wide budget = total_ - prices_->scaled(threshold() + 1);
  flip_shift_ = std::max(0, bit_length(budget) - flip_cost_bits);
  flips_.clear();
  for (const Priced& item : priced_) {
    if (table != nullptr && table->holds(item.side.item)) continue;
    const Wide cost = std::min(item.cost, budget) >> flip_shift_;
    flips_.push_back({item.side, static_cast<std::int32_t>(cost)});
  }
  std::ranges::sort(flips_, [](const Flip& a, const Flip& b) {
    return (std::int64_t{a.cost} << 32 | a.side.item) < (std::int64_t{b.cost} << 32 | b.side.item);
  });
  effort.nanos += 25 * std::ssize(flips_);
  return {&*prices_, threshold(), static_cast<std::int32_t>(budget >> flip_shift_), flip_shift_};
}

// Sorts the solutions by their costliest flip: one child for each item, and one for no flip at all.
// Of very many items only the costliest is decided.
void Tree::branch_on_costs(Frame& frame) {
  list_flips(nullptr);
  if (flips_.size() > most_flip_children) {
    flips_.erase(flips_.begin(), flips_.end() - 1);
  }
  for (auto flip = flips_.rbegin(); flip != flips_.rend(); ++flip) add_side(frame, *flip, true);
  frame.children.push_back({static_cast<int>(frame.sides.size()), frame.bound});
}

void Tree::add_side(Frame& frame, const Flip& flip, bool with_child) const {
  if (with_child) {
    frame.children.push_back(
        {static_cast<int>(frame.sides.size()), bound_after(frame, Wide{flip.cost} << flip_shift_)});
  }
  frame.sides.push_back(flip.side);
}

}  // namespace satchel::exact
