#include "methods/exact/bags/searcher.hpp"

#include <algorithm>

namespace satchel::multiple {
namespace {

// Of the effort, where neighbourhoods have 1.
constexpr double split_share = 0.1;
constexpr double dive_share = 2;

constexpr Nanos first_split_nanos_a_bag = 50'000;  // later splits are given longer
constexpr Nanos neighbourhood_nanos = 4'000'000;   // larger changes are left to the dives
constexpr double least_neighbourhood = 4;          // in copies
constexpr double first_neighbourhood = 12;
constexpr double greatest_neighbourhood = 300;
constexpr double neighbourhood_growth = 1.08;  // after one that is settled in time
constexpr double neighbourhood_shrinkage = 0.9;
constexpr double dive_length = 2;  // in times the effort that closes its first node

}  // namespace

Searcher::Searcher(const Guide& guide, Random random)
    : guide_(guide),
      model_(guide.model),
      random_(random),
      neighbourhood_copies_(first_neighbourhood) {}

void Searcher::adopt(const Loading& loading, Value value) {
  if (value <= value_) return;
  waiting_ = loading;
  value_ = value;
}

Nanos Searcher::run(Nanos nanos) {
  Nanos spent = 0;
  while (spent < nanos && value_ < guide_.bound && !guide_.interrupted()) {
    if (!neighbourhood_ && waiting_) loading_ = *std::exchange(waiting_, std::nullopt);
    const Task task = next_task();
    const Nanos effort = task == splitting   ? split(nanos)
                         : task == repacking ? repack(nanos - spent)
                                             : dive(nanos - spent);
    tallies_[task].effort += effort;
    spent += effort;
  }
  return spent;
}

Searcher::Task Searcher::next_task() const {
  const auto due = [&](Task task) {
    const double share = task == splitting ? split_share : task == diving ? dive_share : 1;
    return static_cast<double>(tallies_[task].effort) / share;
  };
  if (value_ < 0) return splitting;
  const Task next = due(repacking) < due(splitting) ? repacking : splitting;
  return guide_.root != nullptr && due(diving) < due(next) ? diving : next;
}

void Searcher::consider(const Loading& loading, Task task) {
  const Value value = model_.value_of(loading);
  if (value <= value_) return;
  ++tallies_[task].gains;
  adopt(loading, value);
  best_ = loading;
}

// After the first it looks for other counts of the same value, which may be easier to split.
Nanos Searcher::split(Nanos nanos) {
  Packer packer(model_, guide_.interrupted);
  Counts selected = guide_.selected;
  if (tallies_[splitting].tries++ > 0) {
    Surrogate other(model_, Subproblem(model_), random_, guide_.interrupted, guide_.memory);
    packer.effort += other.advance(nanos / 10, guide_.selected_value - 1);
    if (other.value() >= guide_.selected_value) selected = other.counts();
  }
  Loading loading(model_.bag_count());
  const Nanos wanted =
      first_split_nanos_a_bag * model_.bag_count() + tallies_[splitting].effort / 8;
  packer.split(selected, consecutive(model_.bag_count()), std::min(wanted, nanos), random_,
               loading);
  packer.refill(loading, random_);
  consider(loading, splitting);
  return packer.effort;
}

Nanos Searcher::repack(Nanos nanos) {
  const Nanos before = neighbourhood_ ? neighbourhood_->effort() : 0;
  if (!neighbourhood_) {
    neighbourhood_ =
        std::make_unique<Neighbourhood>(model_, loading_, static_cast<int>(neighbourhood_copies_),
                                        guide_.prices, random_, guide_.interrupted, guide_.memory);
  }
  Neighbourhood& part = *neighbourhood_;
  while (!part.settled() && part.effort() < std::min(before + nanos, neighbourhood_nanos))
    part.step();
  const Nanos spent = part.effort() - before;
  if (!part.settled() && part.effort() < neighbourhood_nanos) return spent;
  ++tallies_[repacking].tries;
  neighbourhood_copies_ *= part.settled() ? neighbourhood_growth : neighbourhood_shrinkage;
  neighbourhood_copies_ =
      std::clamp(neighbourhood_copies_, least_neighbourhood, greatest_neighbourhood);
  if (part.improve(loading_)) consider(loading_, repacking);
  neighbourhood_.reset();
  return spent;
}

Nanos Searcher::dive(Nanos nanos) {
  const Nanos before = dive_ ? dive_->effort : 0;
  if (!dive_) {
    dive_.emplace(model_, Strategy{.dives = true}, Random(random_.next()), guide_.interrupted,
                  guide_.memory / 4);
    dive_->start_from(*guide_.root);
    dive_->open({any_count, guide_.bound, {}});
    dive_end_ = 0;
  }
  Tree& tree = *dive_;
  tree.set_cutoffs(-1, value_);
  while (!tree.idle() && tree.effort - before < nanos && !guide_.interrupted()) {
    tree.step();
    if (dive_end_ == 0 && tree.closed > 0)
      dive_end_ = static_cast<Nanos>(dive_length * static_cast<double>(tree.effort));
    if ((dive_end_ > 0 && tree.effort > dive_end_) || tree.open_bytes() > guide_.memory / 2)
      tree.close();
  }
  const Nanos spent = tree.effort - before;
  if (const auto best = tree.take_best()) consider(*best, diving);
  if (!tree.idle()) return spent;
  ++tallies_[diving].tries;
  dive_.reset();
  return spent;
}

}  // namespace satchel::multiple
