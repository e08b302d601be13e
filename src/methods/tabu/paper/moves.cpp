#include "methods/tabu/paper/moves.hpp"

#include <algorithm>
#include <utility>

#include "bounds/greedy.hpp"
#include "search/core.hpp"

namespace satchel::tabu {
namespace {

// A diversification forces up to this many items. Most items of a large problem are
// frequent or rare, and forcing them all would throw the whole solution away.
constexpr int most_forced = 6;

std::vector<int> shuffled_items(int count, Random& random, const StopCheck& check) {
  std::vector<int> items = consecutive(count);
  random.shuffle(items, check);
  return items;
}

}  // namespace

PaperMoves::PaperMoves(const Problem& problem, StopCheck check)
    : problem_(problem),
      check_(std::move(check)),
      adding_order_(order_by_efficiency(problem, rough_prices(problem, check_), check_)),
      total_order_(order_by_efficiency(problem, {std::vector<double>(problem.m, 1)}, check_)) {}

int PaperMoves::heaviest_in_tightest_row(const Packing& packing, const TabuList& tabu) const {
  const auto& slack = packing.slack();
  const auto row = static_cast<int>(std::min_element(slack.begin(), slack.end()) - slack.begin());
  int heaviest = -1;
  double greatest = -1;
  check_.loop(problem_.n, 1, [&](int item) {
    if (!packing.has(item) || tabu.holds(item)) return;
    const double ratio = static_cast<double>(problem_.weight(row, item)) /
                         static_cast<double>(problem_.profit[item]);
    if (ratio > greatest) {
      greatest = ratio;
      heaviest = item;
    }
  });
  return heaviest;
}

void PaperMoves::move(Packing& packing, TabuList& tabu, int drops, int tenure, Value best) const {
  for (; drops > 0; --drops) {
    const int item = heaviest_in_tightest_row(packing, tabu);
    if (item < 0) break;
    packing.remove(item);
    tabu.hold(item, tenure);
  }
  check_.loop(problem_.n, problem_.m, [&](int place) {
    const int item = adding_order_[place];
    if (packing.has(item) || !packing.fits(item)) return;
    if (tabu.holds(item) && packing.value() + problem_.profit[item] <= best) return;
    packing.add(item);
    tabu.hold(item, tenure);
  });
  tabu.tick();
}

void PaperMoves::exchange(Packing& packing, int item) const {
  packing.remove(item);
  int chosen = item;
  check_.loop(problem_.n, problem_.m, [&](int other) {
    if (problem_.profit[other] > problem_.profit[chosen] && !packing.has(other) &&
        packing.fits(other)) {
      chosen = other;
    }
  });
  packing.add(chosen);
  if (chosen != item) packing.fill(adding_order_, check_);
}

// Each item is passed over half the time, or every oscillation from a solution would be the same.
void PaperMoves::oscillate(Packing& packing, int depth, Random& random) const {
  for (auto item = adding_order_.begin(); item != adding_order_.end() && depth > 0; ++item) {
    if (packing.has(*item) || random.chance(0.5)) continue;
    packing.add(*item);
    --depth;
  }
  repair(packing, total_order_, check_);
}

void PaperMoves::diversify(Packing& packing, TabuList& tabu,
                           const std::vector<std::int64_t>& times_packed, std::int64_t moves,
                           double rare, int tenure, Random& random) const {
  tabu = TabuList(problem_.n);
  const double seldom = rare * static_cast<double>(moves);
  const int most = random.between(1, most_forced);
  int outs = random.between(0, most);
  int ins = most - outs;
  std::vector<int> priority;  // for the repair: the forced items first, then by efficiency
  for (const int item : shuffled_items(problem_.n, random, check_)) {
    if (outs + ins == 0) break;
    const std::int64_t times_otherwise =
        packing.has(item) ? moves - times_packed[item] : times_packed[item];
    int& left = packing.has(item) ? outs : ins;
    if (left == 0 || static_cast<double>(times_otherwise) >= seldom) continue;
    --left;
    tabu.hold(item, tenure);
    if (packing.has(item)) {
      packing.remove(item);
    } else {
      packing.add(item);
      priority.push_back(item);
    }
  }
  check_.loop(problem_.n, 1, [&](int place) {
    if (!tabu.holds(adding_order_[place])) priority.push_back(adding_order_[place]);
  });
  repair(packing, priority, check_);
}

Solution random_solution(const Problem& problem, Random& random, const StopCheck& check) {
  Packing packing(problem);
  packing.fill(shuffled_items(problem.n, random, check), check);
  return packing.solution();
}

}  // namespace satchel::tabu
