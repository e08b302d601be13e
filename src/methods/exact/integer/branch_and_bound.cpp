// Depth-first branch and bound on the counts themselves. It starts in double precision, and starts
// again in quadruple precision if rounding errors keep too many nodes open.
#include <algorithm>
#include <cassert>

#include "methods/exact/integer/box_node.hpp"

namespace satchel::integer {
namespace {

constexpr std::int64_t most_copies_in_a_double = std::int64_t{1} << 30;
constexpr int ties_within_margins = 1024;  // the prices have errors of their own

bool has_huge_counts(const Problem& problem) {
  return std::ranges::any_of(problem.most,
                             [](std::int64_t most) { return most > most_copies_in_a_double; });
}

template <class Real>
class Tree {
 public:
  explicit Tree(const Task& task) : task_(task), problem_(task.problem) {
    nodes_.emplace_back(problem_);
    const double bytes = static_cast<double>(nodes_[0].lp().cells() * sizeof(Real)) +
                         64.0 * (task.problem.n + task.problem.m + 4);
    deepest_ = std::max(2.0, task.memory / bytes - 1);
  }

  bool complete() const { return open_ == 0; }
  bool too_deep() const { return static_cast<double>(open_) > deepest_; }
  bool too_coarse() const { return ties_ > 64 + visits_ / 16; }

  Nanos visit() {
    BoxNode<Real>& node = nodes_[open_ - 1];
    Nanos spent = 20;
    if (node.corner_fits() && stays_open(node, spent)) {
      branch(node);
    } else {
      --open_;
    }
    return spent;
  }

 private:
  using Variable = typename BoxNode<Real>::Variable;

  bool stays_open(BoxNode<Real>& node, Nanos& spent) {
    ++visits_;
    spent += node.solve(bound_, task_.interrupted);
    if (BoxNode<Real>::budget(bound_, task_.cutoff() - node.value() + 1) < 0) return false;
    if (const auto point = node.rounded_point(task_.cutoff())) spent += task_.offer(*point);
    const Real budget = BoxNode<Real>::budget(bound_, node.gain_needed(task_.cutoff()));
    if (budget < 0) return false;
    const Real doubt = ties_within_margins * bound_.margin;
    if (doubt >= 1 && budget < doubt) ++ties_;
    if (!node.tighten(bound_, budget)) return false;
    if (std::ranges::any_of(node.variables(), BoxNode<Real>::is_free)) return true;
    if (const auto corner = node.rounded_point(task_.cutoff())) spent += task_.offer(*corner);
    return false;
  }

  // A fractional variable whose two sides lose most; failing that, the cheapest to move.
  std::size_t choose(BoxNode<Real>& node) const {
    std::size_t chosen = 0;
    std::optional<Real> best;
    for (std::size_t place = 0; place < node.variables().size(); ++place) {
      const Variable& variable = node.variables()[place];
      if (!BoxNode<Real>::is_free(variable)) continue;
      Real score = -magnitude(bound_.reduced[place]);
      if (place < bound_.prices.size()) {
        const Real fraction = variable.x - static_cast<Real>(BoxNode<Real>::whole_part(
                                               variable.x, variable.range - 1));
        if (std::min(fraction, 1 - fraction) > BoxNode<Real>::whole_within) {
          score = node.lp().branching_score(place, fraction);
        }
      }
      if (best && score <= *best) continue;
      best = score;
      chosen = place;
    }
    return chosen;
  }

  // The side with fewer counts goes first, so a variable is split at most 63 times on the stack.
  void branch(BoxNode<Real>& node) {
    const std::size_t place = choose(node);
    const Variable variable = node.variables()[place];
    assert(BoxNode<Real>::is_free(variable));
    const std::int64_t below = BoxNode<Real>::whole_part(variable.x, variable.range - 1);
    const std::int64_t above = variable.range - below - 1;
    const bool down_first =
        below != above ? below < above : 2 * (variable.x - static_cast<Real>(below)) < 1;
    if (open_ == nodes_.size()) {
      nodes_.push_back(BoxNode<Real>(node));
    } else {
      nodes_[open_] = node;
    }
    nodes_[down_first ? open_ : open_ - 1].variables()[place].range = below;
    BoxNode<Real>& upper = nodes_[down_first ? open_ - 1 : open_];
    upper.raise(upper.variables()[place], below + 1);
    ++open_;
  }

  const Task& task_;
  RealProblem<Real> problem_;
  std::vector<BoxNode<Real>> nodes_;  // a stack of `open_`; the rest are kept for their memory
  std::size_t open_ = 1;
  double deepest_;
  typename BoxNode<Real>::Bound bound_;
  std::int64_t visits_ = 0;
  std::int64_t ties_ = 0;
};

class BranchAndBound final : public Enumeration {
 public:
  explicit BranchAndBound(const Task& task) : task_(task) {
    if (!has_huge_counts(task.problem)) coarse_ = std::make_unique<Tree<double>>(task_);
  }

 private:
  Nanos step() override {
    if (coarse_ && !coarse_->too_coarse()) return step_in(*coarse_);
    coarse_.reset();
    if (!fine_) fine_ = std::make_unique<Tree<Quad>>(task_);
    return step_in(*fine_);
  }

  template <class Real>
  Nanos step_in(Tree<Real>& tree) {
    const Nanos spent = tree.visit();
    if (tree.too_deep()) state_ = State::out_of_memory;
    if (tree.complete()) state_ = State::complete;
    return spent;
  }

  Task task_;
  std::unique_ptr<Tree<double>> coarse_;
  std::unique_ptr<Tree<Quad>> fine_;
};

template <class Real>
Narrowed narrow_in(const Problem& problem, Wide cutoff, const std::function<bool()>& interrupted) {
  const RealProblem<Real> reals(problem);
  BoxNode<Real> root(reals);
  typename BoxNode<Real>::Bound bound;
  Narrowed narrowed{.effort = 3 * root.solve(bound, interrupted)};
  narrowed.bound = static_cast<double>(bound.gain);
  const Real budget = BoxNode<Real>::budget(bound, root.gain_needed(cutoff));
  if (budget >= 0 && root.tighten(bound, budget)) narrowed.box = root.box();
  return narrowed;
}

}  // namespace

std::unique_ptr<Enumeration> branch_and_bound(const Task& task) {
  return std::make_unique<BranchAndBound>(task);
}

Narrowed narrow(const Problem& problem, Wide cutoff, const std::function<bool()>& interrupted) {
  return has_huge_counts(problem) ? narrow_in<Quad>(problem, cutoff, interrupted)
                                  : narrow_in<double>(problem, cutoff, interrupted);
}

}  // namespace satchel::integer
