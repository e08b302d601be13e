#include "methods/exact/bags/model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace satchel::multiple {
namespace {

constexpr Weight most_subset_cells = 1 << 26;  // kinds times loads, to lower capacities: about 1 ms
constexpr int multiplier_rounds = 24;
constexpr int size_bits = 28;  // of all rooms together; with max_bag_copies, the sizes' sum fits

// The loads that some of the items add up to, a bit for each.
class SubsetSums {
 public:
  explicit SubsetSums(Weight most) : words_(most / 64 + 1) { words_[0] = 1; }

  void add(Weight weight) {
    const Weight whole = weight / 64;
    const int bits = static_cast<int>(weight % 64);
    for (Weight word = std::ssize(words_) - 1; word >= whole; --word) {
      const std::uint64_t below = word > whole ? words_[word - whole - 1] : 0;
      words_[word] |= words_[word - whole] << bits | below >> 1 >> (63 - bits);
    }
  }

  Weight greatest_within(Weight load) const {
    while ((words_[load / 64] >> load % 64 & 1) == 0) --load;
    return load;
  }

 private:
  std::vector<std::uint64_t> words_;
};

}  // namespace

Model::Model(BagProblem problem, Nanos& effort) : BagProblem(std::move(problem)) {
  lower_capacities(effort);
  const std::vector<Weight> rooms = resources == 1 ? take_sizes({}) : merge_resources(effort);
  std::vector<int> bags = consecutive(bag_count());
  std::ranges::stable_sort(bags, [&](int a, int b) {
    if (rooms[a] != rooms[b]) return rooms[a] < rooms[b];
    return std::ranges::lexicographical_compare(capacities_of(a), capacities_of(b));
  });
  class_of.resize(bags.size());
  for (const int bag : bags) {
    if (classes.empty() ||
        !std::ranges::equal(capacities_of(bag), capacities_of_class(class_count() - 1)))
      classes.push_back({{}, rooms[bag]});
    classes.back().bags.push_back(bag);
    class_of[bag] = class_count() - 1;
  }
  effort += 1000 + 100 * (kind_count() + bag_count());
}

void Model::lower_capacities(Nanos& effort) {
  for (int resource = 0; resource < resources; ++resource) {
    Weight most = 0;
    for (int bag = 0; bag < bag_count(); ++bag) most = std::max(most, capacities_of(bag)[resource]);
    most = std::min(most, most_subset_cells / std::max(kind_count(), 256));
    SubsetSums sums(most);
    for (int kind = 0; kind < kind_count(); ++kind) {
      const Weight weight = weights_of(kind)[resource];
      std::int64_t left = weight == 0 ? 0 : std::min(copies[kind], most / weight);
      for (std::int64_t piece = 1; left > 0; left -= piece, piece = std::min(2 * piece, left)) {
        sums.add(piece * weight);
        effort += most / 64;
      }
    }
    for (int bag = 0; bag < bag_count(); ++bag) {
      Weight& capacity = capacities[bag * resources + resource];
      if (capacity <= most) capacity = sums.greatest_within(capacity);
    }
  }
}

// Each resource's multiplier grows while the greedy solution of the surrogate row overloads it.
std::vector<Weight> Model::merge_resources(Nanos& effort) {
  std::vector<double> totals(resources, 1);
  for (std::size_t cell = 0; cell < capacities.size(); ++cell)
    totals[cell % resources] += static_cast<double>(capacities[cell]);
  std::vector<double> shares(resources, 1.0 / resources);
  std::vector<double> multipliers(resources);
  for (int round = 0;; ++round) {
    for (int resource = 0; resource < resources; ++resource)
      multipliers[resource] = shares[resource] / totals[resource];
    std::vector<Weight> rooms = take_sizes(multipliers);
    effort += Nanos{60} * kind_count();
    if (round == multiplier_rounds) return rooms;
    auto room = static_cast<double>(std::reduce(rooms.begin(), rooms.end()));
    std::vector<double> loads(resources);
    for (const int kind : by_ratio) {
      const auto each = static_cast<double>(size[kind]);
      const double count = std::clamp(room / (each + 1e-9), 0.0, static_cast<double>(copies[kind]));
      room -= count * each;
      for (int resource = 0; resource < resources; ++resource)
        loads[resource] += count * static_cast<double>(weights_of(kind)[resource]);
    }
    for (int resource = 0; resource < resources; ++resource) {
      const double overload = loads[resource] / totals[resource] - 1;
      shares[resource] *= 1 + std::clamp(12 * overload / (round + 4), -0.5, 0.5);
    }
    const double sum = std::reduce(shares.begin(), shares.end());
    for (double& share : shares) share /= sum;
  }
}

// Returns each bag's room. Each term is rounded down by itself, so the items' terms of a resource
// sum to no more than their bag's.
std::vector<Weight> Model::take_sizes(const std::vector<double>& multipliers) {
  constexpr int fraction_bits = 62;
  const auto merged = [&](std::span<const Weight> amounts) {
    if (resources == 1) return amounts[0];
    Wide sum = 0;
    for (int resource = 0; resource < resources; ++resource) {
      const double factor = std::ldexp(multipliers[resource], size_bits + fraction_bits);
      sum += amounts[resource] * static_cast<Wide>(factor) >> fraction_bits;
    }
    return static_cast<Weight>(sum);
  };
  size.clear();
  for (int kind = 0; kind < kind_count(); ++kind) size.push_back(merged(weights_of(kind)));
  by_ratio = consecutive(kind_count());
  std::ranges::stable_sort(by_ratio, [&](int a, int b) {
    return Wide{profit[a]} * size[b] > Wide{profit[b]} * size[a];
  });
  std::vector<Weight> rooms(bag_count());
  for (int bag = 0; bag < bag_count(); ++bag) rooms[bag] = merged(capacities_of(bag));
  return rooms;
}

Value Model::value_of(const Pattern& pattern) const {
  Value value = 0;
  for (const auto [kind, count] : pattern) value += profit[kind] * count;
  return value;
}

Value Model::value_of(const Loading& loading) const {
  Value value = 0;
  for (const Pattern& pattern : loading) value += value_of(pattern);
  return value;
}

Weight Model::size_of(const Pattern& pattern) const {
  Weight sum = 0;
  for (const auto [kind, count] : pattern) sum += size[kind] * count;
  return sum;
}

Counts Model::unpacked_by(const Loading& loading) const {
  Counts left = copies;
  for (const Pattern& pattern : loading) {
    for (const auto [kind, count] : pattern) left[kind] -= count;
  }
  return left;
}

void sort_by_kind(Pattern& portions) {
  std::ranges::sort(portions, {}, &Portion::kind);
  std::size_t kept = 0;
  for (const Portion portion : portions) {
    if (kept > 0 && portions[kept - 1].kind == portion.kind) {
      portions[kept - 1].copies += portion.copies;
    } else if (portion.copies > 0) {
      portions[kept++] = portion;
    }
  }
  portions.resize(kept);
}

bool is_within(const Pattern& part, const Pattern& whole) {
  auto other = whole.begin();
  for (const auto [kind, copies] : part) {
    while (other != whole.end() && other->kind < kind) ++other;
    if (other == whole.end() || other->kind != kind || other->copies < copies) return false;
  }
  return true;
}

}  // namespace satchel::multiple
