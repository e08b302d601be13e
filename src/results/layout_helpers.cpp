// Helpers and their rows lie apart, in groups named "helpers", so that all else is the user's own.
#include <limits>
#include <span>
#include <utility>

#include "model/bags.hpp"
#include "results/layout.hpp"

namespace satchel::layout {
namespace {

int stored_count(const hdf5::Object& node, const std::string& name) {
  const auto count = field_of<std::int64_t>(node.attributes({{name, std::int64_t{}}}), name);
  require(count >= 0 && count < std::numeric_limits<int>::max(), name);
  return static_cast<int>(count);
}

// Removes and returns the entries from `first` on.
template <class Value>
std::vector<Value> take_from(std::vector<Value>& values, std::size_t first) {
  first = std::min(first, values.size());
  std::vector<Value> rest(values.begin() + first, values.end());
  values.resize(first);
  return rest;
}

template <class Value>
void extend(std::vector<Value>& values, const std::vector<Value>& more) {
  values.insert(values.end(), more.begin(), more.end());
}

void write_bag_counts(const hdf5::Object& node, const Bags& bags, const Counts& x) {
  const std::size_t items = x.empty() ? 0 : bags.first_helper;
  std::vector<Counts> counts(bags.count, Counts(items));
  for (int bag = 0; bag < bags.count; ++bag) {
    for (int item = 0; std::cmp_less(item, items); ++item)
      counts[bag][item] = x[bags.helper(item, bag)];
  }
  node.write_rows("bag", {counts.size(), items}, {counts.begin(), counts.end()});
}

}  // namespace

std::optional<UserPart> read_user_part(const hdf5::Object& node) {
  if (!node.has("helpers")) return std::nullopt;
  UserPart part{stored_count(node, "n"), stored_count(node, "m")};
  const int bags = stored_count(node, "bags");
  const int resources = stored_count(node, "resources");
  require(Wide{bags} * resources <= part.rows, "the bags");
  if (bags > 0) part.bags = {bags, resources, part.items, part.rows - bags * resources};
  return part;
}

void write_helpers(const hdf5::Object& node, const Instance& instance) {
  node.set_attributes({{"bags", std::int64_t{instance.bags.count}},
                       {"resources", std::int64_t{instance.bags.resources}}});
  const hdf5::Object helpers = node.add_group("helpers");
  const std::size_t count = instance.helper_count;
  helpers.set_attributes({{"n", std::int64_t{instance.helper_count}}});
  const auto rows = std::span(instance.rows).subspan(user_row_count(instance));
  write_row_heads(helpers, rows, 0);
  write_sparse_rows(helpers, rows);
  if (!instance.least.empty())
    helpers.write_rows("least", {count}, {std::span(instance.least).last(count)});
  if (!instance.most.empty())
    helpers.write_rows("most", {count}, {std::span(instance.most).last(count)});
}

void read_helper_items(const hdf5::Object& node, const UserPart& part, Instance& instance) {
  const hdf5::Object helpers = node.group("helpers");
  instance.bags = part.bags;
  instance.helper_count = stored_count(helpers, "n");
  require(part.items == instance.item_count() &&
              instance.helper_count >= Wide{part.items} * part.bags.count &&
              instance.helper_count <= std::numeric_limits<int>::max() - part.items,
          "the number of helpers");
  for (int helper = 0; helper < instance.helper_count; ++helper)
    require(instance.profits.push_back({}), "a profit");
  if (!instance.item_names.empty()) instance.item_names.resize(instance.profits.size());
  if (helpers.has("least")) extend(instance.least, helpers.integers("least"));
  if (helpers.has("most")) extend(instance.most, helpers.integers("most"));
}

void write_answers_apart(const hdf5::Object& node, const Run& run, const UserPart& part) {
  Run user{.x = run.x, .value = run.value, .loads = run.loads, .pool = run.pool};
  user.nearest = run.nearest;
  Run rest{.x = take_from(user.x, part.items),
           .value = run.value,
           .loads = take_from(user.loads, part.rows),
           .nearest = take_from(user.nearest, part.items)};
  for (Counts& x : user.pool) rest.pool.push_back(take_from(x, part.items));
  for (const int row : run.conflicting_rows)
    (row < part.rows ? user : rest).conflicting_rows.push_back(row);
  write_answers(node, user);
  write_answers(node.add_group("helpers"), rest);
  if (part.bags.count > 0) write_bag_counts(node, part.bags, run.x);
}

void read_helper_answers(const hdf5::Object& node, Run& run) {
  Run rest{.value = run.value};
  read_answers(node.group("helpers"), rest);
  require(rest.pool.size() == run.pool.size(), "the pool");
  for (std::size_t i = 0; i < run.pool.size(); ++i) extend(run.pool[i], rest.pool[i]);
  extend(run.x, rest.x);
  extend(run.loads, rest.loads);
  extend(run.conflicting_rows, rest.conflicting_rows);
  extend(run.nearest, rest.nearest);
}

}  // namespace satchel::layout
