#include "methods/tabu/paper/master_policy.hpp"

#include <algorithm>
#include <utility>

#include "methods/tabu/paper/moves.hpp"
#include "methods/tabu/paper/parameters.hpp"
#include "methods/tabu/parameters.hpp"

namespace satchel::tabu {
namespace {

constexpr int alpha_cycle = 10;  // rounds in which α climbs to 1: diversify, then intensify

double mean_distance(const std::vector<Solution>& solutions) {
  double sum = 0;
  int pairs = 0;
  for (std::size_t first = 0; first < solutions.size(); ++first) {
    for (std::size_t second = 0; second < first; ++second, ++pairs) {
      sum += hamming_distance(solutions[first], solutions[second]);
    }
  }
  return pairs == 0 ? 0 : sum / pairs;
}

}  // namespace

Strategy draw_paper_strategy(const Settings& settings, Random& random) {
  return {.tenure = draw_tenure(settings, random),
          .drops = random.between(1, settings.integer(greatest_drops)),
          .patience = random.between(1, settings.integer(greatest_patience))};
}

// Each number is drawn anew between its old value and the end of its range.
Strategy revise_strategy(const Report& report, const Settings& settings, Random& random) {
  const bool roam = mean_distance(report.found) <= settings.real(close_distance);
  const auto shifted = [&](int old, const Parameter& greatest, bool up) {
    const int most = settings.integer(greatest);
    return up ? random.between(std::min(old + 1, most), most)
              : random.between(std::min(1, most), std::min(std::max(old - 1, 1), most));
  };
  const Strategy& old = report.strategy;
  return {.tenure = shifted(old.tenure, greatest_tenure, roam),
          .drops = shifted(old.drops, greatest_drops, roam),
          .patience = shifted(old.patience, greatest_patience, !roam)};
}

Solution PaperStarts::next(const Report& report, int round, const RoleContext& context,
                           Random& random) {
  const Settings& settings = context.settings;
  if (mode_of(settings) < Mode::shared) return {};
  const double least = settings.real(least_alpha);
  const double alpha = least + (1 - least) * (round % alpha_cycle) / (alpha_cycle - 1);
  const Solution& own = report.found.back();
  const Solution& best = context.pool.best();
  const bool lags = static_cast<double>(own.value) < alpha * static_cast<double>(best.value);
  const Solution& start = lags ? best : own;

  repeats_ = start == last_ ? repeats_ + 1 : 0;
  last_ = repeats_ < settings.integer(stale_rounds)
              ? start
              : random_solution(context.problem, random, context.check);
  return last_;
}

Round::Reports Round::add(int member, Report report) {
  auto& reports = held_[member];
  reports.push_back(std::move(report));
  if (std::ssize(reports) < reports.back().slaves) return {};
  // The order of arrival must not steer the master's random numbers.
  std::ranges::sort(reports, [](const Report& a, const Report& b) { return a.slave < b.slave; });
  if (++complete_members_ < members_) return {};
  complete_members_ = 0;
  return std::exchange(held_, {});
}

}  // namespace satchel::tabu
