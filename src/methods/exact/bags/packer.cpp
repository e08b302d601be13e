#include "methods/exact/bags/packer.hpp"

#include <algorithm>
#include <array>

namespace satchel::multiple {
namespace {

// The nodes that the search of one bag may take.
constexpr int first_fill_nodes = 2000;
constexpr int repack_nodes = 300;
constexpr int refill_nodes = 300;
constexpr std::ptrdiff_t most_tried_leftovers = 6;  // in one repacking

}  // namespace

Value Packer::fill(int bag, const std::vector<Value>& worth, int nodes, Pattern& candidates,
                   Pattern& taken) {
  const int count = static_cast<int>(candidates.size());
  worth_after_.assign(count + 1, 0);
  ratios_.resize(count);
  for (int place = count - 1; place >= 0; --place) {
    const auto [kind, copies] = candidates[place];
    worth_after_[place] = worth_after_[place + 1] + worth[kind] * copies;
    ratios_[place] =
        static_cast<double>(worth[kind]) / std::max(static_cast<double>(model_.size[kind]), 1e-9);
  }
  std::array<Weight, max_bag_resources> rooms{};
  std::ranges::copy(model_.capacities_of(bag), rooms.begin());
  Weight room = model_.room_of(bag);
  Value value = 0;
  Value best = -1;
  const auto shift = [&](int place, std::int64_t copies) {
    const int kind = candidates[place].kind;
    model_.occupy(rooms, kind, copies);
    room -= model_.size[kind] * copies;
    value += worth[kind] * copies;
  };
  path_.clear();
  std::int64_t steps = 0;
  const std::int64_t most_steps = Nanos{4} * nodes + 8 * count;
  for (int place = 0; steps < most_steps;) {
    for (; place < count && value + worth_after_[place] > best; ++place, ++steps) {
      if (model_.size[candidates[place].kind] > room) continue;
      if (static_cast<double>(room) * ratios_[place] < static_cast<double>(best - value) + 0.5)
        break;
      const auto copies = model_.fitting(candidates[place].kind, rooms, candidates[place].copies);
      if (copies == 0) continue;
      shift(place, copies);
      path_.push_back({place, copies});
    }
    if (value > best) std::tie(best, best_) = std::tie(value, path_);
    if (path_.empty()) break;
    place = path_.back().place + 1;
    shift(place - 1, -1);
    if (--path_.back().copies == 0) path_.pop_back();
    steps += 2;
  }
  effort += 60 + 8 * count + 5 * steps;
  taken.clear();
  for (const auto [place, copies] : best_) {
    taken.push_back({candidates[place].kind, copies});
    candidates[place].copies -= copies;
  }
  std::erase_if(candidates, [](Portion portion) { return portion.copies == 0; });
  return best;
}

// The first bag is filled as well as it can be, so that the free room gathers in the second.
void Packer::repack(int first, int second, Loading& loading, Pattern& rest, Random& random) {
  random.shuffle(rest);
  const auto tried = rest.end() - std::min(std::ssize(rest), most_tried_leftovers);
  candidates_.assign(tried, rest.end());
  for (const int bag : {first, second})
    candidates_.insert(candidates_.end(), loading[bag].begin(), loading[bag].end());
  random.shuffle(candidates_);
  if (random.chance(0.5)) {
    std::ranges::stable_sort(candidates_, std::greater(),
                             [&](Portion portion) { return model_.size[portion.kind]; });
  }
  effort += 100 + 25 * std::ssize(candidates_) + 3 * std::ssize(rest);
  const auto merit = [&](Weight in_first, Weight in_second) {
    return std::pair(in_first + in_second, std::max(in_first - model_.room_of(first),
                                                    in_second - model_.room_of(second)));
  };
  const Weight in_first = fill(first, model_.size, repack_nodes, candidates_, first_);
  const Weight in_second = fill(second, model_.size, repack_nodes, candidates_, second_);
  if (merit(in_first, in_second) <
      merit(model_.size_of(loading[first]), model_.size_of(loading[second])))
    return;
  loading[first].swap(first_);
  loading[second].swap(second_);
  rest.erase(tried, rest.end());
  rest.insert(rest.end(), candidates_.begin(), candidates_.end());
}

void Packer::split(const Counts& selected, std::vector<int> open, Nanos nanos, Random& random,
                   Loading& loading) {
  Pattern rest;
  for (int kind = 0; kind < model_.kind_count(); ++kind) {
    if (selected[kind] > 0) rest.push_back({kind, selected[kind]});
  }
  std::ranges::stable_sort(rest, std::greater(),
                           [&](Portion portion) { return model_.size[portion.kind]; });
  random.shuffle(open);
  const Nanos end = effort + nanos;
  for (const int bag : open) {
    if (!interrupted_()) fill(bag, model_.size, first_fill_nodes, rest, loading[bag]);
  }

  const auto count = static_cast<int>(open.size());
  const auto has_room = [&](int bag) { return model_.size_of(loading[bag]) < model_.room_of(bag); };
  while (!rest.empty() && count > 1 && effort < end) {
    int loose = random.below(count);
    for (int draws = 0; draws < count && !has_room(open[loose]); ++draws, effort += 15)
      loose = random.below(count);
    const int other = (loose + random.between(1, count - 1)) % count;
    const bool loose_first = random.chance(0.5);
    repack(open[loose_first ? loose : other], open[loose_first ? other : loose], loading, rest,
           random);
  }
  for (const int bag : open) sort_by_kind(loading[bag]);
}

void Packer::refill(Loading& loading, Random& random) {
  Counts left = model_.unpacked_by(loading);
  std::vector<int> bags = consecutive(model_.bag_count());
  random.shuffle(bags);
  for (const int bag : bags) {
    Pattern& own = loading[bag];
    if ((model_.size_of(own) == model_.room_of(bag) && !own.empty()) || interrupted_()) continue;
    for (const auto [kind, copies] : own) left[kind] += copies;
    candidates_.clear();
    for (const int kind : model_.by_ratio) {
      if (left[kind] > 0) candidates_.push_back({kind, left[kind]});
    }
    effort += 2 * model_.kind_count();
    if (fill(bag, model_.profit, refill_nodes, candidates_, first_) > model_.value_of(own)) {
      own.swap(first_);
      sort_by_kind(own);
    }
    for (const auto [kind, copies] : own) left[kind] -= copies;
  }
}

}  // namespace satchel::multiple
