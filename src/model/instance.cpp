#include "model/instance.hpp"

#include <algorithm>
#include <numeric>

#include "model/error.hpp"

namespace satchel {
namespace {

bool has_negative(const Counts& numbers) {
  return std::reduce(numbers.begin(), numbers.end(), std::int64_t{0}, std::bit_or<>()) < 0;
}

bool has_negative(const DecimalVector& numbers) {
  if (numbers.is_narrow()) return has_negative(numbers.narrow());
  for (std::size_t index = 0; index < numbers.size(); ++index) {
    if (numbers[index] < 0) return true;
  }
  return false;
}

}  // namespace

bool Row::set_capacity(Decimal number) {
  const int places = std::max(number.places, weights.places());
  const auto scaled = floor_at(number, places);
  if (!scaled || *scaled >= power_of_ten(max_digits) || !weights.raise_places(places)) return false;
  capacity = *scaled;
  return true;
}

std::string Instance::item_label(int item) const {
  const bool named = !item_names.empty() && !item_names[item].empty();
  return named ? item_names[item] : std::to_string(item + 1);
}

std::string Instance::row_label(int row) const {
  return rows[row].name.empty() ? std::to_string(row + 1) : rows[row].name;
}

void require_well_formed(const Instance& instance) {
  const auto fits = [&](const auto& list) { return list.size() == instance.profits.size(); };
  const auto fits_if_any = [&](const auto& list) { return list.empty() || fits(list); };
  if (!fits_if_any(instance.item_names) || !fits_if_any(instance.least) ||
      !fits_if_any(instance.most) || has_negative(instance.least)) {
    throw InputError("the names or the limits on copies do not match the items",
                     "give one for each profit, or none, and no negative limit");
  }
  for (int index = 0; index < instance.row_count(); ++index) {
    const Row& row = instance.rows[index];
    if (!fits(row.weights) || has_negative(row.weights) || row.capacity < 0 ||
        row.capacity >= power_of_ten(max_digits)) {
      throw InputError("row " + instance.row_label(index) + " is not a knapsack's row",
                       "give a weight for each profit and a capacity, all from 0 to under 1e30");
    }
  }
}

}  // namespace satchel
