#include "bounds/sparse/cuts.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "model/random.hpp"

namespace satchel {

std::vector<Cut> deepest_cuts(const GeneralProblem& problem, std::span<const double> x, int most,
                              std::int64_t& effort) {
  constexpr double least_cut_depth = 0.005;
  std::vector<Cut> found;
  find_clique_cuts(problem, x, found, effort);
  find_cover_cuts(problem, x, found, effort);
  std::vector<std::pair<double, int>> depths;
  std::set<std::uint64_t> seen;
  for (int index = 0; index < std::ssize(found); ++index) {
    Cut& cut = found[index];
    std::ranges::sort(cut.entries, {}, &SparseLists::Entry::index);
    auto overload = static_cast<double>(-cut.capacity);
    double squares = 0;
    auto hash = static_cast<std::uint64_t>(cut.capacity);
    for (const auto [item, weight] : cut.entries) {
      overload += static_cast<double>(weight) * x[item];
      squares += static_cast<double>(weight * weight);
      hash = mix_bits(hash + item) + weight;
    }
    const double depth = overload / std::sqrt(squares);
    if (depth > least_cut_depth && seen.insert(hash).second) depths.emplace_back(-depth, index);
    effort += 30 * std::ssize(cut.entries);
  }
  std::ranges::sort(depths);
  depths.resize(std::min<std::size_t>(depths.size(), most));
  std::vector<Cut> cuts;
  cuts.reserve(depths.size());
  for (const auto& [depth, index] : depths) cuts.push_back(std::move(found[index]));
  return cuts;
}

GeneralProblem with_cuts(const GeneralProblem& problem, std::span<const Cut> cuts) {
  GeneralProblem draft{problem.profit,   problem.offset, problem.most, problem.group_start, {},
                       problem.capacity, problem.admits};
  SparseLists rows = problem.rows;
  for (const Cut& cut : cuts) {
    for (const auto [item, weight] : cut.entries) rows.add(item, weight);
    rows.end_list();
    draft.capacity.push_back(cut.capacity);
  }
  draft.columns = rows.transposed(problem.n);
  return normalised(std::move(draft));
}

}  // namespace satchel
