#include "app/cli/bag_option.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "app/output/rows.hpp"
#include "formats/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace satchel {
namespace {

bool has_no_negative_weight(const Row& row) {
  for (std::size_t entry = 0; entry < row.weights.size(); ++entry) {
    if (row.weights[entry] < 0) return false;
  }
  return true;
}

std::string row_names(const Instance& instance, const std::vector<int>& rows) {
  std::vector<std::string> labels;
  labels.reserve(rows.size());
  for (const int row : rows) labels.push_back(instance.row_label(row));
  return (rows.size() == 1 ? "row " : "rows ") + excerpt_list(labels);
}

[[noreturn]] void refuse_bag_size(const Instance& instance, std::size_t given,
                                  const std::vector<int>& rows) {
  if (rows.empty()) {
    throw InputError(
        "no row can fill a bag: each has a minimum or a negative weight, or only "
        "counts items",
        "give the items a weight that has no such rule, or leave out --bag");
  }
  throw InputError(
      fmt::format("--bag gives {} for {}", formats::counted(given, "number"),
                  row_names(instance, rows)),
      given > rows.size()
          ? "give one for each row, with no comma inside it, and repeat --bag for each bag"
          : "give one for each row, with commas between them; or, in the file, give a capacity to "
            "just those rows that limit all the bags together");
}

}  // namespace

std::vector<int> rows_for_bags(const Instance& instance, std::size_t capacities) {
  std::vector<int> resources;
  std::vector<int> without_limit;
  std::vector<int> weighing;
  std::vector<int> two_sided;  // they could be meant as well as any of `weighing`
  for (int index = 0; index < instance.row_count(); ++index) {
    const Row& row = instance.rows[index];
    const bool has_limit = row.has_minimum() || row.has_capacity();
    if (!has_limit) without_limit.push_back(index);
    if (has_limit && !has_no_negative_weight(row)) continue;
    if (!row.has_minimum()) resources.push_back(index);
    if (has_limit && (!row.has_capacity() || only_counts_items(row))) continue;
    (row.has_minimum() ? two_sided : weighing).push_back(index);
  }
  const bool all_are_resources = resources.size() == instance.rows.size();
  if (all_are_resources && resources.size() == capacities) return resources;
  if (without_limit.size() == capacities) return without_limit;
  if (!two_sided.empty()) {
    throw InputError(fmt::format("it is not clear whether --bag is for {}, with a minimum as well "
                                 "as a capacity",
                                 row_names(instance, two_sided)),
                     "in the file, give the weights that fill the bags a row with no limit");
  }
  if (weighing.size() == capacities) return weighing;
  refuse_bag_size(instance, capacities,
                  weighing.empty() && all_are_resources ? resources : weighing);
}

std::string note_on_bags(const Instance& instance, const std::vector<int>& rows) {
  const std::size_t others = instance.rows.size() - rows.size();
  return fmt::format(
      "--bag is for {}, in place of any capacity in the file{}", row_names(instance, rows),
      others == 0 ? ""
                  : fmt::format("; {} on all the bags together",
                                others == 1 ? "the other row is a limit"
                                            : fmt::format("the other {} rows are limits", others)));
}

}  // namespace satchel
