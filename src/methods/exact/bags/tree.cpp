// The tree's stack, and the bounds of a node.
#include "methods/exact/bags/tree.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "methods/exact/bags/surrogate.hpp"

namespace satchel::multiple {
namespace {

constexpr Nanos lp_slice = 100'000;
constexpr Nanos surrogate_nanos_a_kind = 500;
constexpr Nanos split_nanos_a_bag = 10'000;
constexpr int heuristic_share = 10;      // heuristics get one part in so many of the effort
constexpr double usual_smoothing = 0.7;  // the share of the centre in the prices
// Pricing ends once the bound is this near the LP, as a share of the way down to the threshold.
constexpr double tailing_off = 0.3;
constexpr double root_tailing_off = 0.05;
constexpr int most_rounds_a_kind = 50;  // of pricing, at one node

void blend(Prices& prices, const Prices& other, double share) {
  const auto mix = [&](double own, double theirs) { return own + share * (theirs - own); };
  std::ranges::transform(prices.kinds, other.kinds, prices.kinds.begin(), mix);
  std::ranges::transform(prices.classes, other.classes, prices.classes.begin(), mix);
  prices.count = mix(prices.count, other.count);
}

}  // namespace

Tree::Tree(const Model& model, Strategy strategy, Random random, std::function<bool()> interrupted,
           std::uint64_t memory)
    : model_(&model),
      strategy_(strategy),
      random_(random),
      interrupted_(std::move(interrupted)),
      memory_(memory),
      first_centre_(prices_by_size(model)),
      pricing_(model, interrupted_),
      packer_(model, interrupted_),
      losses_(std::size_t{2} * (model.kind_count() + 1)) {}

std::uint64_t Tree::bytes_for(const Model& model) {
  return PatternLp::bytes_for(model) + Pricing::bytes_for(model);
}

void Tree::set_cutoffs(Value level, Value cutoff) {
  level_ = level;
  cutoff_ = std::max(cutoff_, cutoff);
}

void Tree::suggest(const Loading& loading) {
  for (int bag = 0; bag < model_->bag_count(); ++bag)
    found_.push_back({model_->class_of[bag], loading[bag]});
}

void Tree::start_from(const Tree& other) {
  assert(idle() && model_ == other.model_);
  lp_ = other.lp_;
  first_centre_ = other.open_.empty() ? other.first_centre_ : other.open_.front().centre;
  effort += static_cast<Nanos>(PatternLp::bytes_for(*model_) / 8);
}

void Tree::open(const exact::Node& node) {
  assert(idle());
  Subproblem subproblem(*model_);
  effort += 500 + 10 * model_->kind_count() + 30 * std::ssize(node.decisions);
  if (node.bound <= threshold() || !apply(node.decisions, subproblem)) return;
  open_.push_back({std::move(subproblem), node, first_centre_});
  stage_ = Stage::fresh;
}

void Tree::step() {
  assert(!idle());
  const Nanos before = effort;
  if (open_.back().node.bound <= threshold()) {
    close_node();
  } else if (stage_ == Stage::fresh) {
    enter();
  } else if (stage_ == Stage::seeking) {
    seek_pattern();
  } else if (lp_->solve(lp_slice, interrupted_)) {
    generate_patterns();
  }
  heuristic_effort_ += packer_.effort;
  effort += 100 + std::exchange(pricing_.effort, 0) + std::exchange(packer_.effort, 0) +
            (lp_ ? std::exchange(lp_->effort, 0) : 0);
  search_effort_ += effort - before;
}

void Tree::close_node() {
  open_.pop_back();
  stage_ = Stage::fresh;
  ++closed;
}

void Tree::enter() {
  Subproblem& subproblem = open_.back().subproblem;
  ++nodes;
  effort += 30 * model_->kind_count();
  if (!subproblem.propagate(*model_)) return close_node();
  if (std::ranges::max(subproblem.open) == 0) {
    report(subproblem.loading(*model_));
    return close_node();
  }
  if (!bound_by_surrogate()) return close_node();
  if (!lp_) lp_.emplace(*model_);
  lp_->load(subproblem);
  for (ClassPattern& filled : found_) {
    if (subproblem.allows(filled.bag_class, filled.pattern)) lp_->add(std::move(filled));
  }
  found_.clear();
  stage_ = Stage::solving;
  priced_ = false;
  rounds_ = 0;
}

// False if that closes the node.
bool Tree::bound_by_surrogate() {
  auto& [subproblem, node, centre, move] = open_.back();
  const Value cutoff = threshold() - subproblem.value;
  Surrogate surrogate(*model_, subproblem, random_, interrupted_, memory_);
  effort += surrogate.advance(surrogate_nanos_a_kind * model_->kind_count(), cutoff);
  if (surrogate.bound() <= cutoff || surrogate.value() < 0) return false;
  node.bound = std::min(node.bound, subproblem.value + surrogate.bound());
  if (surrogate.value() > cutoff && may_try_heuristic()) {
    Loading loading = subproblem.loading(*model_);
    const std::vector<int> bags = subproblem.open_bags(*model_);
    packer_.split(surrogate.counts(), bags, split_nanos_a_bag * std::ssize(bags), random_, loading);
    complete(std::move(loading));
  }
  return node.bound > threshold();
}

// The LP is done with the patterns that it has. Its prices swing widely from round to round, so
// they are first drawn towards the best so far (Wentges's smoothing).
void Tree::generate_patterns() {
  Open& at = open_.back();
  const double value = static_cast<double>(at.subproblem.value) + lp_->value();
  const double gap = static_cast<double>(at.node.bound) - value;
  const double margin = std::max(value - static_cast<double>(threshold() + 1), 0.0) *
                        (at.node.decisions.empty() ? root_tailing_off : tailing_off);
  if (priced_ && (gap <= 1e-3 + margin || ++rounds_ > most_rounds_a_kind * model_->kind_count()))
    return branch();
  if (!priced_) {
    centre_bound_ = HUGE_VAL;
    priced_ = true;
    if (price(1, false)) return;
  }
  if (price(usual_smoothing, false) || price(0, false)) return;
  if (pricing_.complete() || !price(0, true)) branch();
}

// True if it closes the node, or gives the LP a pattern that pays.
bool Tree::price(double smoothing, bool thorough) {
  auto& [subproblem, node, centre, move] = open_.back();
  Prices prices = lp_->prices();
  blend(prices, centre, smoothing);
  if (smoothing == 1) std::ranges::fill(prices.classes, 0);
  pricing_.price(subproblem, prices, thorough, found_);
  if (pricing_.bound() < centre_bound_) {
    centre_bound_ = pricing_.bound();
    centre = std::move(prices);
  }
  node.bound = std::min(node.bound, subproblem.value + pricing_.whole_bound());
  bool progress = node.bound <= threshold();
  if (progress) learn(move, static_cast<double>(threshold()));
  for (ClassPattern& filled : found_) {
    if (!lp_->pays(filled)) continue;
    lp_->add(std::move(filled));
    progress = true;
  }
  found_.clear();
  return progress;
}

bool Tree::may_try_heuristic() const {
  return strategy_.heuristics && heuristic_share * heuristic_effort_ <= search_effort_;
}

// Takes the LP's patterns, the largest shares first, as far as their items last.
void Tree::round_lp() {
  const Subproblem& subproblem = open_.back().subproblem;
  Loading loading = subproblem.loading(*model_);
  Counts left = model_->unpacked_by(loading);
  Counts open = subproblem.open;
  for (const auto& [filled, share] : lp_->shares()) {
    const std::vector<int>& bags = model_->classes[filled->bag_class].bags;
    const auto is_left = [&](Portion portion) { return portion.copies <= left[portion.kind]; };
    std::int64_t& waiting = open[filled->bag_class];
    for (double rest = share; rest > 1e-3 && waiting > 0; rest -= 1) {
      if (!std::ranges::all_of(filled->pattern, is_left)) break;
      for (const auto [kind, copies] : filled->pattern) left[kind] -= copies;
      loading[bags[bags.size() - waiting--]] = filled->pattern;
    }
  }
  complete(std::move(loading));
}

void Tree::complete(Loading loading) {
  packer_.effort += 200 * model_->bag_count();
  packer_.refill(loading, random_);
  report(std::move(loading));
}

void Tree::report(Loading loading) {
  const Value value = model_->value_of(loading);
  if (value <= cutoff_) return;
  cutoff_ = value;
  best_ = std::move(loading);
}

Value Tree::bound() const {
  Value bound = -1;
  for (const Open& each : open_) bound = std::max(bound, each.node.bound);
  return bound;
}

// The deepest node is about the largest.
std::size_t Tree::open_bytes() const {
  if (idle()) return 0;
  const Open& last = open_.back();
  return open_.size() * (last.subproblem.bytes() + last.node.bytes() +
                         sizeof(double) * (model_->kind_count() + model_->class_count()));
}

void Tree::list_open(std::vector<exact::Node>& nodes) const {
  for (const Open& each : open_) {
    if (each.node.bound > threshold()) nodes.push_back(each.node);
  }
}

void Tree::shed_shallowest(std::vector<exact::Node>& nodes) {
  if (open_.size() < 2) return;
  nodes.push_back(std::move(open_.front().node));
  open_.erase(open_.begin());
}

void Tree::close() { open_.clear(); }

}  // namespace satchel::multiple
