#include "methods/exact/bags/neighbourhood.hpp"

#include <algorithm>
#include <cmath>

namespace satchel::multiple {
namespace {

constexpr double loose_share = 0.5;      // of the bags at most, drawn by their free room
constexpr double least_offered = 8;      // unpacked kinds
constexpr double offered_a_portion = 1;  // and so many more for each portion in the bags
constexpr double equal_chance = 1;
constexpr double dive_chance = 0;

}  // namespace

Neighbourhood::Neighbourhood(const Model& whole, const Loading& loading, int bags,
                             const std::vector<double>& prices, Random& random,
                             const std::function<bool()>& interrupted, std::uint64_t memory)
    : effort_(2000 + 60 * (whole.kind_count() + whole.bag_count())) {
  choose_bags(whole, loading, bags, random);
  const Counts copies = choose_copies(whole, loading, prices, random);
  BagProblem part{.resources = whole.resources};
  for (const int bag : bags_)
    std::ranges::copy(whole.capacities_of(bag), std::back_inserter(part.capacities));
  for (int kind = 0; kind < whole.kind_count(); ++kind) {
    if (copies[kind] == 0) continue;
    kinds_.push_back(kind);
    part.profit.push_back(whole.profit[kind]);
    part.copies.push_back(copies[kind]);
    std::ranges::copy(whole.weights_of(kind), std::back_inserter(part.weights));
  }
  if (kinds_.empty()) return;
  model_.emplace(std::move(part), effort_);
  if (Tree::bytes_for(*model_) > memory / 2) return;

  Loading own;
  for (const int bag : bags_) {
    for (Portion& portion : own.emplace_back(loading[bag]))
      portion.kind =
          static_cast<int>(std::ranges::lower_bound(kinds_, portion.kind) - kinds_.begin());
  }
  tree_.emplace(*model_, Strategy{random.chance(dive_chance)}, Random(random.next()), interrupted,
                memory / 4);
  tree_->set_cutoffs(-1, model_->value_of(own) - (random.chance(equal_chance) ? 1 : 0));
  tree_->suggest(own);
  tree_->open({any_count, max_general_total, {}});
}

// Up to half are drawn by their free room, since that is where there is something to gain.
void Neighbourhood::choose_bags(const Model& whole, const Loading& loading, int count,
                                Random& random) {
  bags_ = consecutive(whole.bag_count());
  random.shuffle(bags_);
  std::vector<double> keys;
  for (int bag = 0; bag < whole.bag_count(); ++bag) {
    keys.push_back(static_cast<double>(whole.room_of(bag) - whole.size_of(loading[bag])) *
                   random.uniform());
  }
  const auto loose =
      bags_.begin() + random.between(0, static_cast<int>(std::ceil(count * loose_share)));
  std::ranges::partial_sort(bags_, loose, [&](int a, int b) {
    return std::pair(keys[a], mix_bits(a + keys.size())) >
           std::pair(keys[b], mix_bits(b + keys.size()));
  });
  for (auto next = loose; next < bags_.begin() + count; ++next)
    std::iter_swap(next, next + random.below(bags_.end() - next));
  bags_.resize(count);
}

Counts Neighbourhood::choose_copies(const Model& whole, const Loading& loading,
                                    const std::vector<double>& prices, Random& random) const {
  Counts copies(whole.kind_count());
  std::int64_t portions = 0;
  for (const int bag : bags_) {
    for (const auto [kind, count] : loading[bag]) copies[kind] += count;
    portions += std::ssize(loading[bag]);
  }
  const Counts left = whole.unpacked_by(loading);
  std::vector<std::pair<double, int>> losses;
  for (int kind = 0; kind < whole.kind_count(); ++kind) {
    const auto fits = [&](int bag) { return whole.fitting(kind, whole.capacities_of(bag), 1) > 0; };
    if (left[kind] == 0 || std::ranges::none_of(bags_, fits)) continue;
    const auto profit = static_cast<double>(whole.profit[kind]);
    const double loss = prices[kind] - profit + 1e-3 * profit * random.uniform();
    losses.emplace_back(loss * random.uniform(0.3, 1), kind);
  }
  std::ranges::sort(losses);
  losses.resize(std::min<std::size_t>(
      losses.size(),
      static_cast<std::size_t>(least_offered + offered_a_portion * static_cast<double>(portions))));
  for (const auto& [loss, kind] : losses) copies[kind] += left[kind];
  return copies;
}

bool Neighbourhood::improve(Loading& loading) {
  std::optional<Loading> best = tree_ ? tree_->take_best() : std::nullopt;
  for (std::size_t place = 0; best && place < bags_.size(); ++place) {
    for (Portion& portion : (*best)[place]) portion.kind = kinds_[portion.kind];
    loading[bags_[place]] = std::move((*best)[place]);
  }
  return best.has_value();
}

}  // namespace satchel::multiple
