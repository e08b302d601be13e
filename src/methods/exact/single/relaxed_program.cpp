#include "methods/exact/single/relaxed_program.hpp"

#include <algorithm>

#include "methods/exact/single/coarsen.hpp"

namespace satchel::single {
namespace {

constexpr std::size_t least_stride = 4;  // pruning more often costs more than it saves
constexpr std::size_t overgrowth = 2;    // between stored lists, a list may grow to so many widths
constexpr std::size_t true_share = 4;    // a quarter of the width finds solutions as good
constexpr int last_sweeps = 6;           // at the greatest width; more seldom gain anything

// Half of the memory is for two sets of stored lists, and a quarter each for the list at work and
// for its history.
std::size_t widest(const ProgramLimits& limits) {
  const std::size_t bytes = ParetoList<State>::bytes_per_entry + 4 * sizeof(Value);
  const auto states = std::min<std::uint64_t>(limits.states, limits.memory / 4 / bytes);
  return std::max<std::size_t>(states / overgrowth, 1);
}

// Each has its place in two sets of stored lists. So few that they take no memory worth counting
// are always allowed.
std::size_t most_open_items(const ProgramLimits& limits) {
  constexpr std::uint64_t bytes_each = 256;
  return std::max<std::uint64_t>(limits.memory / bytes_each, 1 << 15);
}

}  // namespace

RelaxedProgram::RelaxedProgram(const Problem& problem, const ProgramLimits& limits, Value incumbent)
    : open_(reduce(problem, incumbent, most_open_items(limits), limits.check)),
      memory_(limits.memory),
      max_width_(widest(limits)),
      width_(std::min(limits.first_width, max_width_)),
      guide_(open_.items.size() + 1) {
  incumbent_ = incumbent;
  stalled_ = open_.too_large;
  if (stalled_) return;
  set_base(open_.packed);
  if (open_.profit > incumbent) improve(open_.profit, {});
  if (open_.items.empty()) tighten(open_.profit);
  guide_.back() = {{0, 0}};
  begin_relaxed_sweep();
}

void RelaxedProgram::step(Steps budget) {
  ++steps_;
  relaxed_ ? step_relaxed(budget) : step_true(budget);
}

// Goes on with the merge of the next item; true once it is done.
template <class Entry>
bool RelaxedProgram::take_item(ParetoList<Entry>& list, Entry move, Steps budget) {
  if (!list.merging()) list.begin_merge(move, open_.room);
  steps_ += static_cast<Steps>(list.merge(budget, [](const Entry&) { return true; }));
  if (list.merging()) return false;
  longest_list_ = std::max(longest_list_, list.size());
  surplus_ahead_ -= std::max<Wide>(open_.price.surplus(move.profit, move.weight), 0);
  ++swept_;
  return true;
}

// Drops the entries that cannot come to a better solution, by the price or by the guide.
template <class Entry>
void RelaxedProgram::prune(ParetoList<Entry>& list) {
  const std::span<const Point> guide = guide_[swept_];
  const auto entries = list.entries();
  const Value target = to_beat();
  const Price price = open_.price;
  const Wide ahead = surplus_ahead_ - price.surplus(0, open_.room);
  const bool sparse = entries.size() * 16 < guide.size();
  reach_.resize(entries.size());
  Value best = -1;
  std::size_t kept = 0;
  std::size_t fitting = guide.size();
  for (const Entry entry : entries) {
    const Wide priced = (ahead + price.surplus(entry.profit, entry.weight)) >> (price.places & 63);
    auto reach = static_cast<Value>(std::min<Wide>(priced, max_total));
    if (!guide.empty()) {
      const Weight room = open_.room - entry.weight;
      if (room < guide.front().weight) break;
      if (sparse) fitting = count_within(guide, room);
      while (guide[fitting - 1].weight > room) --fitting;
      reach = std::min(reach, entry.profit + guide[fitting - 1].profit);
    }
    best = std::max(best, reach);
    entries[kept] = entry;
    reach_[kept] = reach;
    kept += reach > target ? 1 : 0;
  }
  list.truncate(kept);
  steps_ += std::ssize(entries) * (sparse ? 8 : 2);
  tighten(Wide{open_.profit} + std::max(best, lost_));
}

void RelaxedProgram::rewind() {
  swept_ = 0;
  lost_ = -1;
  surplus_ahead_ = 0;
  for (const Item& item : open_.items) {
    surplus_ahead_ += std::max<Wide>(open_.price.surplus(item.profit, item.weight), 0);
  }
}

void RelaxedProgram::begin_relaxed_sweep() {
  true_.reset();
  history_.reset();
  relaxed_.emplace(Point{0, 0});
  rewind();
  stored_.assign(guide_.size(), {});
  stored_.front() = {{0, 0}};
  const std::uint64_t lists = std::max<std::uint64_t>(memory_ / 4 / (width_ * sizeof(Point)), 1);
  stride_ = std::max<std::size_t>(least_stride, open_.items.size() / lists + 1);
}

void RelaxedProgram::step_relaxed(Steps budget) {
  ParetoList<Point>& list = *relaxed_;
  const Item& item = open_.items[swept_];
  if (!take_item(list, {item.weight, item.profit}, budget)) return;
  if (!guide_[swept_].empty() || list.size() > overgrowth * width_) prune(list);
  if (ended()) return;
  guide_[swept_] = std::vector<Point>();
  const bool store = swept_ % stride_ == 0;
  if (store || list.size() > overgrowth * width_) {
    steps_ += static_cast<Steps>(list.size());
    merge_cells(list, width_);
  }
  if (store) stored_[swept_].assign(list.entries().begin(), list.entries().end());
  if (swept_ == open_.items.size()) begin_true_sweep();
}

void RelaxedProgram::begin_true_sweep() {
  relaxed_.reset();
  guide_ = std::move(stored_);
  std::reverse(guide_.begin(), guide_.end());
  std::reverse(open_.items.begin(), open_.items.end());
  true_.emplace(State{});
  history_.emplace(memory_ / 4);
  rewind();
}

void RelaxedProgram::step_true(Steps budget) {
  ParetoList<State>& list = *true_;
  const Item& item = open_.items[swept_];
  State move{item.weight, item.profit, 0, 0};
  if (!list.merging()) {
    if (!history_->make_room(list.entries())) return end_true_sweep();
    move.past = history_->add_stage(item.index);
  }
  if (!take_item(list, move, budget)) return;
  // At the greatest width, this sweep may be the proof that no wider one can give.
  const std::size_t width = width_ == max_width_ ? width_ : width_ / true_share + 1;
  if (guide_[swept_].empty() && list.size() <= overgrowth * width) return;
  prune(list);
  if (swept_ == open_.items.size() || list.size() == 0) return end_true_sweep();
  steps_ += static_cast<Steps>(list.size());
  lost_ = std::max(lost_, thin_cells(list, reach_, open_.price, width));
}

void RelaxedProgram::end_true_sweep() {
  const auto states = true_->entries();
  if (!states.empty() && states.back().profit > to_beat()) {
    improve(open_.profit + states.back().profit, history_->flips(states.back()));
  }
  stalled_ = width_ == max_width_ && ++sweeps_at_max_width_ == last_sweeps;
  width_ = std::min(2 * width_, max_width_);
  begin_relaxed_sweep();
}

}  // namespace satchel::single
