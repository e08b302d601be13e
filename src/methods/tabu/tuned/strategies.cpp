#include "methods/tabu/tuned/strategies.hpp"

#include <algorithm>
#include <cmath>

#include "methods/tabu/parameters.hpp"
#include "simd/near_scan.hpp"

namespace satchel::tabu {
namespace {

// In sparse rows few items compete with each other, so many more must move, and dearer ones.
constexpr double sparse_core_factor = 2;
constexpr double sparse_weight_factor = 0.1;

// The near walk's core grows with the root of rows × items: past this product of the two, beyond
// the setting, and only up to this many items.
constexpr double near_core_area = 9000;
constexpr double near_core_items = 2500;
// The near walk steers its own margin, which lets it do with gentler prices.
constexpr double near_penalty = 0.7;
// Its weight on reduced costs is fitted to generated problems, as a power of their roughness.
constexpr double near_weight = 0.017;
constexpr double roughness_power = 0.7;

int draw_tenure(const Settings& settings, Random& random) {
  const int greatest = settings.integer(greatest_tenure);
  return random.between(std::min(greatest, 1), greatest);
}

// Few rows favour small cores and much reduced_cost_weight, and many rows the reverse: the draws
// span both.
Strategy draw_swap_strategy(const RoleContext& context, bool sparse, Random& random) {
  const Settings& settings = context.settings;
  // At the default these sizes fill one or two of the widest vectors, or most of them.
  constexpr double core_shares[] = {0.375, 0.5, 0.5, 0.75, 1};
  const double share = core_shares[random.below(std::size(core_shares))];
  return {.tenure = draw_tenure(settings, random),
          .core_size = static_cast<int>(share * greatest_core(context.problem.m, settings, sparse)),
          .noise = settings.real(core_noise) * random.uniform(0.3, 1),
          .penalty = settings.real(overload_penalty) * random.uniform(0.6, 1.5),
          .reduced_cost_weight = settings.real(reduced_cost_weight) *
                                 (sparse ? sparse_weight_factor : share) *
                                 random.uniform(0.2, 1.8)};
}

Strategy draw_near_strategy(const RoleContext& context, double roughness, Random& random) {
  const Settings& settings = context.settings;
  const double area = context.problem.m * std::min<double>(context.problem.n, near_core_items);
  const double size = settings.real(core_size) * std::sqrt(std::max(area / near_core_area, 1.0));
  const double tiles = std::round(size * random.uniform(0.8, 1.25) / simd::near_tile);
  const double penalty = settings.real(overload_penalty) * near_penalty * random.uniform(0.75, 1.3);
  const double weight = penalty * near_weight * settings.real(reduced_cost_weight) *
                        std::pow(roughness, roughness_power) * std::exp(random.uniform(-0.9, 0.9));
  return {.tenure = draw_tenure(settings, random),
          .core_size = std::clamp(simd::near_tile * static_cast<int>(tiles), simd::near_tile,
                                  simd::near_size_limit),
          .noise = settings.real(core_noise) * random.uniform(0.25, 0.75),
          .penalty = penalty,
          .reduced_cost_weight = std::clamp(weight - 1, 0.0, reduced_cost_weight.most)};
}

}  // namespace

double greatest_core(std::uint64_t rows, const Settings& settings, bool sparse) {
  const double size =
      std::max(settings.real(core_size), settings.real(core_per_row) * static_cast<double>(rows));
  return std::min((sparse ? sparse_core_factor : 1) * size, core_size.most);
}

Strategy draw_strategy(const RoleContext& context, InstanceFeatures& features, Random& random) {
  return features.near() ? draw_near_strategy(context, features.roughness(), random)
                         : draw_swap_strategy(context, features.sparse(), random);
}

}  // namespace satchel::tabu
