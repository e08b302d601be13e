#include "model/general/tighten.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <deque>
#include <optional>

#include "model/error.hpp"
#include "model/random.hpp"

namespace satchel {
namespace {

constexpr Wide endless = unlimited;  // a limit that there is not
constexpr Wide greatest_sum = Wide{1} << 125;
constexpr std::int64_t greatest_range = std::int64_t{1} << 53;        // the LP counts in doubles
constexpr std::int64_t greatest_range_total = std::int64_t{1} << 58;  // rounding errs by so much
// Limits can creep towards each other a unit at a time, so finite ones get only so many passes.
constexpr std::size_t most_passes = 30;
constexpr std::size_t least_entries_read = 1 << 18;

// Adds number × count, unless that or the sum would pass greatest_sum.
bool add_within_range(Wide& sum, Wide number, Wide count) {
  Wide term = 0;
  if (__builtin_mul_overflow(number, count, &term) || term > greatest_sum || term < -greatest_sum ||
      magnitude(sum + term) > greatest_sum) {
    return false;
  }
  sum += term;
  return true;
}

struct Side {
  Inequality inequality;
  int row;  // of the Instance
};

std::vector<Side> sides_of(const Instance& instance, const StopCheck& check) {
  std::vector<Side> sides;
  sides.reserve(instance.rows.size());
  for (int index = 0; index < instance.row_count(); ++index) {
    const Row& row = instance.rows[index];
    if (row.weights.size() > 1000 || index % 1000 == 0) check();
    for (const int sign : {1, -1}) {
      if (!(sign > 0 ? row.has_capacity() : row.has_minimum())) continue;
      Inequality inequality{.capacity = sign > 0 ? row.capacity : -row.minimum};
      inequality.items.reserve(row.weights.size());
      inequality.weights.reserve(row.weights.size());
      for (std::size_t entry = 0; entry < row.weights.size(); ++entry) {
        if (row.weights[entry] == 0) continue;
        inequality.items.push_back(row.item_at(entry));
        inequality.weights.push_back(sign * row.weights[entry]);
      }
      sides.push_back({std::move(inequality), index});
    }
  }
  return sides;
}

// The items' limits, narrowed by each row in turn.
class Limits {
 public:
  Limits(const Instance& instance, const std::vector<Side>& sides, const StopCheck& check)
      : sides_(sides), check_(check), queued_(sides.size(), 1) {
    for (int item = 0; item < instance.item_count(); ++item) {
      least.push_back(std::max<Wide>(instance.least_of(item), -endless));
      most.push_back(instance.most_of(item));
      infeasible = infeasible || least.back() > most.back();
    }
    for (const Side& side : sides) {
      queue_.push_back(static_cast<int>(queue_.size()));
      entries_to_read_ += most_passes * side.inequality.items.size();
    }
  }

  void propagate() {
    for (std::size_t turn = 0; !queue_.empty() && !infeasible; ++turn) {
      const int side = queue_.front();
      queue_.pop_front();
      queued_[side] = 0;
      const Inequality& row = sides_[side].inequality;
      if (row.items.size() > 1000 || turn % 1000 == 0) check_();
      entries_to_read_ -= std::min(entries_to_read_, row.items.size());
      narrow_by(row);
    }
  }

  void begin_round() {
    check_();
    heaviest_.assign(sides_.size(), std::nullopt);
  }

  // Towards `direction` (+1 or -1) the item has no limit. If going that way gains no value, and
  // past some count no row can gain by it either, that count and `spare` more become its limit.
  bool limit_useless_counts(int item, int direction, Wide value, int spare) {
    const Wide start = direction > 0 ? least[item] : most[item];
    if (value * direction > 0) return false;
    Wide enough = direction * start;  // counted in the direction
    for (const int side : sides_of_item(item)) {
      const Inequality& row = sides_[side].inequality;
      const std::size_t entry = std::ranges::lower_bound(row.items, item) - row.items.begin();
      const Wide weight = row.weights[entry];
      if (weight * direction > 0) continue;
      const std::optional<Wide> others = heaviest_without(side, entry);
      if (!others) return false;
      enough = std::max(enough, ceil_divide(*others - row.capacity, magnitude(weight)));
    }
    if (enough == -endless) enough = 0;
    if (magnitude(enough) >= endless / 2) return false;
    narrow(item, direction, direction * (enough + spare));
    return true;
  }

  std::vector<Wide> least, most;
  bool infeasible = false;

 private:
  struct Load {
    Wide sum = 0;
    int endless_terms = 0;  // left out of the sum, for want of a limit or of bits
    std::size_t endless_entry = 0;
  };

  // The limit at which the entry weighs least (sign -1) or most (+1).
  Wide limit_for(const Inequality& row, std::size_t entry, int sign) const {
    return ((row.weights[entry] > 0) == (sign > 0) ? most : least)[row.items[entry]];
  }

  Load load_of(const Inequality& row, int sign) const {
    Load load;
    for (std::size_t entry = 0; entry < row.items.size(); ++entry) {
      const Wide limit = limit_for(row, entry, sign);
      if (limit == 0) continue;
      if (magnitude(limit) == endless || !add_within_range(load.sum, row.weights[entry], limit)) {
        ++load.endless_terms;
        load.endless_entry = entry;
      }
    }
    return load;
  }

  // At least the greatest load of the side's other entries, if that is finite. Limits only narrow,
  // so a sum from earlier in the round still serves.
  std::optional<Wide> heaviest_without(int side, std::size_t entry) {
    const Inequality& row = sides_[side].inequality;
    if (!heaviest_[side]) heaviest_[side] = load_of(row, 1);
    Load load = *heaviest_[side];
    const bool known =
        load.endless_terms == 0
            ? add_within_range(load.sum, -row.weights[entry], limit_for(row, entry, 1))
            : load.endless_terms == 1 && load.endless_entry == entry;
    return known ? std::optional(load.sum) : std::nullopt;
  }

  void narrow_by(const Inequality& row) {
    const Load lightest = load_of(row, -1);
    const Wide room = row.capacity - lightest.sum;
    const auto allow = [&](std::size_t entry, Wide from) {
      const int direction = row.weights[entry] > 0 ? 1 : -1;
      narrow(row.items[entry], direction,
             from + direction * floor_divide(room, magnitude(row.weights[entry])));
    };
    if (lightest.endless_terms == 1) allow(lightest.endless_entry, 0);
    if (lightest.endless_terms > 0) return;
    infeasible = room < 0;
    for (std::size_t entry = 0; entry < row.items.size() && !infeasible; ++entry) {
      const Wide range = most[row.items[entry]] - least[row.items[entry]];
      if (range > 1 || (range == 1 && magnitude(row.weights[entry]) > room))
        allow(entry, limit_for(row, entry, -1));
    }
  }

  // Sets the upper limit (direction +1) or the lower, if the new one is narrower.
  void narrow(int item, int direction, Wide limit) {
    Wide& own = (direction > 0 ? most : least)[item];
    const Wide other = (direction > 0 ? least : most)[item];
    if (direction * limit >= direction * own) return;
    if (direction * limit < direction * other) {
      infeasible = magnitude(other) != endless || infeasible;
      return;
    }
    if (magnitude(limit) >= endless) return;
    const bool was_endless = magnitude(std::exchange(own, limit)) == endless;
    if (!was_endless && entries_to_read_ == 0) return;
    for (const int side : sides_of_item(item)) {
      if (std::exchange(queued_[side], 1) == 0) queue_.push_back(side);
    }
  }

  const std::vector<int>& sides_of_item(int item) {
    if (sides_of_item_.empty()) {  // most models never need it
      sides_of_item_.resize(least.size());
      for (int side = 0; side < std::ssize(sides_); ++side) {
        for (const int each : sides_[side].inequality.items) sides_of_item_[each].push_back(side);
      }
    }
    return sides_of_item_[item];
  }

  const std::vector<Side>& sides_;
  const StopCheck& check_;
  std::vector<std::vector<int>> sides_of_item_;
  std::vector<std::optional<Load>> heaviest_;  // of each side, once in a round
  std::deque<int> queue_;
  std::vector<std::uint8_t> queued_;
  std::size_t entries_to_read_ = least_entries_read;
};

// Leaves every item with both limits, or the model infeasible.
void close_limits(const Instance& instance, int keep, Limits& limits) {
  limits.propagate();
  bool closed_one = true;
  for (std::size_t round = 0; round < most_passes && closed_one && !limits.infeasible; ++round) {
    closed_one = false;
    limits.begin_round();
    for (int item = 0; item < instance.item_count(); ++item) {
      for (const int direction : {1, -1}) {
        if (magnitude((direction > 0 ? limits.most : limits.least)[item]) != endless) continue;
        closed_one |=
            limits.limit_useless_counts(item, direction, instance.value_of(item), keep - 1);
      }
    }
    limits.propagate();
  }
  Wide total = 0;
  for (int item = 0; item < instance.item_count() && !limits.infeasible; ++item) {
    const std::string_view lacking = limits.most[item] == endless     ? "an upper"
                                     : limits.least[item] == -endless ? "a lower"
                                                                      : "";
    if (!lacking.empty()) {
      throw InputError(fmt::format("item {} is unbounded: neither it nor a row gives it {} limit",
                                   instance.item_label(item), lacking),
                       fmt::format("give it {} limit", lacking));
    }
    const Wide range = limits.most[item] - limits.least[item];
    total += range;
    if (range > greatest_range || total > greatest_range_total) {
      throw InputError(fmt::format("item {} ranges over {} counts, and the most is 2^53, or 2^58 "
                                   "for all items together",
                                   instance.item_label(item), to_text({range + 1, 0})),
                       "give it narrower limits");
    }
  }
}

// Empty if no point can overload the row. A row that every point overloads is left with no items.
std::optional<Inequality> restated(const Instance& instance, Side side, const Tightened& model) {
  Inequality& row = side.inequality;
  Wide size = 0;
  Wide lightest = 0;
  Wide heaviest = 0;
  Wide divisor = 0;
  std::size_t kept = 0;
  for (std::size_t entry = 0; entry < row.items.size(); ++entry) {
    const int item = row.items[entry];
    const Wide weight = row.weights[entry];
    const Wide reach = magnitude(Wide{model.least[item]}) + model.range[item];
    if (!add_within_range(size, magnitude(weight), reach)) {
      throw InputError(
          fmt::format("the weights of row {} times their limits sum to more than 2^125",
                      instance.row_label(side.row)),
          "state the row in larger units, or give its items narrower limits");
    }
    row.capacity -= weight * model.least[item];
    if (model.range[item] == 0) continue;
    (weight > 0 ? heaviest : lightest) += weight * model.range[item];
    divisor = common_divisor(divisor, magnitude(weight));
    row.items[kept] = item;
    row.weights[kept++] = weight;
  }
  if (heaviest <= row.capacity) return std::nullopt;
  if (lightest > row.capacity) return Inequality{};
  row.items.resize(kept);
  row.weights.resize(kept);
  if (divisor > 1) {
    for (Wide& weight : row.weights) weight /= divisor;
    row.capacity = floor_divide(row.capacity, divisor);
  }
  return std::move(row);
}

// Finds the rows with the same weights as an earlier one, or with them negated.
class ParallelRows {
 public:
  ParallelRows(std::vector<Inequality>& rows, std::size_t most)
      : rows_(rows), slots_(std::bit_ceil(2 * most + 1)) {
    rows.reserve(most);
  }

  void add(Inequality row) {
    const Wide sign = row.weights.front() > 0 ? 1 : -1;
    std::uint64_t hash = 0;
    for (std::size_t entry = 0; entry < row.items.size(); ++entry) {
      hash =
          mix_bits(hash + row.items[entry]) + static_cast<std::uint64_t>(sign * row.weights[entry]);
    }
    const auto negated = [](Wide a, Wide b) { return a == -b; };
    hash = mix_bits(hash);
    std::size_t slot = hash & (slots_.size() - 1);
    for (; slots_[slot].row >= 0; slot = (slot + 1) & (slots_.size() - 1)) {
      if (slots_[slot].hash != hash) continue;
      Inequality& other = rows_[slots_[slot].row];
      if (other.items != row.items) continue;
      if (other.weights == row.weights) {
        other.capacity = std::min(other.capacity, row.capacity);
        return;
      }
      if (std::ranges::equal(other.weights, row.weights, negated)) row.opposite = slots_[slot].row;
    }
    const int index = static_cast<int>(rows_.size());
    if (row.opposite >= 0) rows_[row.opposite].opposite = index;
    slots_[slot] = {hash, index};
    rows_.push_back(std::move(row));
  }

 private:
  struct Slot {
    std::uint64_t hash = 0;
    int row = -1;
  };

  std::vector<Inequality>& rows_;
  std::vector<Slot> slots_;  // a hash table with open addressing
};

void total_values(const Instance& instance, Tightened& model) {
  Wide size = 0;
  for (int item = 0; item < instance.item_count(); ++item) {
    const Wide value = instance.value_of(item);
    const Wide reach = magnitude(Wide{model.least[item]}) + model.range[item];
    if (!add_within_range(size, magnitude(value), 2 * reach)) {
      throw InputError("the profits times their items' limits sum to more than 2^124",
                       "state the profits in larger units, or give the items narrower limits");
    }
    model.fixed_value += value * model.least[item];
    model.loose_bound += value * (model.least[item] + (value > 0 ? model.range[item] : 0));
  }
}

}  // namespace

std::int64_t Tightened::offset_of(const Counts& x, int item) const {
  return static_cast<std::int64_t>(std::clamp<Wide>(Wide{x[item]} - least[item], 0, range[item]));
}

void Tightened::remove_rows(const std::vector<std::uint8_t>& marked) {
  std::vector<int> place(rows.size(), -1);
  int kept = 0;
  for (int index = 0; index < std::ssize(rows); ++index) {
    if (marked[index] != 0) continue;
    if (kept != index) rows[kept] = std::move(rows[index]);
    place[index] = kept++;
  }
  rows.resize(kept);
  for (Inequality& row : rows) {
    if (row.opposite >= 0) row.opposite = place[row.opposite];
  }
}

Tightened tighten(const Instance& instance, int keep, const StopCheck& check) {
  std::vector<Side> sides = sides_of(instance, check);
  Tightened model;
  {
    Limits limits(instance, sides, check);
    close_limits(instance, keep, limits);
    if (limits.infeasible) return {.infeasible = true};
    for (int item = 0; item < instance.item_count(); ++item) {
      model.least.push_back(static_cast<std::int64_t>(limits.least[item]));
      model.range.push_back(static_cast<std::int64_t>(limits.most[item] - limits.least[item]));
    }
  }
  total_values(instance, model);
  ParallelRows parallel(model.rows, sides.size());
  for (std::size_t index = 0; index < sides.size(); ++index) {
    if (sides[index].inequality.items.size() > 1000 || index % 1000 == 0) check();
    std::optional<Inequality> row = restated(instance, std::move(sides[index]), model);
    if (row && row->items.empty()) return {.infeasible = true};
    if (row) parallel.add(std::move(*row));
  }
  model.infeasible = std::ranges::any_of(model.rows, [&](const Inequality& row) {
    return row.opposite >= 0 && row.capacity + model.rows[row.opposite].capacity < 0;
  });
  return model;
}

void require_bounded(const Instance& instance) {
  const auto is_small = [](std::int64_t limit) { return magnitude(Wide{limit}) < 1 << 20; };
  const auto is_narrow = [](const Row& row) { return row.weights.is_narrow(); };
  if (!std::ranges::all_of(instance.least, is_small) ||
      !std::ranges::all_of(instance.most, is_small) ||
      !std::ranges::all_of(instance.rows, is_narrow) || !instance.profits.is_narrow()) {
    tighten(instance);
  }
}

}  // namespace satchel
