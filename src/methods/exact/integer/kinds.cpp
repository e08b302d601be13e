#include "methods/exact/integer/kinds.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace satchel::integer {
namespace {

constexpr Wide greatest_profit_total = Wide{3} << 124;

bool alike(const Instance& instance, int a, int b) {
  return instance.profits[a] == instance.profits[b] &&
         std::ranges::all_of(instance.rows,
                             [&](const Row& row) { return row.weights[a] == row.weights[b]; });
}

// The items in an order that puts equal ones side by side, barring a clash of hashes.
std::vector<std::pair<std::uint64_t, int>> items_by_hash(const Instance& instance) {
  std::vector<std::pair<std::uint64_t, int>> items(instance.item_count());
  const auto mix = [&](const DecimalVector& numbers) {
    for (int item = 0; item < std::ssize(items); ++item) {
      const Wide number = numbers[item];
      const auto bits = static_cast<std::uint64_t>(number ^ (number >> 61));
      const std::uint64_t hash = (items[item].first ^ bits) * 0x9E3779B97F4A7C15;
      items[item] = {hash ^ (hash >> 29), item};
    }
  };
  mix(instance.profits);
  for (const Row& row : instance.rows) mix(row.weights);
  std::ranges::sort(items);
  return items;
}

}  // namespace

std::optional<Kinds> Kinds::of(const Instance& instance, int keep,
                               const std::function<bool()>& interrupted) {
  Kinds kinds(instance);
  Problem& problem = kinds.problem_;
  problem.m = instance.row_count();
  for (const Row& row : instance.rows) {
    Wide& room = problem.capacity.emplace_back(row.capacity);
    for (std::size_t item = 0; item < instance.least.size(); ++item) {
      room -= row.weights[item] * instance.least[item];
    }
  }
  std::vector<Wide> weights(problem.m);
  Wide profit_total = 0;
  for (const auto& [hash, item] : items_by_hash(instance)) {
    if (interrupted()) return std::nullopt;
    const Wide profit = instance.profits[item];
    kinds.forced_value_ += profit * instance.least_of(item);
    for (int row = 0; row < problem.m; ++row) weights[row] = instance.rows[row].weights[item];
    const std::int64_t useful = profit > 0 ? unlimited : keep - 1;
    const std::int64_t copies =
        copies_that_fit(weights, problem.capacity,
                        std::min(useful, instance.most_of(item) - instance.least_of(item)));
    if (copies == 0) continue;
    profit_total += magnitude(profit) * copies;
    if (profit_total > greatest_profit_total) return std::nullopt;
    if (problem.n == 0 || !alike(instance, item, kinds.members_.back().item) ||
        copies > unlimited - problem.most.back()) {
      kinds.open_kind(item);
    }
    kinds.members_.push_back({item, copies});
    problem.most.back() =
        copies_that_fit(weights, problem.capacity, std::min(useful, problem.most.back() + copies));
  }
  kinds.first_member_.push_back(static_cast<int>(kinds.members_.size()));
  return kinds;
}

void Kinds::open_kind(int item) {
  ++problem_.n;
  problem_.profit.push_back(instance_->profits[item]);
  for (const Row& row : instance_->rows) problem_.weights.push_back(row.weights[item]);
  problem_.most.push_back(0);
  first_member_.push_back(static_cast<int>(members_.size()));
}

std::span<const Kinds::Member> Kinds::members_of(int kind) const {
  return {members_.data() + first_member_[kind], members_.data() + first_member_[kind + 1]};
}

Counts Kinds::counts_of(const Counts& answer) const {
  Counts counts(problem_.n);
  for (int kind = 0; kind < problem_.n; ++kind) {
    Wide count = 0;
    for (const Member& member : members_of(kind)) {
      count += answer[member.item] - instance_->least_of(member.item);
    }
    counts[kind] = static_cast<std::int64_t>(std::min<Wide>(count, problem_.most[kind]));
  }
  return counts;
}

// The first way to share `count` copies: as many as can be to the earliest members.
void Kinds::spread(std::span<const Member> members, std::int64_t count, Counts& extra) const {
  for (const Member& member : members) {
    extra[member.item] = std::min(count, member.copies);
    count -= extra[member.item];
  }
  assert(count == 0);
}

// The next way in falling lexicographic order. After the last comes the first again, and false.
bool Kinds::spread_next(std::span<const Member> members, Counts& extra) const {
  std::int64_t later = 0;
  bool room_later = false;
  for (std::size_t place = members.size(); place-- > 0;) {
    std::int64_t& own = extra[members[place].item];
    if (own > 0 && room_later) {
      --own;
      spread(members.subspan(place + 1), later + 1, extra);
      return true;
    }
    later += own;
    room_later = room_later || own < members[place].copies;
  }
  spread(members, later, extra);
  return false;
}

std::vector<Counts> Kinds::answers(const Counts& counts, int limit) const {
  Counts extra(instance_->item_count());
  for (int kind = 0; kind < problem_.n; ++kind) spread(members_of(kind), counts[kind], extra);
  std::vector<Counts> answers;
  while (true) {
    Counts& answer = answers.emplace_back(extra);
    for (std::size_t item = 0; item < instance_->least.size(); ++item) {
      answer[item] += instance_->least[item];
    }
    if (std::ssize(answers) == limit) return answers;
    int kind = 0;
    while (kind < problem_.n && !spread_next(members_of(kind), extra)) ++kind;
    if (kind == problem_.n) return answers;
  }
}

int Kinds::answer_count(const Counts& counts, int limit) const {
  if (std::ssize(members_) == problem_.n) return 1;
  Counts extra(instance_->item_count());
  int total = 1;
  for (int kind = 0; kind < problem_.n && total < limit; ++kind) {
    const int each = total;
    spread(members_of(kind), counts[kind], extra);
    while (total < limit && spread_next(members_of(kind), extra)) total += each;
  }
  return std::min(total, limit);
}

}  // namespace satchel::integer
