#include "model/general/rules.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "model/general/cliques.hpp"
#include "model/general/groups.hpp"

namespace satchel {
namespace {

using Pairs = std::vector<std::pair<int, int>>;

// What a row of 0-1 items allows, with each counted from its lighter limit.
enum class Pattern {
  other,
  clique,  // any one term, and no two
  star,    // the heaviest term alone, or any of the others: a sum in place of several rules
};

struct Reading {
  Pattern pattern = Pattern::other;
  std::size_t heaviest = 0;
};

Reading read_row(const Inequality& row, const Tightened& model) {
  if (row.items.size() < 2) return {};
  Wide room = row.capacity;
  Wide total = 0;
  Wide least = no_capacity;
  Wide second_least = no_capacity;
  std::size_t heaviest = 0;
  for (std::size_t entry = 0; entry < row.items.size(); ++entry) {
    if (model.range[row.items[entry]] != 1) return {};
    const Wide size = magnitude(row.weights[entry]);
    room -= std::min<Wide>(row.weights[entry], 0);
    total += size;
    second_least = std::min(second_least, std::max(least, size));
    least = std::min(least, size);
    if (size > magnitude(row.weights[heaviest])) heaviest = entry;
  }
  const Wide greatest = magnitude(row.weights[heaviest]);
  if (greatest > room) return {};
  if (least + second_least > room) return {Pattern::clique};
  if (greatest + least > room && total - greatest <= room) return {Pattern::star, heaviest};
  return {};
}

bool has_unit_weights(const Inequality& row) {
  return std::ranges::all_of(row.weights, [](Wide weight) { return magnitude(weight) == 1; });
}

class PairRules {
 public:
  void add(const Inequality& row, std::size_t first, std::size_t second) {
    const bool first_packs = row.weights[first] > 0;
    const int a = row.items[first];
    const int b = row.items[second];
    if (first_packs == (row.weights[second] > 0)) {
      (first_packs ? conflicts_ : covers_).emplace_back(std::minmax(a, b));
    } else {
      needs_.push_back(first_packs ? std::pair(a, b) : std::pair(b, a));
    }
  }

  void write_to(const Instance& instance, Tightened& model, RuleCounts& counts,
                const StopCheck& check) {
    for (Pairs* pairs : {&conflicts_, &needs_, &covers_}) {
      check.sort(*pairs);
      pairs->erase(std::unique(pairs->begin(), pairs->end()), pairs->end());
    }
    std::vector<Wide> values(conflicts_.empty() ? 0 : instance.item_count());
    for (int item = 0; item < std::ssize(values); ++item) values[item] = instance.value_of(item);
    for (std::vector<int>& clique : cover_by_cliques(conflicts_, values, check)) {
      std::vector<Wide> ones(clique.size(), 1);
      model.rows.push_back({std::move(clique), std::move(ones), 1});
      ++counts.cliques;
    }
    for (const auto& [item, needed] : needs_) {
      const Wide sign = item < needed ? 1 : -1;
      model.rows.push_back({{std::min(item, needed), std::max(item, needed)}, {sign, -sign}, 0});
    }
    for (const auto& [a, b] : covers_) model.rows.push_back({{a, b}, {-1, -1}, -1});
    counts.conflicts = conflicts_.size();
    counts.dependencies += needs_.size();
    counts.other_rows += covers_.size();
  }

 private:
  Pairs conflicts_;
  Pairs needs_;   // the first needs the second
  Pairs covers_;  // at least one of the two
};

// Of a row that stays: the two sides of an equation are counted together.
void count_row(const Inequality& row, int index, const Tightened& model, RuleCounts& counts) {
  if (row.opposite > index) return;
  const auto is_choice = [&](const Inequality& side) {
    return side.capacity == 1 && is_rule(side, model);
  };
  if (is_choice(row) || (row.opposite >= 0 && is_choice(model.rows[row.opposite]))) {
    ++counts.choices;
  } else if (row.items.size() == 2 && row.capacity == 0 && is_rule(row, model)) {
    counts.dependencies += row.opposite >= 0 ? 2 : 1;  // in an equation, each needs the other
  } else {
    ++counts.other_rows;
  }
}

}  // namespace

std::string describe(const RuleCounts& counts, std::size_t bags) {
  const auto counted = [](std::size_t count, const char* one, const char* several) {
    return fmt::format("{} {}", count, count == 1 ? one : several);
  };
  if (bags > 0) return "found " + counted(bags, "bag", "bags");
  std::vector<std::string> parts;
  if (counts.conflicts > 0) {
    parts.push_back(counted(counts.conflicts, "conflict", "conflicts"));
    if (counts.cliques < counts.conflicts)
      parts.back() += " in " + counted(counts.cliques, "clique", "cliques");
  }
  if (counts.dependencies > 0)
    parts.push_back(counted(counts.dependencies, "dependency", "dependencies"));
  if (counts.choices > 0)
    parts.push_back(counted(counts.choices, "choose-one row", "choose-one rows"));
  if (parts.empty()) return "";
  if (counts.other_rows > 0) parts.push_back(counted(counts.other_rows, "other row", "other rows"));
  const std::string last = parts.back();
  parts.pop_back();
  return fmt::format("found {}{}{}", fmt::join(parts, ", "), parts.empty() ? "" : " and ", last);
}

bool is_rule(const Inequality& row, const Tightened& model) {
  return has_unit_weights(row) && read_row(row, model).pattern == Pattern::clique;
}

RuleCounts restate_rules(const Instance& instance, Tightened& model, const StopCheck& check) {
  RuleCounts counts;
  PairRules pairs;
  const bool restates = !is_assignment(model);  // a small bag is still a bag
  std::vector<std::uint8_t> replaced(model.rows.size());
  check.loop(static_cast<int>(model.rows.size()), 16, [&](int index) {
    Inequality& row = model.rows[index];
    const auto [pattern, heaviest] =
        row.opposite < 0 && restates ? read_row(row, model) : Reading();
    if (pattern == Pattern::star || (pattern == Pattern::clique && row.items.size() == 2)) {
      for (std::size_t entry = 0; entry < row.items.size(); ++entry) {
        if (entry != heaviest) pairs.add(row, heaviest, entry);
      }
      replaced[index] = 1;
      return;
    }
    if (pattern == Pattern::clique) {
      for (Wide& weight : row.weights) weight = weight > 0 ? 1 : -1;
      row.capacity = 1 - std::ranges::count(row.weights, -1);
    }
    count_row(row, index, model, counts);
  });
  model.remove_rows(replaced);
  pairs.write_to(instance, model, counts, check);
  return counts;
}

}  // namespace satchel
