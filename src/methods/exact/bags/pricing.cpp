#include "methods/exact/bags/pricing.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace satchel::multiple {
namespace {

constexpr int worth_bits = 29;  // rounding adds half a unit a copy, and the sum must fit 31 bits
constexpr int greatest_exponent = 24;
constexpr Weight most_table_width = 1 << 12;
constexpr Weight least_table_width = 1 << 7;
constexpr Weight usual_table_cells = 1 << 21;
// Of the searches. Where one is cut short, the table's value bounds its class.
constexpr Nanos quick_steps = 30;            // for each class and layer
constexpr Nanos disjoint_steps = 4;          // likewise
constexpr Nanos thorough_steps = 1'000'000;  // more, for all classes together

Weight widest_table(const Model& model) {
  const Weight width =
      std::clamp(usual_table_cells / (model.kind_count() + 1), least_table_width, most_table_width);
  return std::min(width, model.classes.back().room + 1);
}

}  // namespace

Prices prices_by_size(const Model& model) {
  Weight room = Subproblem(model).room(model);
  double ratio = 0;
  for (const int kind : model.by_ratio) {
    room -= model.size[kind] * model.copies[kind];
    if (room >= 0) continue;
    ratio = static_cast<double>(model.profit[kind]) / static_cast<double>(model.size[kind]);
    break;
  }
  Prices prices{.classes = std::vector<double>(model.class_count())};
  for (const Weight size : model.size) prices.kinds.push_back(ratio * static_cast<double>(size));
  return prices;
}

std::uint64_t Pricing::bytes_for(const Model& model) {
  return (model.kind_count() + 2) * (sizeof(Worth) * widest_table(model) + 64);
}

void Pricing::round_prices(const Subproblem& subproblem, const Prices& prices) {
  const Model& model = *model_;
  int largest = model.class_count() - 1;
  while (subproblem.open[largest] == 0) --largest;
  const Weight room = model.classes[largest].room;
  for (shift_ = 0; room >> shift_ >= widest_table(model);) ++shift_;
  width_ = (room >> shift_) + 1;

  std::vector<std::pair<double, int>> order;
  double highest = 0;
  double total = 0;
  for (int kind = 0; kind < model.kind_count(); ++kind) {
    if (subproblem.most[kind] == 0) continue;
    const auto size = static_cast<double>(model.size[kind]);
    order.emplace_back(-prices.kinds[kind] / std::max(size, 1e-9), kind);
    highest = std::max(highest, prices.kinds[kind]);
    total += prices.kinds[kind] * static_cast<double>(subproblem.most[kind]);
  }
  std::ranges::sort(order);
  double greatest = highest;  // of the table's cells: sizes under a cell take no room there
  auto left = static_cast<double>(room) + std::ldexp(2.0, shift_);
  for (const auto& [ratio, kind] : order) {
    const auto size = static_cast<double>(model.size[kind] >> shift_ << shift_);
    const auto most = static_cast<double>(subproblem.most[kind]);
    const double copies = size == 0 ? most : std::clamp(left / size, 0.0, most);
    left -= copies * size;
    greatest += 2 * copies * prices.kinds[kind];  // the table's ratios are at most twice these
  }
  exponent_ =
      std::min(worth_bits - 1 - std::ilogb(std::min(greatest, total) + 1), greatest_exponent);

  layers_.clear();
  for (const auto& [ratio, kind] : order) {
    const auto price = static_cast<Worth>(std::lround(std::ldexp(prices.kinds[kind], exponent_)));
    layers_.push_back({kind, model.size[kind], price});
  }
  const auto unpriced = std::stable_partition(layers_.begin(), layers_.end(),
                                              [](const Layer& layer) { return layer.price > 0; });
  priced_ = static_cast<int>(unpriced - layers_.begin());
  effort += 80 * std::ssize(layers_);
}

void Pricing::fill_table(const Subproblem& subproblem) {
  const auto width = static_cast<Weight>(width_);
  table_.resize((priced_ + 1) * width_);
  std::fill_n(table_.begin() + priced_ * width, width, 0);
  for (int layer = priced_ - 1; layer >= 0; --layer) {
    Worth* __restrict const own = table_.data() + layer * width;
    const Worth* __restrict before = own + width;
    const auto [kind, size, price] = layers_[layer];
    std::int64_t left = subproblem.most[kind];
    if (size > 0) left = std::min(left, (((width << shift_) - 1) / size));
    if (left == 0) std::copy_n(before, width, own);
    for (std::int64_t piece = 1; left > 0; left -= piece, piece = std::min(2 * piece, left)) {
      const Weight cells = piece * size >> shift_;
      const auto gain = static_cast<Worth>(piece * price);
      std::copy_n(before, cells, own);
      for (Weight cell = cells; cell < width; ++cell)
        own[cell] = std::max(before[cell], before[cell - cells] + gain);
      effort += 20 + width / 3;
      if (left == piece) break;
      scratch_.assign(own, own + width);
      before = scratch_.data();
    }
  }
}

// The best allowed pattern that is worth more than the floor.
Pricing::Outcome Pricing::search(const Subproblem& subproblem, const Counts& most, int bag_class,
                                 Worth floor, Nanos steps) {
  const Model& model = *model_;
  const int count = static_cast<int>(layers_.size());
  std::array<Weight, max_bag_resources> rooms{};
  std::ranges::copy(model.capacities_of_class(bag_class), rooms.begin());
  Weight room = model.classes[bag_class].room;
  const Worth top = most_from(0, room);
  Worth worth = 0;
  const auto shift = [&](int layer, std::int64_t copies) {
    model.occupy(rooms, layers_[layer].kind, copies);
    room -= layers_[layer].size * copies;
    worth += static_cast<Worth>(layers_[layer].price * copies);
  };
  Outcome best{floor};
  Pattern pattern;
  path_.clear();
  Nanos taken = 0;
  for (int layer = 0, turn = 1; best.worth < top; ++turn) {
    for (; layer < count && worth + most_from(layer, room) > best.worth; ++layer, ++taken) {
      const auto [kind, size, price] = layers_[layer];
      if (size > room || most[kind] == 0) continue;
      std::int64_t copies = model.fitting(kind, rooms, most[kind]);
      if (copies == 1 && worth + price + most_from(layer + 1, room - size) <= best.worth) continue;
      if (copies == 0) continue;
      shift(layer, copies);
      path_.push_back({layer, copies});
    }
    if (worth > best.worth) {
      pattern.clear();
      for (const auto [chosen, copies] : path_) pattern.push_back({layers_[chosen].kind, copies});
      sort_by_kind(pattern);
      taken += 10 + std::ssize(subproblem.forbidden);
      if (!subproblem.forbids(bag_class, pattern)) best = {worth, pattern};
    }
    if (path_.empty() || best.worth == top) break;
    if (++taken > steps || (turn % 4096 == 0 && interrupted_())) {
      best.complete = false;
      break;
    }
    layer = path_.back().layer + 1;
    shift(layer - 1, -1);
    if (--path_.back().copies == 0) path_.pop_back();
  }
  best.steps = taken;
  effort += 50 + (6 + 3 * model.resources) * taken;
  return best;
}

void Pricing::price(const Subproblem& subproblem, Prices& prices, bool thorough,
                    std::vector<ClassPattern>& found) {
  const Model& model = *model_;
  round_prices(subproblem, prices);
  fill_table(subproblem);
  profit_scale_ = Wide{1} << std::max(exponent_, 0);
  const Wide price_scale = Wide{1} << std::max(-exponent_, 0);

  bound_ = 0;
  complete_ = true;
  const Nanos quick = quick_steps * std::ssize(layers_);
  Nanos steps_left = thorough ? thorough_steps : 0;
  std::vector<Worth> floors(model.class_count());
  for (int bag_class = 0; bag_class < model.class_count(); ++bag_class) {
    if (subproblem.open[bag_class] == 0) continue;
    const Worth top = most_from(0, model.classes[bag_class].room);
    const Worth floor = floors[bag_class] =
        static_cast<Worth>(std::min<double>(std::ldexp(prices.classes[bag_class], exponent_), top));
    Outcome best{floor};
    if (top > floor && shift_ == 0 && model.resources == 1)  // the table then leads straight there
      best = search(subproblem, subproblem.most, bag_class, top - 1, quick);
    if (!best.pattern)
      best = search(subproblem, subproblem.most, bag_class, floor,
                    interrupted_() ? 0 : quick + steps_left / 2);
    steps_left = std::max<Nanos>(steps_left - best.steps, 0);
    complete_ = complete_ && best.complete;
    if (best.pattern) found.push_back({bag_class, std::move(*best.pattern)});
    const Worth worth = best.complete ? best.worth : top;
    prices.classes[bag_class] = std::ldexp(worth, -exponent_);
    bound_ += price_scale * worth * subproblem.open[bag_class];
  }
  if (!found.empty()) add_disjoint(subproblem, floors, found);

  const auto count_price = static_cast<Wide>(std::clamp(prices.count, -0x1p66, 0x1p66) *
                                             static_cast<double>(profit_scale_));
  reduced_.assign(model.kind_count() + 1, 0);
  for (const auto& [kind, size, price] : layers_)
    reduced_[kind] = model.profit[kind] * profit_scale_ - price * price_scale - count_price;
  reduced_.back() = count_price;
  for (std::size_t kind = 0; kind < reduced_.size(); ++kind)
    bound_ += reduced_[kind] * (reduced_[kind] > 0 ? subproblem.most : subproblem.least)[kind];
}

// The best patterns mostly share the few kinds that are priced too high. Patterns without common
// items move the LP much further.
void Pricing::add_disjoint(const Subproblem& subproblem, const std::vector<Worth>& floors,
                           std::vector<ClassPattern>& found) {
  Counts left = subproblem.most;
  for (const auto [kind, copies] : found.back().pattern) left[kind] -= copies;
  const Nanos steps = disjoint_steps * std::ssize(layers_);
  for (int bag_class = 0; bag_class < model_->class_count(); ++bag_class) {
    for (std::int64_t bag = 0; bag < std::min<Nanos>(subproblem.open[bag_class], priced_); ++bag) {
      Outcome next = search(subproblem, left, bag_class, floors[bag_class], steps);
      if (!next.pattern) break;
      for (const auto [kind, copies] : *next.pattern) left[kind] -= copies;
      found.push_back({bag_class, std::move(*next.pattern)});
    }
  }
}

double Pricing::bound() const {
  return static_cast<double>(bound_) / static_cast<double>(profit_scale_);
}

Value Pricing::whole_bound() const {
  return static_cast<Value>(
      std::clamp<Wide>(floor_divide(bound_, profit_scale_), -1, max_general_total));
}

void Pricing::narrow(Subproblem& subproblem, Value cutoff) const {
  const Wide spare = bound_ - (cutoff + 1) * profit_scale_;
  for (std::size_t kind = 0; kind < reduced_.size() && spare >= 0; ++kind) {
    std::int64_t& least = subproblem.least[kind];
    std::int64_t& most = subproblem.most[kind];
    if (magnitude(reduced_[kind]) * (most - least) <= spare) continue;
    const auto reach = static_cast<std::int64_t>(spare / magnitude(reduced_[kind]));
    if (reduced_[kind] > 0) {
      least = most - reach;
    } else {
      most = least + reach;
    }
  }
}

std::optional<Pattern> Pricing::any_pattern(const Subproblem& subproblem, int bag_class,
                                            Nanos steps) {
  round_prices(subproblem, {.kinds = std::vector<double>(model_->kind_count())});
  fill_table(subproblem);
  Outcome outcome = search(subproblem, subproblem.most, bag_class, -1, steps);
  complete_ = outcome.complete;
  return std::move(outcome.pattern);
}

}  // namespace satchel::multiple
