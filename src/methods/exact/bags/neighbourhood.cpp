#include "methods/exact/bags/neighbourhood.hpp"

#include <algorithm>
#include <cmath>

namespace satchel::multiple {
namespace {

// The copies that a bag gives up are drawn from this range: the tree is quick on short patterns.
constexpr int least_freed = 3;
constexpr int most_freed = 7;
constexpr double loose_share = 0.5;      // of the bags at most are drawn by their free room
constexpr double least_offered = 8;      // unpacked kinds
constexpr double offered_a_portion = 1;  // and so many more for each portion that is taken out
constexpr double equal_chance = 0.3;     // that other contents of the same value will do
constexpr double dive_chance = 0.5;      // each strategy is the better on some problems

// The first few are those with most free room, roughly, since there is something to gain there.
std::vector<int> bags_in_random_order(const Model& model, const Loading& loading, int loose,
                                      Random& random) {
  std::vector<std::pair<double, int>> keys;
  for (int bag = 0; bag < model.bag_count(); ++bag) {
    const auto room = static_cast<double>(model.room_of(bag) - model.size_of(loading[bag]));
    keys.emplace_back(-(room + 0.1) * random.uniform(), bag);
  }
  std::ranges::sort(keys);
  std::vector<int> bags;
  for (auto next = keys.begin(); next != keys.end(); ++next) {
    if (std::ssize(bags) >= loose) std::iter_swap(next, next + random.below(keys.end() - next));
    bags.push_back(next->second);
  }
  return bags;
}

}  // namespace

Neighbourhood::Neighbourhood(const Model& whole, const Loading& loading, int copies,
                             const std::vector<double>& prices, Random& random,
                             const std::function<bool()>& interrupted, std::uint64_t memory)
    : effort_(2000 + 100 * (whole.kind_count() + whole.bag_count())) {
  Loading freed = take_out(whole, loading, copies, random);
  BagProblem part = make_part(whole, freed, whole.unpacked_by(loading), prices, random);
  if (kinds_.empty()) return;
  model_.emplace(std::move(part), effort_);
  if (Tree::bytes_for(*model_) > memory / 2) return;
  for (Pattern& pattern : freed) {
    for (auto& [kind, count] : pattern)
      kind = static_cast<int>(std::ranges::lower_bound(kinds_, kind) - kinds_.begin());
  }
  tree_.emplace(*model_, Strategy{random.chance(dive_chance)}, Random(random.next()), interrupted,
                memory / 4);
  tree_->set_cutoffs(-1, model_->value_of(freed) - (random.chance(equal_chance) ? 1 : 0));
  tree_->suggest(freed);
  tree_->open({any_count, max_general_total, {}});
}

Loading Neighbourhood::take_out(const Model& whole, const Loading& loading, int copies,
                                Random& random) {
  const int each = std::max(std::min(random.between(least_freed, most_freed), copies / 2),
                            copies / whole.bag_count());
  const int loose = random.between(0, static_cast<int>(std::ceil(loose_share * copies / each)));
  Loading freed;
  for (const int bag : bags_in_random_order(whole, loading, loose, random)) {
    if (copies <= 0) break;
    bags_.push_back(bag);
    Pattern& held = held_.emplace_back(loading[bag]);
    Pattern& out = freed.emplace_back();
    while (std::ssize(out) < each && !held.empty()) {
      const auto portion = held.begin() + random.below(std::ssize(held));
      out.push_back({portion->kind, 1});
      if (--portion->copies == 0) held.erase(portion);
    }
    copies -= std::max(static_cast<int>(out.size()), 1);
    sort_by_kind(out);
  }
  return freed;
}

BagProblem Neighbourhood::make_part(const Model& whole, const Loading& freed, Counts unpacked,
                                    const std::vector<double>& prices, Random& random) {
  BagProblem part{.resources = whole.resources};
  Counts copies(whole.kind_count());
  double offers = least_offered;
  for (std::size_t place = 0; place < bags_.size(); ++place) {
    std::ranges::copy(whole.capacities_of(bags_[place]), std::back_inserter(part.capacities));
    for (const auto [kind, count] : held_[place])
      whole.occupy(std::span(part.capacities).last(whole.resources), kind, count);
    for (const auto [kind, count] : freed[place]) copies[kind] += count;
    offers += offered_a_portion * static_cast<double>(freed[place].size());
  }
  std::vector<std::pair<double, int>> losses;
  for (int kind = 0; kind < whole.kind_count(); ++kind) {
    if (unpacked[kind] == 0) continue;
    const auto profit = static_cast<double>(whole.profit[kind]);
    const double loss = prices[kind] - profit + 1e-3 * profit * random.uniform();
    losses.emplace_back(loss * random.uniform(0.3, 1), kind);
  }
  std::ranges::sort(losses);
  for (const auto& [loss, kind] : losses) {
    int bag = 0;
    while (bag < part.bag_count() && whole.fitting(kind, part.capacities_of(bag), 1) == 0) ++bag;
    if (bag == part.bag_count()) continue;
    copies[kind] += unpacked[kind];
    if (--offers <= 0) break;
  }
  for (int kind = 0; kind < whole.kind_count(); ++kind) {
    if (copies[kind] == 0) continue;
    kinds_.push_back(kind);
    part.profit.push_back(whole.profit[kind]);
    part.copies.push_back(copies[kind]);
    std::ranges::copy(whole.weights_of(kind), std::back_inserter(part.weights));
  }
  return part;
}

bool Neighbourhood::improve(Loading& loading) {
  const std::optional<Loading> best = tree_ ? tree_->take_best() : std::nullopt;
  for (std::size_t place = 0; best && place < bags_.size(); ++place) {
    Pattern& pattern = loading[bags_[place]] = held_[place];
    for (const auto [kind, copies] : (*best)[place]) pattern.push_back({kinds_[kind], copies});
    sort_by_kind(pattern);
  }
  return best.has_value();
}

}  // namespace satchel::multiple
