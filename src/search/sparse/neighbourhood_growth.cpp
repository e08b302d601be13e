// Chooses a neighbourhood's items. An item is of use only if it can move, so each that is drawn
// brings along those that make room for it.
#include <algorithm>
#include <bit>
#include <cmath>

#include "search/sparse/neighbourhood.hpp"

namespace satchel {
namespace {

constexpr double releaser_chance = 0.3;   // of each in turn, the cheapest first
constexpr std::size_t guided_factor = 2;  // on the size: differences are quick to settle
constexpr int draws_an_item = 6;  // before the seed's part of the problem is taken to be used up
constexpr int rivals_compared = 3;
constexpr std::size_t most_row_entries_read = 300;  // of the cheapest, in search of riders
constexpr double rider_noise = 0.8;

}  // namespace

// The way in which it can move; 0 for both.
int NeighbourhoodMaker::direction_of(int item) const {
  const std::int64_t count = (*point_)[item];
  return count == 0 ? 1 : count == problem_.most[item] ? -1 : 0;
}

double NeighbourhoodMaker::cost_of(int item) const {
  const int group = problem_.group_of[item];
  if (group != no_group) return order_.reduced[point_->chosen(group)] - order_.reduced[item];
  return -direction_of(item) * static_cast<double>(order_.reduced[item]);
}

bool NeighbourhoodMaker::fits(int item) {
  const int direction = direction_of(item);
  const auto column = problem_.columns[item];
  const auto misfit = std::ranges::find_if(column, [&](const SparseLists::Entry& entry) {
    return direction * entry.weight > std::max<Weight>(room(entry.index), 0);
  });
  effort += 8 + 2 * (misfit - column.begin());
  return misfit == column.end();
}

// Not the chosen one.
int NeighbourhoodMaker::draw_rival(int group, Random& random) {
  const int first = problem_.group_start[group];
  int best = -1;
  for (int draw = 0; draw < rivals_compared; ++draw) {
    int rival = random.between(first, problem_.group_start[group + 1] - 2);
    rival += rival >= point_->chosen(group) ? 1 : 0;
    if (best < 0 || order_.reduced[rival] > order_.reduced[best]) best = rival;
  }
  return best;
}

// A wide range is freed for a random reach around the point. An option brings its group's chosen
// one, the chosen one a rival, and both the option of choosing none.
void NeighbourhoodMaker::enlist(int item, Random& random) {
  if (is_free(item)) return;
  const auto bits =
      static_cast<int>(std::bit_width(static_cast<std::uint64_t>(problem_.most[item])));
  free(item, bits == 1 ? 1 : std::int64_t{1} << random.between(1, bits));
  const int group = problem_.group_of[item];
  if (group == no_group) return;
  const int last = problem_.group_start[group + 1] - 1;
  for (const int other :
       {item == point_->chosen(group) ? draw_rival(group, random) : point_->chosen(group),
        problem_.columns[last].empty() ? last : item}) {
    if (!is_free(other)) free(other, 1);
  }
}

// A held item that could lighten the row; -1 if there is none.
int NeighbourhoodMaker::draw_releaser(int row, Random& random) {
  int found = -1;
  for (const auto [item, weight] : order_.rows[row]) {
    ++effort;
    if ((*point_)[item] == (weight > 0 ? 0 : problem_.most[item]) || is_free(item)) continue;
    found = item;
    if (problem_.is_rule[row] != 0 || random.chance(releaser_chance)) break;
  }
  return found;
}

void NeighbourhoodMaker::make_room(std::size_t most_items, Random& random) {
  for (; given_room_ < freed_.size() && freed_.size() < most_items; ++given_room_) {
    const int item = freed_[given_room_];
    const int direction = direction_of(item);
    for (const auto [row, weight] : problem_.columns[item]) {
      while (direction * weight > room(row) && freed_.size() < most_items) {
        const int releaser = draw_releaser(row, random);
        if (releaser < 0) break;
        enlist(releaser, random);
      }
    }
  }
}

// Breadth first, so that what is freed of the difference hangs together.
void NeighbourhoodMaker::follow_guide(const Point& guide, std::size_t most_items, Random& random) {
  const auto differs = [&](int item) { return guide[item] != (*point_)[item]; };
  std::vector<int> long_rows;
  const auto free_differences_in = [&](int row) {
    for (const auto [item, weight] : problem_.rows[row]) {
      if (freed_.size() < most_items && differs(item)) enlist(item, random);
    }
    effort += 2 * std::ssize(problem_.rows[row]);
  };
  std::size_t next_item = 0;
  for (std::size_t next_row = 0; freed_.size() < most_items;) {
    if (next_item < freed_.size()) {
      const int group = problem_.group_of[freed_[next_item++]];
      if (group != no_group) enlist(guide.chosen(group), random);
    } else if (next_row < touched_.size()) {
      const int row = touched_[next_row++];
      if (4 * std::ssize(problem_.rows[row]) > problem_.n) {
        long_rows.push_back(row);
      } else {
        free_differences_in(row);
      }
    } else if (!long_rows.empty()) {
      free_differences_in(long_rows.back());
      long_rows.pop_back();
    } else {
      break;
    }
  }
}

void NeighbourhoodMaker::add_riders(std::size_t count, Random& random) {
  std::vector<int> candidates;
  for (std::size_t place = 0; place < touched_.size() && count > 0; ++place) {
    const int row = touched_[place];
    if (released_[row] == 0) continue;
    const auto entries = order_.rows[row];
    for (const auto [item, weight] :
         entries.first(std::min(entries.size(), most_row_entries_read))) {
      if (!is_free(item) && direction_of(item) * weight > 0 && fits(item))
        candidates.push_back(item);
    }
    effort += 3 * std::ssize(entries.first(std::min(entries.size(), most_row_entries_read)));
  }
  std::ranges::sort(candidates);
  candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());
  std::vector<std::pair<double, int>> riders;
  riders.reserve(candidates.size());
  for (const int item : candidates)
    riders.emplace_back(cost_of(item) * random.uniform(1 - rider_noise, 1 + rider_noise), item);
  std::ranges::sort(riders);
  riders.resize(std::min(riders.size(), count));
  for (const auto& [cost, item] : riders) enlist(item, random);
  effort += 100 * std::ssize(candidates);
}

Subproblem NeighbourhoodMaker::around(const Point& point, int seed, const NeighbourhoodPlan& plan,
                                      Random& random) {
  point_ = &point;
  const auto wanted = static_cast<std::size_t>(std::min(plan.items, problem_.n));
  enlist(seed, random);
  if (plan.guide != nullptr) follow_guide(*plan.guide, guided_factor * wanted, random);
  make_room(2 * wanted, random);
  for (std::size_t draws = 1, misses = 0; freed_.size() < wanted && draws < draws_an_item * wanted;
       ++draws) {
    const int from = freed_[random.below(freed_.size())];
    const auto column = problem_.columns[from];
    const int group = problem_.group_of[from];
    const std::size_t way =
        random.below(column.size() + (group != no_group || column.empty() ? 1 : 0));
    int item = 0;
    if (misses > draws_an_item + freed_.size() / 2 || (column.empty() && group == no_group)) {
      item = order_.draw_item(plan.greed, random);
    } else if (way == column.size()) {
      item = draw_rival(group, random);
    } else {
      const auto entries = order_.rows[column[way].index];
      const double share = std::pow(random.uniform(), plan.greed);
      item = entries[static_cast<std::size_t>(share * static_cast<double>(entries.size()))].index;
    }
    misses = is_free(item) ? misses + 1 : 0;
    enlist(item, random);
    make_room(2 * wanted, random);
    effort += 60;
  }
  add_riders(static_cast<std::size_t>(plan.riders * static_cast<double>(wanted)), random);
  Subproblem small = take();
  small.seed = seed;
  return small;
}

}  // namespace satchel
