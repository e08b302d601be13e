#include "model/relatives.hpp"

#include <algorithm>
#include <cassert>
#include <string>
#include <utility>

namespace satchel {
namespace {

void add_numbered_rows(Instance& instance, std::vector<Row> rows, const std::string& noun) {
  for (std::size_t index = 0; index < rows.size(); ++index) {
    rows[index].name = noun + std::to_string(index + 1);
    instance.rows.push_back(std::move(rows[index]));
  }
}

// Names the items, and adds a row that takes one of each group.
void add_choice_rows(Instance& instance, const std::vector<int>& sizes, const std::string& group,
                     const std::string& member) {
  instance.item_names.reserve(instance.profits.size());
  for (std::size_t index = 0; index < sizes.size(); ++index) {
    const int size = sizes[index];
    const std::string name = group + std::to_string(index + 1);
    instance.rows.push_back({.name = name,
                             .weights = DecimalVector(std::vector<std::int64_t>(size, 1)),
                             .capacity = 1,
                             .minimum = 1,
                             .items = consecutive(size, std::ssize(instance.item_names))});
    const std::string prefix = std::string(name).append("_").append(member);
    for (int place = 1; place <= size; ++place)
      instance.item_names.push_back(prefix + std::to_string(place));
  }
  assert(instance.item_names.size() == instance.profits.size());
}

void name_items_from_zero(Instance& instance, const std::string& noun) {
  instance.item_names.reserve(instance.profits.size());
  for (int item = 0; item < instance.item_count(); ++item)
    instance.item_names.push_back(noun + std::to_string(item));
}

template <class T>
void sort_without_repeats(std::vector<T>& values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace

Instance multi_demand_instance(DecimalVector profits, std::vector<Row> resources,
                               std::vector<Row> demands) {
  Instance instance{.profits = std::move(profits)};
  add_numbered_rows(instance, std::move(resources), "resource");
  add_numbered_rows(instance, std::move(demands), "demand");
  return instance;
}

Instance multiple_choice_instance(DecimalVector profits, std::vector<Row> resources,
                                  const std::vector<int>& group_sizes) {
  Instance instance{.profits = std::move(profits)};
  add_numbered_rows(instance, std::move(resources), "resource");
  add_choice_rows(instance, group_sizes, "group", "option");
  return instance;
}

Instance assignment_instance(DecimalVector costs, std::vector<Row> agents) {
  assert(!agents.empty());
  const int agent_count = static_cast<int>(agents.size());
  const int job_count = static_cast<int>(agents[0].weights.size());
  for (int agent = 0; agent < agent_count; ++agent) {
    std::vector<int>& items = agents[agent].items.emplace(job_count);
    for (int job = 0; job < job_count; ++job) items[job] = job * agent_count + agent;
  }
  Instance instance{.profits = std::move(costs), .sense = Sense::min};
  add_numbered_rows(instance, std::move(agents), "agent");
  add_choice_rows(instance, std::vector<int>(job_count, agent_count), "job", "agent");
  return instance;
}

Row at_most_one_row(std::string name, std::vector<int> items) {
  DecimalVector ones(std::vector<std::int64_t>(items.size(), 1));
  return {std::move(name), std::move(ones), 1, no_minimum, std::move(items)};
}

Instance conflict_instance(DecimalVector profits, Row weights, std::vector<ItemPair> conflicts,
                           int first_number) {
  for (auto& [first, second] : conflicts) {
    assert(first != second);
    if (first > second) std::swap(first, second);
  }
  sort_without_repeats(conflicts);
  Instance instance{.profits = std::move(profits)};
  if (first_number == 0) name_items_from_zero(instance, "item");
  instance.rows.reserve(conflicts.size() + 1);
  weights.name = "weight";
  instance.rows.push_back(std::move(weights));
  for (const auto& [first, second] : conflicts) {
    std::string name = "conflict" + std::to_string(first + first_number);
    name.append("_").append(std::to_string(second + first_number));
    instance.rows.push_back(at_most_one_row(std::move(name), {first, second}));
  }
  return instance;
}

Instance auction_instance(DecimalVector prices, std::vector<BidOnGood> entries, int real_goods) {
  sort_without_repeats(entries);
  Instance instance{.profits = std::move(prices)};
  name_items_from_zero(instance, "bid");
  for (auto entry = entries.begin(); entry != entries.end();) {
    const int good = entry->good;
    std::vector<int> bids;
    for (; entry != entries.end() && entry->good == good; ++entry) bids.push_back(entry->bid);
    const char* const noun = good < real_goods ? "good" : "dummy";
    instance.rows.push_back(at_most_one_row(noun + std::to_string(good), std::move(bids)));
  }
  return instance;
}

}  // namespace satchel
