// Which rows are one bag, and which of them one resource, is guessed. The BagProblem is then
// checked to allow just what the GeneralProblem allows, so a wrong guess finds no bags and does no
// harm.
#include "model/general/bag_structure.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <numeric>
#include <tuple>

namespace satchel {
namespace {

// Large quantities under several resources. The plain LP is then tight, and patterns are long and
// hard to price, so the general search does better.
bool is_bulk(const BagProblem& problem) {
  constexpr std::int64_t copies_a_kind = 10;
  constexpr std::int64_t copies_a_bag = 100;
  const std::int64_t copies = std::reduce(problem.copies.begin(), problem.copies.end());
  return problem.resources > 1 && copies >= copies_a_kind * problem.kind_count() &&
         copies >= copies_a_bag * problem.bag_count();
}

class BagFinder {
 public:
  explicit BagFinder(const GeneralProblem& whole) : whole_(whole), is_quantity_(whole.m) {}

  std::shared_ptr<const BagStructure> find() {
    if (!(read_groups() && read_singles() && gather_bags() && match_resources() && merge_kinds()) ||
        is_bulk(found_.problem))
      return nullptr;
    found_.offset = whole_.solution_of(found_.base).value;
    return std::make_shared<const BagStructure>(std::move(found_));
  }

 private:
  using Slot = BagStructure::Slot;
  using Amounts = std::array<Weight, max_bag_resources>;
  static constexpr Weight unknown = -1;

  struct Candidate {  // an item
    Value profit;
    std::vector<int> variables;
    Amounts weights = all_unknown();
  };
  struct Bag {
    std::vector<int> rows;
    std::vector<Slot> slots;
    Amounts capacities = all_unknown();
  };
  struct Scale {  // a row times `row` is its resource times `resource`
    Weight row = 1;
    Weight resource = 1;
    bool seen = false;  // on some item that both have
  };

  static constexpr Amounts all_unknown() {
    Amounts amounts{};
    amounts.fill(unknown);
    return amounts;
  }

  bool takes_no_room(int variable) const {
    return std::ranges::all_of(whole_.columns[variable],
                               [&](const auto& entry) { return is_quantity_[entry.index] != 0; });
  }

  Weight weight_in(int row, int variable) const {
    for (const auto [index, weight] : whole_.columns[variable]) {
      if (index == row) return weight;
    }
    return 0;
  }

  void add_item(Value profit, std::vector<int> variables, BagStructure::Item item) {
    candidates_.push_back({profit, std::move(variables)});
    found_.items.push_back(item);
  }

  // A group is an item if all its options but a blank one have the same profit.
  bool read_groups() {
    found_.base.resize(whole_.n);
    for (int group = 0; group < whole_.group_count(); ++group) {
      const int first = whole_.group_start[group];
      std::vector<int> options = consecutive(whole_.group_start[group + 1] - first, first);
      const auto profit = [&](int option) { return whole_.profit[option]; };
      const Value best = profit(std::ranges::max(options, {}, profit));
      const int blank = std::ranges::max(options, {}, [&](int option) {
        return std::pair(takes_no_room(option), profit(option));
      });
      if (!takes_no_room(blank)) return false;
      found_.base[blank] = 1;
      if (profit(blank) == best) continue;
      std::erase(options, blank);
      if (profit(std::ranges::min(options, {}, profit)) < best) return false;
      add_item(best - profit(blank), std::move(options), {1, blank});
    }
    return true;
  }

  // A row of ones over singles of one profit is an item's quantity. Any other single is an item.
  bool read_singles() {
    std::vector<std::uint8_t> counted(whole_.n);
    std::vector<std::pair<std::vector<int>, std::int64_t>> quantities;
    for (int row = 0; row < whole_.m; ++row) {
      const auto entries = whole_.rows[row];
      is_quantity_[row] = std::ranges::all_of(entries, [&](const auto& entry) {
        return entry.weight == 1 && entry.index >= whole_.first_single() &&
               whole_.profit[entry.index] == whole_.profit[entries.front().index];
      });
      if (is_quantity_[row] == 0) continue;
      auto& variables = quantities.emplace_back(std::vector<int>(), whole_.capacity[row]).first;
      for (const auto& entry : entries) {
        if (std::exchange(counted[entry.index], 1) != 0) return false;
        variables.push_back(entry.index);
      }
    }
    for (int single = whole_.first_single(); single < whole_.n; ++single) {
      if (counted[single] == 0) quantities.push_back({{single}, whole_.most[single]});
    }
    for (auto& [variables, copies] : quantities) {
      const Value profit = whole_.profit[variables.front()];
      if (profit <= 0) continue;
      for (const int variable : variables) {
        if (!takes_no_room(variable)) continue;
        found_.base[variable] = std::min(copies, whole_.most[variable]);
        copies -= found_.base[variable];
      }
      std::erase_if(variables, [&](int variable) { return takes_no_room(variable); });
      if (copies > 0 && !variables.empty()) add_item(profit, std::move(variables), {copies});
    }
    return true;
  }

  // Rows that share a variable are one bag's.
  bool gather_bags() {
    std::vector<int> leader = consecutive(whole_.m);
    const auto root = [&](int row) {
      while (leader[row] != row) row = leader[row] = leader[leader[row]];
      return row;
    };
    std::vector<std::uint8_t> used(whole_.m);
    std::vector<Slot> slots;  // with a row in the bag's place
    for (int item = 0; item < std::ssize(candidates_); ++item) {
      for (const int variable : candidates_[item].variables) {
        int first = -1;
        for (const auto& entry : whole_.columns[variable]) {
          if (is_quantity_[entry.index] != 0) continue;
          if (first < 0) first = entry.index;
          leader[root(entry.index)] = root(first);
          used[entry.index] = 1;
        }
        slots.push_back({first, item, variable});
      }
    }
    std::vector<int> bag_of(whole_.m, -1);
    for (int row = 0; row < whole_.m; ++row) {
      if (used[row] == 0) continue;
      int& bag = bag_of[root(row)];
      if (bag < 0) {
        bag = static_cast<int>(bags_.size());
        bags_.emplace_back();
      }
      bags_[bag].rows.push_back(row);
      if (bags_[bag].rows.size() > max_bag_resources) return false;
    }
    for (const Slot& slot : slots) {
      std::vector<Slot>& own = bags_[bag_of[root(slot.bag)]].slots;
      if (!own.empty() && own.back().item == slot.item) return false;
      own.push_back(slot);
    }
    return slots.size() > candidates_.size();
  }

  // False if the row's weights are not in proportion to those known for the resource.
  bool find_scale(const Bag& bag, int row, int resource, Scale& scale) const {
    for (const Slot& slot : bag.slots) {
      const Weight known = candidates_[slot.item].weights[resource];
      const Weight own = weight_in(row, slot.variable);
      if (known == unknown) continue;
      if (!scale.seen && known > 0 && own > 0)
        scale = {known / std::gcd(known, own), own / std::gcd(known, own), true};
      if (Wide{own} * scale.row != Wide{known} * scale.resource) return false;
    }
    return true;
  }

  bool adopt_row(Bag& bag, int row, int resource, Scale scale) {
    bool fits = true;
    const auto times = [&](Weight number, Weight factor) {
      if (number == unknown) return unknown;
      fits = fits && Wide{number} * factor < max_general_total;
      return fits ? number * factor : 0;
    };
    if (scale.resource > 1) {
      for (Candidate& item : candidates_)
        item.weights[resource] = times(item.weights[resource], scale.resource);
      for (Bag& each : bags_)
        each.capacities[resource] = times(each.capacities[resource], scale.resource);
    }
    for (const Slot& slot : bag.slots)
      candidates_[slot.item].weights[resource] = times(weight_in(row, slot.variable), scale.row);
    bag.capacities[resource] = times(whole_.capacity[row], scale.row);
    return fits;
  }

  // The bags with the most items go first, since they tell the most weights.
  bool match_resources() {
    std::ranges::stable_sort(bags_, std::greater(), [](const Bag& bag) {
      return std::pair(bag.slots.size(), bag.rows.size());
    });
    int& resources = found_.problem.resources = 0;
    for (Bag& bag : bags_) {
      for (const int row : bag.rows) {
        int match = resources;
        Scale scale;
        for (int resource = 0; resource < resources && !scale.seen; ++resource) {
          Scale trial;
          if (bag.capacities[resource] != unknown || !find_scale(bag, row, resource, trial))
            continue;
          if (match == resources || trial.seen) std::tie(match, scale) = std::pair(resource, trial);
        }
        if (match == max_bag_resources || !adopt_row(bag, row, match, scale)) return false;
        resources = std::max(resources, match + 1);
      }
    }
    for (Candidate& item : candidates_) std::ranges::replace(item.weights, unknown, 0);
    return std::ranges::all_of(bags_, [&](Bag& bag) { return restore_dropped_rows(bag); }) &&
           std::ranges::any_of(bags_,
                               [&](const Bag& bag) { return std::ssize(bag.rows) == resources; });
  }

  // Presolve drops a row that cannot be overloaded. It comes back with room for all the bag's
  // items.
  bool restore_dropped_rows(Bag& bag) const {
    for (int resource = 0; resource < max_bag_resources; ++resource) {
      if (bag.capacities[resource] != unknown) continue;
      Wide load = 0;
      for (const Slot& slot : bag.slots) {
        load += Wide{candidates_[slot.item].weights[resource]} * whole_.most[slot.variable];
        if (load >= max_general_total) return false;
      }
      bag.capacities[resource] = static_cast<Weight>(load);
    }
    return true;
  }

  bool merge_kinds() {
    BagProblem& problem = found_.problem;
    const auto key = [&](int item) {
      return std::tie(candidates_[item].weights, candidates_[item].profit);
    };
    std::vector<int> order = consecutive(static_cast<int>(candidates_.size()));
    std::ranges::stable_sort(order, {}, key);
    std::vector<int> kind_of(order.size());
    std::vector<Wide> quantities;
    for (std::size_t place = 0; place < order.size(); ++place) {
      const Candidate& item = candidates_[order[place]];
      if (place == 0 || key(order[place]) != key(order[place - 1])) {
        problem.profit.push_back(item.profit);
        problem.weights.insert(problem.weights.end(), item.weights.begin(),
                               item.weights.begin() + problem.resources);
        quantities.push_back(0);
      }
      kind_of[order[place]] = problem.kind_count() - 1;
      quantities.back() += found_.items[order[place]].copies;
    }
    std::ranges::stable_sort(bags_, {}, &Bag::capacities);
    found_.slots.resize(problem.kind_count());
    for (int bag = 0; bag < std::ssize(bags_); ++bag) {
      const Amounts& capacities = bags_[bag].capacities;
      problem.capacities.insert(problem.capacities.end(), capacities.begin(),
                                capacities.begin() + problem.resources);
      for (const Slot& slot : bags_[bag].slots)
        found_.slots[kind_of[slot.item]].push_back({bag, slot.item, slot.variable});
    }
    constexpr int most_pairs_a_variable = 64;  // the check reads every pair of a kind and a bag
    if (Wide{problem.kind_count()} * problem.bag_count() > Wide{most_pairs_a_variable} * whole_.n)
      return false;
    for (int kind = 0; kind < problem.kind_count(); ++kind) {
      if (!take_copies(kind, quantities[kind])) return false;
    }
    return totals_fit();
  }

  // The variables must allow all that fits. Either each item of the kind may go to each bag, or
  // each bag has enough of the kind to itself, as when presolve drops a quantity that cannot bind.
  bool take_copies(int kind, Wide quantity) {
    BagProblem& problem = found_.problem;
    const std::vector<Slot>& slots = found_.slots[kind];
    bool shared = true;
    bool plentiful = true;
    Wide places = 0;
    auto slot = slots.begin();
    for (int bag = 0; bag < problem.bag_count(); ++bag) {
      const std::int64_t fit = problem.fitting(kind, problem.capacities_of(bag), max_general_total);
      Wide offered = 0;
      Wide own = 0;
      for (; slot != slots.end() && slot->bag == bag; ++slot) {
        const std::int64_t copies = found_.items[slot->item].copies;
        const std::int64_t most = std::min(copies, whole_.most[slot->variable]);
        if (most >= std::min(copies, fit)) offered += copies;
        if (candidates_[slot->item].variables.size() == 1) own += most;
      }
      shared = shared && (fit == 0 || offered == quantity);
      plentiful = plentiful && own >= fit;
      places += fit;
    }
    const Wide copies = std::min(quantity, places);
    problem.copies.push_back(static_cast<std::int64_t>(copies));
    return (shared || plentiful) && copies > 0 && copies <= max_bag_copies;
  }

  bool totals_fit() const {
    const BagProblem& problem = found_.problem;
    if (std::reduce(problem.copies.begin(), problem.copies.end()) > max_bag_copies) return false;
    for (int resource = 0; resource < problem.resources; ++resource) {
      Wide weight = 0;
      Wide capacity = 0;
      for (int kind = 0; kind < problem.kind_count(); ++kind)
        weight += Wide{problem.weights_of(kind)[resource]} * problem.copies[kind];
      for (const Bag& bag : bags_) capacity += bag.capacities[resource];
      if (std::max(weight, capacity) >= max_general_total) return false;
    }
    return true;
  }

  const GeneralProblem& whole_;
  std::vector<std::uint8_t> is_quantity_;  // of each row
  std::vector<Candidate> candidates_;
  std::vector<Bag> bags_;
  BagStructure found_;
};

bool only_limits_loads(const GeneralProblem& problem) {
  for (int variable = 0; variable < problem.n; ++variable) {
    const auto column = problem.columns[variable];
    if (column.size() > max_bag_resources + 1 ||
        std::ranges::any_of(column, [](const auto& entry) { return entry.weight < 0; }))
      return false;
  }
  return std::ranges::all_of(problem.capacity, [](Weight capacity) { return capacity >= 0; });
}

}  // namespace

Solution BagStructure::solution_of(const GeneralProblem& whole, const Loading& loading) const {
  Counts x = base;
  Counts packed(items.size());
  for (int bag = 0; bag < std::ssize(loading); ++bag) {
    for (auto [kind, copies] : loading[bag]) {
      const std::vector<Slot>& own = slots[kind];
      for (auto next = std::ranges::lower_bound(own, bag, {}, &Slot::bag);
           next != own.end() && next->bag == bag; ++next) {
        const Slot& slot = *next;
        const Item& item = items[slot.item];
        x[slot.variable] =
            std::min({copies, item.copies - packed[slot.item], whole.most[slot.variable]});
        packed[slot.item] += x[slot.variable];
        copies -= x[slot.variable];
        if (item.blank >= 0) x[item.blank] -= x[slot.variable];
      }
      assert(copies == 0);
    }
  }
  return whole.solution_of(x);
}

Loading BagStructure::loading_of(const GeneralProblem& whole, const Solution& solution) const {
  Loading loading(problem.bag_count());
  Counts packed(items.size());
  for (int kind = 0; kind < problem.kind_count(); ++kind) {
    for (const Slot& slot : slots[kind]) {
      const std::int64_t copies = std::min(whole.count_in(solution, slot.variable),
                                           items[slot.item].copies - packed[slot.item]);
      if (copies == 0) continue;
      packed[slot.item] += copies;
      BagPattern& pattern = loading[slot.bag];
      if (pattern.empty() || pattern.back().kind != kind) pattern.push_back({kind, 0});
      pattern.back().copies += copies;
    }
  }
  return loading;
}

std::shared_ptr<const BagStructure> find_bags(const GeneralProblem& problem) {
  if (problem.admits || problem.m < 2 || !only_limits_loads(problem)) return nullptr;
  return BagFinder(problem).find();
}

}  // namespace satchel
