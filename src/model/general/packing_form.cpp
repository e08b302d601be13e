#include "model/general/packing_form.hpp"

#include <algorithm>
#include <cassert>

namespace satchel {
namespace {

// Dense rows may have this many weights, or this many for each that is not zero.
constexpr std::size_t most_dense_weights = 4'000'000;
constexpr std::size_t most_weights_an_entry = 8;
constexpr std::size_t most_needed_weights = 100'000'000;

DecimalVector vector_of(const std::vector<Wide>& digits, int places) {
  DecimalVector numbers({}, places);
  numbers.reserve(digits.size());
  for (const Wide each : digits) {
    [[maybe_unused]] const bool fits = numbers.push_back({each, places});
    assert(fits);  // none is larger than it was as written
  }
  return numbers;
}

// For each item, the sign that all of its weights have; empty if some item has both.
std::optional<std::vector<int>> signs_of(const Tightened& model) {
  std::vector<int> signs(model.range.size());
  for (const Inequality& row : model.rows) {
    for (std::size_t entry = 0; entry < row.items.size(); ++entry) {
      const int sign = row.weights[entry] > 0 ? 1 : -1;
      if (std::exchange(signs[row.items[entry]], sign) == -sign) return std::nullopt;
    }
  }
  return signs;
}

}  // namespace

PackingForm PackingForm::negated(const Instance& instance) {
  assert(has_packing_rows(instance) && instance.sense == Sense::min);
  PackingForm form;
  form.same_counts_ = true;
  form.instance_ = instance;
  std::vector<Wide> values(instance.item_count());
  for (int item = 0; item < instance.item_count(); ++item) values[item] = instance.value_of(item);
  form.instance_.profits = vector_of(values, instance.profits.places());
  form.instance_.sense = Sense::max;
  return form;
}

std::optional<PackingForm> PackingForm::of(const Instance& instance, const Tightened& model,
                                           bool needs, const StopCheck& check) {
  const auto signs = model.infeasible ? std::nullopt : signs_of(model);
  if (!signs) return std::nullopt;
  PackingForm form;
  form.least_ = model.least;
  Instance& packing = form.instance_;
  std::vector<int> place(instance.item_count());
  std::vector<Wide> values;
  Wide origin_value = model.fixed_value;
  for (int item = 0; item < instance.item_count(); ++item) {
    const std::int64_t range = model.range[item];
    if (range == 0) continue;
    const bool reversed = (*signs)[item] < 0;
    place[item] = static_cast<int>(values.size());
    form.items_.push_back({item, model.least[item] + (reversed ? range : 0), reversed ? -1 : 1});
    values.push_back(form.items_.back().direction * instance.value_of(item));
    packing.most.push_back(range);
    if (reversed) origin_value += instance.value_of(item) * range;
  }
  const Wide too_large = power_of_ten(max_digits);
  if (magnitude(origin_value) >= too_large) return std::nullopt;
  if (origin_value != 0 || values.empty()) {
    packing.least.resize(values.size());
    packing.least.push_back(1);
    packing.most.push_back(1);
    values.push_back(origin_value);
  }
  if (std::ranges::count(packing.most, 1) == std::ssize(packing.most)) packing.most.clear();
  packing.profits = vector_of(values, instance.profits.places());

  std::size_t entries = 0;
  for (const Inequality& row : model.rows) entries += row.items.size();
  if (values.size() * model.rows.size() >
      std::max(needs ? most_needed_weights : most_dense_weights, most_weights_an_entry * entries)) {
    return std::nullopt;
  }
  for (const Inequality& row : model.rows) {
    if (values.size() > 1000) check();
    std::vector<Wide> weights(values.size());
    Wide capacity = row.capacity;
    for (std::size_t entry = 0; entry < row.items.size(); ++entry) {
      const int item = row.items[entry];
      weights[place[item]] = magnitude(row.weights[entry]);
      if (row.weights[entry] < 0) capacity -= row.weights[entry] * model.range[item];
    }
    assert(capacity >= 0);  // or tighten would have found the row impossible
    if (capacity >= too_large) return std::nullopt;
    packing.rows.push_back({.weights = vector_of(weights, 0), .capacity = capacity});
  }
  return form;
}

Counts PackingForm::as_written(const Counts& x) const {
  if (same_counts_) return x;
  Counts written = least_;
  for (std::size_t place = 0; place < items_.size(); ++place) {
    const Item& item = items_[place];
    written[item.written] = item.origin + item.direction * x[place];
  }
  return written;
}

Counts PackingForm::as_packing(const Counts& x) const {
  if (same_counts_) return x;
  Counts packing(instance_.item_count(), 1);
  for (int place = 0; place < std::ssize(items_); ++place) {
    const Item& item = items_[place];
    const Wide count = item.direction * (Wide{x[item.written]} - item.origin);
    packing[place] =
        static_cast<std::int64_t>(std::clamp<Wide>(count, 0, instance_.most_of(place)));
  }
  return packing;
}

}  // namespace satchel
