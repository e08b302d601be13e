#include "bounds/sparse/proximal.hpp"

#include <algorithm>
#include <cmath>

#include "bounds/sparse/scaled_rows.hpp"

namespace satchel {
namespace {

// The pull on an item over its whole range is its profit, and this share of the mean profit.
constexpr double even_pull = 0.2;
constexpr double clipped_weight = 0.2;  // of an item beyond its limits, in a row's curvature
constexpr int sweeps_a_centre = 2;
constexpr std::size_t entries_between_checks = 1 << 20;

}  // namespace

// Counts are shares of their ranges here. An item's `wish` is its share before the limits clip it.
ProximalPoint approach_lp(const GeneralProblem& problem, int sweeps,
                          const std::function<bool()>& interrupted) {
  ScaledRows matrix(problem);
  matrix.columns = {};
  ScaledRows::Lists& rows = matrix.rows;
  for (std::size_t entry = 0; entry < rows.index.size(); ++entry)
    rows.weight[entry] *= static_cast<double>(problem.most[rows.index[entry]]);
  const auto gain = [&](int item) {
    return static_cast<double>(problem.profit[item]) * static_cast<double>(problem.most[item]);
  };
  double mean = 1e-3;
  for (int item = 0; item < problem.n; ++item) mean += std::abs(gain(item)) / problem.n;
  struct Item {
    double wish;
    double give;  // what a unit of profit adds to the wish
  };
  std::vector<Item> items(problem.n);
  for (int item = 0; item < problem.n; ++item) {
    const double give = 1 / (std::abs(gain(item)) + even_pull * mean);
    items[item] = {give * gain(item), give};
  }
  std::vector<double> centre(problem.n);
  std::vector<double> duals(matrix.count());
  std::size_t entries_read = 0;
  for (int sweep = 1; sweep <= sweeps; ++sweep) {
    for (int row = 0; row < matrix.count(); ++row) {
      const int first = rows.start[row];
      const int end = rows.start[row + 1];
      double overload = -matrix.capacity[row];
      double curvature = 1e-300;
      for (int entry = first; entry < end; ++entry) {
        const auto [wish, give] = items[rows.index[entry]];
        const double share = std::min(std::max(wish, 0.0), 1.0);
        const double weight = rows.weight[entry];
        overload += weight * share;
        curvature += weight * weight * give * (share == wish ? 1 : clipped_weight);
      }
      double step = overload / curvature;
      if (row >= matrix.groups) step = std::max(step, -duals[row]);
      if (step == 0) continue;
      duals[row] += step;
      for (int entry = first; entry < end; ++entry) {
        Item& item = items[rows.index[entry]];
        item.wish -= step * rows.weight[entry] * item.give;
      }
    }
    for (int item = 0; item < problem.n && (sweep % sweeps_a_centre == 0 || sweep == sweeps);
         ++item) {
      const double share = std::clamp(items[item].wish, 0.0, 1.0);
      items[item].wish += share - std::exchange(centre[item], share);
    }
    entries_read += rows.index.size();
    if (entries_read < entries_between_checks) continue;
    entries_read = 0;
    if (interrupted()) break;
  }

  ProximalPoint point{std::vector<double>(problem.m), std::move(centre)};
  for (int row = 0; row < problem.m; ++row)
    point.prices[row] = duals[matrix.groups + row] * matrix.scale[matrix.groups + row];
  for (int item = 0; item < problem.n; ++item)
    point.counts[item] *= static_cast<double>(problem.most[item]);
  return point;
}

}  // namespace satchel
