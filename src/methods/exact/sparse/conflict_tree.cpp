#include "methods/exact/sparse/conflict_tree.hpp"

#include <algorithm>
#include <bit>

namespace satchel::exact {
namespace {

constexpr std::int64_t nudges_a_price = 64;
constexpr std::size_t children_shed_apart = 24;  // the others go as one node

constexpr std::uint64_t bit_of(int vertex) { return std::uint64_t{1} << vertex % 64; }

template <class Visit>
void for_each_vertex(const std::vector<std::uint64_t>& bits, Visit visit) {
  for (int word = 0; word < std::ssize(bits); ++word) {
    for (std::uint64_t rest = bits[word]; rest != 0; rest &= rest - 1)
      visit(64 * word + std::countr_zero(rest));
  }
}

}  // namespace

ConflictTree::ConflictTree(const GeneralProblem& problem, const ConflictGraph& graph, Pool& pool)
    : problem_(problem),
      graph_(graph),
      pool_(pool),
      frames_(1),
      residues_(problem.n),
      uncovered_(graph.words),
      common_(graph.words) {
  frames_.front().price = graph.price;
}

void ConflictTree::set_cutoffs(Value level, Value cutoff) {
  level_ = level;
  cutoff_ = std::max(cutoff_, cutoff);
}

// False if it does not fit.
bool ConflictTree::pack(int vertex, Frame& frame) const {
  const auto conflicts = graph_.conflicts_of(vertex);
  for (int word = 0; word < graph_.words; ++word) frame.candidates[word] &= ~conflicts[word];
  frame.candidates[vertex / 64] &= ~bit_of(vertex);
  frame.value += problem_.profit[graph_.item_of[vertex]];
  frame.room -= graph_.size[vertex];
  bool fits = true;
  for (std::size_t row = 0; row < frame.slack.size(); ++row)
    fits = (frame.slack[row] -= graph_.weights_of(vertex)[row]) >= 0 && fits;
  return fits;
}

bool ConflictTree::open(Node node) {
  decisions_ = std::move(node.decisions);
  Frame& root = frames_.front();
  root.candidates.assign(graph_.words, 0);
  for (int vertex = 0; vertex < problem_.n; ++vertex)
    root.candidates[vertex / 64] |= bit_of(vertex);
  root.slack = graph_.capacities;
  root.value = problem_.offset;
  root.room = graph_.room;
  effort_.nanos += 200 + problem_.n + 5 * std::ssize(decisions_);
  Bits packed(graph_.words);
  for (const Branch branch : decisions_) {
    const int vertex = graph_.vertex_of[branch.item];
    const bool is_packed = (packed[vertex / 64] & bit_of(vertex)) != 0;
    if (branch.is_upper() ? branch.count() >= 1 : branch.count() <= 0 || is_packed) continue;
    if (branch.is_upper()
            ? is_packed
            : (root.candidates[vertex / 64] & bit_of(vertex)) == 0 || !pack(vertex, root))
      return true;
    root.candidates[vertex / 64] &= ~bit_of(vertex);
    if (!branch.is_upper()) packed[vertex / 64] |= bit_of(vertex);
  }
  if (node.bound > threshold()) expand(node.bound);
  return true;
}

void ConflictTree::keep_solution(Value value) {
  Counts x(problem_.n);
  for (const Branch branch : decisions_)
    x[branch.item] |= !branch.is_upper() && branch.count() > 0 ? 1 : 0;
  for (const Frame& frame : std::span(frames_).first(depth_))
    x[graph_.item_of[frame.children[frame.begun].vertex]] = 1;
  found_ = problem_.solution_of(x);
  cutoff_ = value;
}

// Each clique takes the least residue of its members off them all. Once a candidate's is used up,
// the sum so far bounds every solution among it and those used up before.
void ConflictTree::cover(Frame& frame, Value bound) {
  const std::int64_t price = frame.price;
  std::int64_t total = price * frame.room;
  auto slope = static_cast<double>(frame.room);  // of the total, as the price rises
  const auto use_up = [&](int vertex) {
    uncovered_[vertex / 64] ^= bit_of(vertex);
    const Value reach = frame.value + graph_.unscaled(total);
    if (reach > threshold()) frame.children.push_back({vertex, std::min(reach, bound)});
  };
  uncovered_ = frame.candidates;
  std::int64_t steps = 0;
  for_each_vertex(frame.candidates, [&](int vertex) {
    ++steps;
    if (graph_.profit[vertex] == 0 ||
        !std::ranges::equal(graph_.weights_of(vertex), frame.slack, std::less_equal())) {
      frame.candidates[vertex / 64] ^= bit_of(vertex);
      uncovered_[vertex / 64] ^= bit_of(vertex);
      return;
    }
    residues_[vertex] = {graph_.profit[vertex] - price * graph_.size[vertex],
                         static_cast<double>(graph_.size[vertex])};
    if (residues_[vertex].profit <= 0) use_up(vertex);
  });
  const int words = graph_.words;
  for (int first = 0; first < words;) {
    if (uncovered_[first] == 0) {
      ++first;
      continue;
    }
    clique_.clear();
    Residue least{INT64_MAX, 0};
    std::copy(uncovered_.begin() + first, uncovered_.end(), common_.begin() + first);
    for (int word = first; word < words; ++word) {
      while (common_[word] != 0) {
        const int vertex = 64 * word + std::countr_zero(common_[word]);
        const std::uint64_t* const conflicts = graph_.conflicts_of(vertex).data();
        for (int later = word; later < words; ++later) common_[later] &= conflicts[later];
        clique_.push_back(vertex);
        if (residues_[vertex].profit < least.profit) least = residues_[vertex];
      }
    }
    total += least.profit;
    slope -= least.size;
    for (const int vertex : clique_) {
      residues_[vertex].size -= least.size;
      if ((residues_[vertex].profit -= least.profit) == 0) use_up(vertex);
    }
    steps += 2 + std::ssize(clique_);
  }
  const std::int64_t nudge = price / nudges_a_price + 1;
  frame.price = std::clamp<std::int64_t>(slope > 0 ? price - nudge : price + nudge,
                                         graph_.price / 64, graph_.greatest_price);
  effort_.nanos += 40 + steps * (6 + words / 3);
}

// Of the frame at depth_, which has its candidates and its totals.
void ConflictTree::expand(Value bound) {
  ++effort_.nodes;
  Frame& frame = frames_[depth_];
  if (frame.value > cutoff_) keep_solution(frame.value);
  frame.children.clear();
  cover(frame, bound);
  frame.begun = frame.children.size();
  frame.first = 0;
  if (frame.begun > 0) ++depth_;
}

void ConflictTree::search(std::int64_t nanos) {
  for (const std::int64_t end = effort_.nanos + nanos; depth_ > 0 && effort_.nanos < end;) {
    if (!has_open(frames_[depth_ - 1])) {
      --depth_;
      continue;
    }
    if (depth_ == std::ssize(frames_)) frames_.push_back({.price = frames_.back().price});
    Frame& parent = frames_[depth_ - 1];
    Frame& frame = frames_[depth_];
    const Child child = parent.children[--parent.begun];
    parent.candidates[child.vertex / 64] ^= bit_of(child.vertex);
    frame.candidates = parent.candidates;
    frame.slack = parent.slack;
    frame.value = parent.value;
    frame.room = parent.room;
    pack(child.vertex, frame);
    expand(child.bound);
  }
}

Effort ConflictTree::collect() {
  if (const auto solution = std::exchange(found_, std::nullopt)) pool_.offer(*solution);
  return std::exchange(effort_, {});
}

Value ConflictTree::bound() const {
  Value bound = -1;
  for (const Frame& frame : std::span(frames_).first(depth_)) {
    if (has_open(frame)) bound = std::max(bound, frame.children[frame.begun - 1].bound);
  }
  return bound;
}

// The next few children, each by itself, and then one node for the rest.
void ConflictTree::list_children(int depth, std::size_t apart, std::vector<Node>& nodes) const {
  const Frame& own = frames_[depth];
  if (!has_open(own)) return;
  std::vector<Branch> path = decisions_;
  const auto branch = [&](const Child& child, int packed) {
    return Branch{graph_.item_of[child.vertex], packed};
  };
  for (const Frame& frame : std::span(frames_).first(depth + 1)) {
    for (std::size_t place = frame.children.size(); place > frame.begun; --place)
      path.push_back(
          branch(frame.children[place - 1], &frame != &own && place - 1 == frame.begun ? 1 : 0));
  }
  std::size_t left = own.begun;
  for (; left > 0 && own.begun - left < apart; --left) {
    const Child& child = own.children[left - 1];
    nodes.emplace_back(Node{any_count, child.bound, path}).decisions.push_back(branch(child, 1));
    path.push_back(branch(child, 0));
  }
  if (left > 0) nodes.push_back({any_count, own.children[left - 1].bound, std::move(path)});
}

void ConflictTree::shed_shallowest(std::vector<Node>& nodes) {
  for (int depth = 0; depth + 1 < depth_; ++depth) {
    if (!has_open(frames_[depth])) continue;
    list_children(depth, children_shed_apart, nodes);
    frames_[depth].first = frames_[depth].begun;
    return;
  }
}

void ConflictTree::list_open(std::vector<Node>& nodes) const {
  for (int depth = 0; depth < depth_; ++depth) list_children(depth, 1, nodes);
}

void ConflictTree::shed_all(std::vector<Node>& nodes) {
  list_open(nodes);
  depth_ = 0;
}

}  // namespace satchel::exact
