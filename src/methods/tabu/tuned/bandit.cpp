#include "methods/tabu/tuned/bandit.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace satchel::tabu {
namespace {

constexpr int hyperplane_limit = 6;      // the best solutions lie next to the LP's own count
constexpr std::size_t kept_results = 3;  // an arm is rated by the mean of these
constexpr double leader_share = 0.55;    // and the next arm gets that share of the rest, and so on

double rating(const std::vector<Value>& best) {
  return best.empty() ? -1 : std::accumulate(best.begin(), best.end(), 0.0) / std::ssize(best);
}

}  // namespace

void HyperplaneBandit::make_arms() {
  arms_.push_back({any_count});
  if (features_.near()) {
    // The likeliest count, and then those beside it by turns.
    const double likeliest = features_.lp(any_count).item_sum;
    const int centre = static_cast<int>(std::lround(likeliest));
    const int side = likeliest > centre ? 1 : -1;
    for (const int step : {0, 1, -1, 2, -2}) {
      const int count = centre + side * step;
      if (count > 0 && count < context_.problem.n) arms_.push_back({count});
    }
  } else if (features_.has_hyperplanes()) {
    const auto open = context_.relaxation.open_counts(context_.pool.incumbent(), hyperplane_limit);
    for (const int count : open.counts) arms_.push_back({count});
  }
}

bool HyperplaneBandit::is_open(int count) const {
  if (count == any_count) return !features_.near();
  return !features_.has_hyperplanes() ||
         context_.relaxation.hyperplane(count).bound > context_.pool.incumbent();
}

int HyperplaneBandit::choose(Random& random) {
  if (arms_.empty()) make_arms();
  std::vector<Arm*> open;
  for (Arm& arm : arms_) {
    if (is_open(arm.count)) open.push_back(&arm);
  }
  if (open.empty()) open.push_back(&arms_.front());
  auto pick = std::ranges::find_if(open, [](Arm* arm) { return arm->chosen == 0; });
  if (pick == open.end()) {
    std::ranges::stable_sort(open,
                             [](Arm* a, Arm* b) { return rating(a->best) > rating(b->best); });
    std::size_t place = 0;
    while (!random.chance(leader_share)) ++place;
    pick = open.begin() + static_cast<std::ptrdiff_t>(place % open.size());
  }
  return (*pick)->count;
}

void HyperplaneBandit::note_start(int count) {
  for (Arm& arm : arms_) arm.chosen += arm.count == count ? 1 : 0;
}

void HyperplaneBandit::learn(int count, Value value) {
  if (arms_.empty()) make_arms();
  for (Arm& arm : arms_) {
    if (arm.count != count) continue;
    arm.best.insert(std::upper_bound(arm.best.begin(), arm.best.end(), value, std::greater()),
                    value);
    if (arm.best.size() > kept_results) arm.best.pop_back();
  }
}

Table HyperplaneBandit::record() const {
  Table table{"tabu/hyperplanes", {"count", "walks", "best"}};
  for (const Arm& arm : arms_) {
    table.add_row({arm.count, arm.chosen, arm.best.empty() ? Value{-1} : arm.best.front()});
  }
  return table;
}

}  // namespace satchel::tabu
