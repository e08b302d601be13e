// What the general tree does at one node: bound it exactly, fix what it can, and make its children.
#include <algorithm>
#include <cmath>

#include "methods/exact/general/tree.hpp"

namespace satchel::exact {
namespace {

constexpr std::int64_t lp_slice_nanos = 10'000'000;
constexpr int most_lps_a_node = 3;  // it is solved again if fixing leaves nothing to branch on
// Wide ranges can shrink by one count at each level. Past this depth, and two for each item, they
// are halved instead.
constexpr int creeping_depth = 30;
constexpr double least_expected_loss = 1e-3;
constexpr double option_lean = 0.3;  // an option of at least this share is tried first
constexpr std::size_t most_join_moves = 2048;
// A subtree is looked up at once if that costs less than this many LPs.
constexpr int lps_a_direct_subtree = 10;
constexpr int recent_joins = 32;  // over which the cost of a set of moves is averaged

}  // namespace

// The LP stops a little under the value needed, so that the exact bound is under it too. What the
// branch has cost goes into the item's average.
bool GeneralTree::solve_lp(const Child* from) {
  const auto needed = static_cast<double>(threshold() + 1);
  const bool solved =
      lp_->solve(domain_, needed - 0.05 - 1e-10 * needed, lp_slice_nanos, interrupted_);
  if (from == nullptr || !(from->distance > 0)) return solved;
  const double loss =
      std::max(frames_[depth_ - 1].objective - lp_->objective(), 0.0) / from->distance;
  const int direction = from->branch.is_upper() ? 0 : 1;
  for (Average* average : {&losses_[2 * from->branch.item + direction], &all_losses_[direction]}) {
    average->sum += std::isfinite(loss) ? loss : 0;
    average->count += 1;
  }
  return solved;
}

void GeneralTree::expand(Value bound, const Child* from, const MoveTable* table) {
  for (int lps = 1;; ++lps) {
    ++effort.nodes;
    const bool solved = solve_lp(std::exchange(from, nullptr));
    prices_.evaluate(lp_->prices(), domain_);
    bound = std::min(bound, prices_.bound());
    if (bound > threshold() && !solved) {
      unfinished_ = bound;
      return;
    }
    if (bound > threshold() && lp_->fractional_items().empty()) try_lp_point();
    if (bound <= threshold() || prices_.free_items().empty()) return;

    if (!prices_.fix(prices_.budget(threshold()), domain_)) return;
    if (table != nullptr && !table_failed && prices_.free_items().size() <= most_join_moves &&
        join(bound, *table)) {
      return;
    }
    const std::size_t mark = domain_.mark();
    if (!domain_.propagate()) return;
    if (branch_on_fraction(bound)) return;
    const auto is_free = [&](int item) { return domain_.is_free(item); };
    if (std::ranges::any_of(prices_.free_items(), is_free) &&
        (domain_.mark() == mark || lps >= most_lps_a_node)) {
      return branch_on_any(bound);
    }
  }
}

void GeneralTree::try_lp_point() {
  x_ = domain_.least();
  slack_ = domain_.slack();
  Value value = domain_.value();
  for (const int item : prices_.free_items()) {
    const std::int64_t count =
        std::clamp<std::int64_t>(std::llround(lp_->x(item)), x_[item], domain_.most()[item]);
    const std::int64_t added = count - std::exchange(x_[item], count);
    if (added == 0) continue;
    value += problem_.profit[item] * added;
    for (const auto [row, weight] : problem_.columns[item]) slack_[row] -= weight * added;
  }
  effort.nanos += problem_.n + 4 * std::ssize(prices_.free_items());
  if (value <= cutoff_ || std::ranges::any_of(slack_, [](Weight left) { return left < 0; })) return;
  for (int group = 0; group < problem_.group_count(); ++group) {
    const auto first = x_.begin() + problem_.group_start[group];
    const auto end = x_.begin() + problem_.group_start[group + 1];
    if (std::count(first, end, 1) != 1) return;  // an LP that was cut short can be far off
  }
  report(x_, value);
}

Value GeneralTree::report(const Counts& x, Value value) {
  effort.nanos += 200 + 10 * problem_.n;
  return cutoff_ = std::max(cutoff_, visit_(x, value));
}

// Weighs the lookups, at what they have cost lately, against an LP of this size.
int GeneralTree::most_direct_sets() const {
  const std::int64_t node_nanos = 500 + 12 * std::ssize(prices_.free_items()) * (problem_.m + 4);
  const std::int64_t sets = lps_a_direct_subtree * node_nanos * recent_sets_ / recent_nanos_;
  return static_cast<int>(std::clamp<std::int64_t>(sets, 1, direct_sets_));
}

// Sorts the solutions by their costliest move outside the table. From the costliest down, each sort
// is looked up and shut out of the domain, until one is too large: that is branched on. False, with
// nothing done, if the lookup gave up.
bool GeneralTree::join(Value bound, const MoveTable& table) {
  join_.begin(table, prices_, domain_, threshold());
  const int direct_sets = most_direct_sets();
  const auto& moves = join_.moves();
  int left = static_cast<int>(moves.size());
  for (; left > 0 && join_.count_sets(left - 1, direct_sets) <= direct_sets; --left)
    join_.add_sets(left - 1);
  if (left == 0) join_.add_empty_set();
  table_failed =
      !join_.look_up(cutoff_, [&](const Counts& x, Value value) { return report(x, value); });
  effort.queries += join_.queries();
  effort.nanos += join_.nanos();
  recent_sets_ += join_.sets() + 1 - recent_sets_ / recent_joins;
  recent_nanos_ += join_.nanos() + 1 - recent_nanos_ / recent_joins;
  if (table_failed || left == 0) return !table_failed;

  const auto shut_out = [&](const MoveJoin::Move& move) {
    return move.as_branch().opposite().narrow(domain_);
  };
  if (std::all_of(moves.begin() + left, moves.end(), shut_out))
    push_frame(bound, moves[left - 1].as_branch().opposite(), 0);
  return true;
}

double GeneralTree::expected_loss(Branch branch, double distance) const {
  const int direction = branch.is_upper() ? 0 : 1;
  const Average& own = losses_[2 * branch.item + direction];
  const Average& all = all_losses_[direction];
  const double usual = all.count > 0 ? all.sum / all.count : 1;
  return distance * ((own.sum + usual) / (own.count + 1) + least_expected_loss);
}

// On the fractional item whose two children are expected to lose most, by what such branches have
// lost before.
bool GeneralTree::branch_on_fraction(Value bound) {
  std::optional<Branch> chosen;
  double best_score = 0;
  for (const int item : lp_->fractional_items()) {
    const double floor = std::floor(lp_->x(item));
    const Branch down = Branch::at_most(item, static_cast<std::int64_t>(floor));
    if (down.count() < domain_.least()[item] || down.count() >= domain_.most()[item]) continue;
    const double fraction = lp_->x(item) - floor;
    const double score =
        expected_loss(down, fraction) * expected_loss(down.opposite(), 1 - fraction);
    if (chosen && !(score > best_score)) continue;
    chosen = down;
    best_score = score;
  }
  if (!chosen) return false;
  const std::int64_t least = domain_.least()[chosen->item];
  const std::int64_t most = domain_.most()[chosen->item];
  if (most - least > 2 && root_depth_ + depth_ > creeping_depth + 2 * std::ptrdiff_t{problem_.n}) {
    halve(chosen->item, bound);
    return true;
  }
  const double fraction = lp_->x(chosen->item) - static_cast<double>(chosen->count());
  const bool up = fraction > (chosen->item < problem_.first_single() ? option_lean : 0.5);
  push_frame(bound, up ? chosen->opposite() : *chosen, up ? 1 - fraction : fraction);
  return true;
}

// The LP's point is whole, or no guide. The free item of the greatest cost is halved.
void GeneralTree::branch_on_any(Value bound) {
  int chosen = -1;
  for (const int item : prices_.free_items()) {
    if (domain_.is_free(item) &&
        (chosen < 0 || magnitude(prices_.reduced(item)) > magnitude(prices_.reduced(chosen)))) {
      chosen = item;
    }
  }
  halve(chosen, bound);
}

void GeneralTree::halve(int item, Value bound) {
  const Branch down = Branch::at_most(item, (domain_.least()[item] + domain_.most()[item]) / 2);
  push_frame(bound, lp_->x(item) > static_cast<double>(down.count()) ? down.opposite() : down, 0);
}

// Limits only narrow after the prices are evaluated, so a step from the present ones costs at least
// as much as it says here.
Value GeneralTree::bound_with(Value bound, Branch branch) const {
  const Wide reduced = prices_.reduced(branch.item);
  const Wide cost =
      branch.is_upper()
          ? std::max<Wide>(reduced, 0) * (domain_.most()[branch.item] - branch.count())
          : std::max<Wide>(-reduced, 0) * (branch.count() - domain_.least()[branch.item]);
  return std::min(bound, prices_.floor(prices_.total() - cost));
}

void GeneralTree::push_frame(Value bound, Branch first, double distance) {
  if (depth_ == std::ssize(frames_)) frames_.emplace_back();
  Frame& frame = frames_[depth_++];
  lp_depth_ = depth_;
  frame.mark = domain_.mark();
  frame.objective = lp_->objective();
  lp_->save(frame.basis);
  const Branch second = first.opposite();
  frame.children = {{second, bound_with(bound, second), distance > 0 ? 1 - distance : 0},
                    {first, bound_with(bound, first), distance}};
  effort.nanos += 60 + static_cast<std::int64_t>(frame.basis.bytes() / 12);
}

}  // namespace satchel::exact
