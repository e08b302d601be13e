// How the tree divides a node, and how a Node's decisions say so. A decision on an item up to the
// number of kinds limits that count. A pattern is a run of decisions on further items, one for each
// portion, which ends with one on its class: used or forbidden.
#include <algorithm>
#include <cmath>

#include "methods/exact/bags/tree.hpp"

namespace satchel::multiple {
namespace {

using exact::Branch;

constexpr double whole_within = 1e-3;
constexpr double lp_precision = 1e-6;  // of its value
constexpr Nanos first_seeking_steps = 10'000;

int first_portion_item(const Model& model) { return model.kind_count() + 1; }
int first_class_item(const Model& model) { return 2 * model.kind_count() + 1; }

double fraction_of(double count) { return count - std::floor(count); }
bool is_fractional(double count) { return std::abs(count - std::round(count)) > whole_within; }

}  // namespace

int Tree::decision_items(const Model& model) {
  return first_class_item(model) + model.class_count();
}

// False if a pattern cannot be used. One whose run is cut short decides nothing.
bool Tree::apply(std::span<const Branch> decisions, Subproblem& subproblem) const {
  const Model& model = *model_;
  Pattern pattern;
  for (const Branch decision : decisions) {
    const int item = decision.item;
    if (item < first_portion_item(model)) {
      const std::int64_t left = decision.count() - subproblem.taken[item];
      if (decision.is_upper()) {
        subproblem.most[item] = std::min(subproblem.most[item], left);
      } else {
        subproblem.least[item] = std::max(subproblem.least[item], left);
      }
    } else if (item < first_class_item(model)) {
      pattern.push_back({item - first_portion_item(model), decision.side});
    } else if (ClassPattern filled{item - first_class_item(model), std::exchange(pattern, {})};
               decision.is_upper()) {
      subproblem.forbidden.push_back(std::move(filled));
    } else if (subproblem.allows(filled.bag_class, filled.pattern)) {
      subproblem.use(model, std::move(filled));
    } else {
      return false;
    }
  }
  return true;
}

// The first child takes the decisions, and the second takes the last of them the other way.
void Tree::divide(const std::vector<Branch>& first, Move first_move, Move second_move) {
  std::vector<Branch> second = first;
  second.back() = second.back().opposite();
  Open parent = std::move(open_.back());
  open_.pop_back();
  effort += static_cast<Nanos>(parent.subproblem.bytes());
  const auto push = [&](Open child, const std::vector<Branch>& decisions, Move move) {
    if (!apply(decisions, child.subproblem)) return;
    child.node.decisions.insert(child.node.decisions.end(), decisions.begin(), decisions.end());
    child.move = move;
    open_.push_back(std::move(child));
  };
  push(parent, second, second_move);
  push(std::move(parent), first, first_move);
  stage_ = Stage::fresh;
  ++branchings;
}

void Tree::learn(const Move& move, double value) {
  if (move.side < 0) return;
  for (Average* average : {&losses_[move.side], &all_losses_}) {
    average->sum += std::max(move.from - value, 0.0) / move.distance;
    ++average->count;
  }
}

// By the losses that each side has shown so far; -1 if all counts are whole.
int Tree::fractional_kind() const {
  const Subproblem& subproblem = open_.back().subproblem;
  const auto divides = [&](int kind) {
    const double count = lp_->count(kind);
    return is_fractional(count) && count > static_cast<double>(subproblem.least[kind]) &&
           count < static_cast<double>(subproblem.most[kind]);
  };
  if (divides(model_->kind_count())) return model_->kind_count();
  const double usual = (all_losses_.sum + 1) / (all_losses_.count + 1);
  const auto loss = [&](int side, double distance) {
    const auto [sum, count] = losses_[side];
    return distance * (sum + usual) / (count + 1);
  };
  int best = -1;
  double best_score = -1;
  for (int kind = 0; kind < model_->kind_count(); ++kind) {
    if (!divides(kind)) continue;
    const double fraction = fraction_of(lp_->count(kind));
    const double score = loss(2 * kind, fraction) * loss(2 * kind + 1, 1 - fraction);
    if (score > best_score) std::tie(best, best_score) = std::pair(kind, score);
  }
  return best;
}

void Tree::branch() {
  Open& at = open_.back();
  Subproblem& subproblem = at.subproblem;
  const double value = static_cast<double>(subproblem.value) + lp_->value();
  learn(at.move, value);
  if (may_try_heuristic()) round_lp();
  if (at.node.bound <= threshold()) return close_node();
  pricing_.narrow(subproblem, threshold() - subproblem.value);

  std::vector<PatternLp::Share> shares = lp_->shares();
  std::erase_if(shares, [&](const PatternLp::Share& share) {
    return !subproblem.allows(share.filled->bag_class, share.filled->pattern);
  });
  if (strategy_.dives && !shares.empty()) return branch_on_pattern(*shares.front().filled);
  if (const int kind = fractional_kind(); kind >= 0) return branch_on_count(kind, lp_->count(kind));

  // Only the prices' rounding may keep this node open. With all counts fixed, the bound is exact.
  const bool unpromising = value < static_cast<double>(threshold()) * (1 + lp_precision) + 0.5;
  for (int kind = 0; kind < model_->kind_count() && (unpromising || shares.empty()); ++kind) {
    const auto least = static_cast<double>(subproblem.least[kind]);
    const auto most = static_cast<double>(subproblem.most[kind]);
    if (least == most) continue;
    const double count = std::round(lp_->count(kind));
    return branch_on_count(kind, count > least ? std::min(count, most) - 0.25 : least + 0.25);
  }
  if (!shares.empty()) return branch_on_pattern(*shares.front().filled);
  stage_ = Stage::seeking;
  seeking_steps_ = first_seeking_steps;
}

void Tree::branch_on_count(int kind, double count) {
  const Subproblem& subproblem = open_.back().subproblem;
  const double value = static_cast<double>(subproblem.value) + lp_->value();
  const std::int64_t below = subproblem.taken[kind] + static_cast<std::int64_t>(count);
  const Move down{2 * kind, fraction_of(count), value};
  const Move up{2 * kind + 1, 1 - fraction_of(count), value};
  if (fraction_of(count) < 0.5) return divide({Branch::at_most(kind, below)}, down, up);
  divide({Branch::at_least(kind, below + 1)}, up, down);
}

// The pattern first takes whatever else fits, so that more is forbidden with it.
void Tree::branch_on_pattern(ClassPattern filled) {
  const Model& model = *model_;
  const auto capacities = model.capacities_of_class(filled.bag_class);
  std::vector<Weight> room(capacities.begin(), capacities.end());
  Counts left = open_.back().subproblem.most;
  for (const auto [kind, copies] : filled.pattern) {
    model.occupy(room, kind, copies);
    left[kind] -= copies;
  }
  for (const int kind : model.by_ratio) {
    const std::int64_t copies = model.fitting(kind, room, left[kind]);
    model.occupy(room, kind, copies);
    if (copies > 0) filled.pattern.push_back({kind, copies});
  }
  sort_by_kind(filled.pattern);
  std::vector<Branch> decisions;
  for (const auto [kind, copies] : filled.pattern)
    decisions.push_back({first_portion_item(model) + kind, copies});
  decisions.push_back(Branch::at_least(first_class_item(model) + filled.bag_class, 1));
  divide(decisions, {}, {});
}

// The LP has suggested nothing. Any pattern will do, and without one the node holds no solution.
void Tree::seek_pattern() {
  Subproblem& subproblem = open_.back().subproblem;
  if (!subproblem.propagate(*model_)) return close_node();
  const auto is_open = [](std::int64_t bags) { return bags > 0; };
  const auto bag_class =
      static_cast<int>(std::ranges::find_if(subproblem.open, is_open) - subproblem.open.begin());
  if (bag_class == model_->class_count()) return enter();
  auto pattern = pricing_.any_pattern(subproblem, bag_class, seeking_steps_);
  if (pattern) return branch_on_pattern({bag_class, std::move(*pattern)});
  if (pricing_.complete()) return close_node();
  if (!interrupted_()) seeking_steps_ *= 2;
}

}  // namespace satchel::multiple
