// The general tree's stack: opening nodes, stepping into children, and giving subtrees away.
#include "methods/exact/general/tree.hpp"

#include <algorithm>
#include <cassert>

namespace satchel::exact {

GeneralTree::GeneralTree(const GeneralProblem& problem, Visit visit,
                         std::function<bool()> interrupted, int direct_sets)
    : problem_(problem),
      visit_(std::move(visit)),
      interrupted_(std::move(interrupted)),
      direct_sets_(direct_sets),
      domain_(problem),
      lp_(make_node_lp(problem)),
      prices_(problem),
      has_points_(domain_.propagate()),
      root_mark_(domain_.mark()),
      losses_(std::size_t{2} * problem.n),
      join_(problem) {
  effort.nanos =
      1000 + 50 * problem.n + 8 * static_cast<std::int64_t>(problem.columns.entry_count());
}

void GeneralTree::set_cutoffs(Value level, Value cutoff) {
  level_ = level;
  cutoff_ = std::max(cutoff_, cutoff);
}

void GeneralTree::open(const Node& node, const MoveTable* table) {
  assert(idle());
  if (node.bound <= threshold() || !has_points_) return;
  domain_.undo(root_mark_);
  lp_depth_ = 0;
  root_depth_ = std::ssize(node.decisions);
  if (root_basis_) {
    lp_->load(*root_basis_, interrupted_);
  } else {
    if (solve_lp(nullptr)) lp_->save(root_basis_.emplace());
  }
  const auto holds = [&](Branch branch) { return branch.narrow(domain_); };
  if (std::ranges::all_of(node.decisions, holds) && domain_.propagate())
    expand(node.bound, nullptr, table);
  finish_step();
}

void GeneralTree::step(const MoveTable* table) {
  assert(!idle());
  if (const auto bound = std::exchange(unfinished_, std::nullopt)) {
    expand(*bound, nullptr, table);
    return finish_step();
  }
  Frame& frame = frames_[depth_ - 1];
  const Child child = frame.children.back();
  frame.children.pop_back();
  frame.current = child.branch;
  if (child.bound > threshold()) {
    domain_.undo(frame.mark);
    if (child.branch.narrow(domain_) && domain_.propagate()) {
      if (std::exchange(lp_depth_, 0) != depth_) lp_->load(frame.basis, interrupted_);
      expand(child.bound, &child, table);
    }
  }
  finish_step();
}

void GeneralTree::finish_step() {
  while (!unfinished_ && depth_ > 0 && frames_[depth_ - 1].children.empty()) --depth_;
  effort.nanos += 30 + std::exchange(domain_.effort, 0) + std::exchange(lp_->effort, 0) +
                  std::exchange(prices_.effort, 0);
}

bool GeneralTree::search_all(std::int64_t nanos) {
  constexpr std::int64_t nanos_between_looks = 100'000;
  open({any_count, problem_.greatest_value(), {}});
  while (!idle() && effort.nanos < nanos && !interrupted_()) {
    for (const std::int64_t end = effort.nanos + nanos_between_looks;
         !idle() && effort.nanos < end;)
      step();
  }
  return idle();
}

Value GeneralTree::bound(int from_depth) const {
  Value bound = unfinished_.value_or(-1);
  for (int depth = from_depth; depth < depth_; ++depth) {
    for (const Child& child : frames_[depth].children) bound = std::max(bound, child.bound);
  }
  return bound;
}

std::size_t GeneralTree::bytes() const {
  const std::size_t basis = frames_.empty() ? 0 : frames_.front().basis.bytes();
  return frames_.size() * (sizeof(Frame) + 2 * sizeof(Child) + basis);
}

void GeneralTree::release_memory() {
  close();
  frames_.clear();
}

void GeneralTree::close() {
  depth_ = 0;
  unfinished_.reset();
}

Node GeneralTree::node_at(int depth, Value bound) const {
  Node node{any_count, bound, {}};
  for (int above = 0; above < depth; ++above) node.decisions.push_back(frames_[above].current);
  return node;
}

// What was fixed by reduced cost, or closed by the join, is left out of the nodes. That adds only
// solutions that are not wanted, or have been seen.
void GeneralTree::list_children(int depth, std::vector<Node>& nodes) const {
  for (const Child& child : frames_[depth].children) {
    if (child.bound <= threshold()) continue;
    nodes.emplace_back(node_at(depth, child.bound)).decisions.push_back(child.branch);
  }
}

// A node holds its whole path, so from some depth on one node stands for all that is open below.
void GeneralTree::list_open(std::vector<Node>& nodes) const {
  constexpr int most_listed_depth = 1000;
  for (int depth = 0; depth < std::min(depth_, most_listed_depth); ++depth)
    list_children(depth, nodes);
  if (depth_ > most_listed_depth) {
    nodes.push_back(node_at(most_listed_depth, bound(most_listed_depth)));
  } else if (unfinished_) {
    nodes.push_back(node_at(depth_, *unfinished_));
  }
}

void GeneralTree::shed_shallowest(std::vector<Node>& nodes) {
  for (int depth = 0; depth + 1 < depth_; ++depth) {
    if (frames_[depth].children.empty()) continue;
    list_children(depth, nodes);
    frames_[depth].children.clear();
    return;
  }
}

}  // namespace satchel::exact
