#include "methods/exact/single/core_program.hpp"

#include <algorithm>
#include <numeric>

namespace satchel::single {
namespace {

constexpr Steps steps_per_stage = 16;  // finding the item, and setting up its merge

}  // namespace

CoreProgram::CoreProgram(const Problem& problem, const ProgramLimits& limits)
    : problem_(problem),
      interrupted_(limits.interrupted),
      check_(limits.check),
      capacity_(problem.capacity[0]),
      max_states_(std::min<std::uint64_t>(
          limits.states, limits.memory / 3 * 2 / ParetoList<State>::bytes_per_entry)),
      history_memory_(limits.memory / 3),
      order_(problem),
      history_(history_memory_),
      patience_(limits.patience + problem.n / 2),
      next_review_(patience_) {
  start({});
}

// Begins from the greedy solution of `order_`.
void CoreProgram::start(CountPrice price) {
  price_ = price;
  greedy_ = order_.greedy();
  const Value profit = greedy_.profit + price.charge * greedy_.count;
  greedy_.profit += price.charge * price.count;
  last_search_.reset();
  list_.reset({greedy_.weight, profit, greedy_.profit, 0});
  history_ = FlipHistory(history_memory_);
  divisor_ = 0;
  set_base(order_.greedy_packing(problem_.n));
  if (profit > incumbent_) improve(profit, {});
  bound_case(greedy_.scaled_bound(capacity_) / greedy_.item.weight);
}

void CoreProgram::start_next_case() {
  check_();
  const CountCase next = waiting_.back();
  waiting_.pop_back();
  case_bound_ = next.bound;
  capacity_ = problem_.capacity[0];
  order_ = RatioOrder(problem_, next.price.charge);
  steps_ += 4 * Steps{problem_.n};
  next_review_ = steps_ + patience_;
  case_start_ = steps_;
  start(next.price);
}

void CoreProgram::bound_case(Wide bound) {
  case_bound_ = std::min(case_bound_, bound);
  tighten(waiting_.empty() ? case_bound_ : std::max(case_bound_, waiting_.back().bound));
}

void CoreProgram::step(Steps budget) {
  if (case_ended()) {
    start_next_case();
  } else if (last_search_) {
    search(*last_search_, budget);
  } else if (list_.merging()) {
    merge(budget);
  } else if (steps_ >= next_review_) {
    review();
  } else {
    begin_stage();
  }
}

void CoreProgram::begin_stage() {
  steps_ += steps_per_stage;
  if (list_.size() > max_states_ || !history_.make_room(list_.entries())) {
    bound_by_states();
    last_search_.emplace(list_.entries(), open_flips(), greedy_, capacity_, check_);
    return;
  }
  const Item* item = nullptr;
  for (int turn = 0; turn < 2 && item == nullptr; ++turn) {
    side_ = side_ == inside ? outside : inside;
    item = nearest(side_);
  }
  if (item == nullptr) return bound_case(incumbent_);
  const Flip flip = flip_of(*item, side_);
  order_.drop_nearest(side_);
  if (divisor_ != 1) divisor_ = std::gcd(divisor_, flip.weight);
  pair_with(flip);
  list_.begin_merge({flip.weight, flip.profit, flip.priced, history_.add_stage(flip.index)},
                    max_total);
  slopes_ = slopes();
}

void CoreProgram::merge(Steps budget) {
  const auto alive = [slopes = slopes_, capacity = capacity_,
                      target = incumbent_ + 1](const State& state) {
    const Weight slack = capacity - state.weight;
    const Point slope = slack >= 0 ? slopes.gain : slopes.shed;
    return Wide{state.priced - target} * slope.weight + Wide{slack} * slope.profit >= 0;
  };
  steps_ += static_cast<Steps>(list_.merge(budget, alive));
  longest_list_ = std::max(longest_list_, list_.size());
  if (list_.size() == 0) bound_case(incumbent_);
}

void CoreProgram::search(FlipSearch& search, Steps budget) {
  const auto found = [&](const State& state, Value value, const std::vector<int>& items) {
    improve_from(state, value, items);
  };
  steps_ += search.advance(budget, incumbent_, found);
  if (search.ended()) bound_case(incumbent_);
}

CoreProgram::OpenTest CoreProgram::open_test() const {
  const Wide margin = greedy_.reduced(greedy_.profit - incumbent_ - 1, greedy_.weight - capacity_);
  return {greedy_, margin, margin < 0 ? 0 : 2 * static_cast<unsigned __int128>(margin) + 1};
}

const Item* CoreProgram::nearest(Side side) { return order_.nearest(side, open_test()); }

// With no profitable item left on a side, slack gains nothing and an overload costs everything.
CoreProgram::Slopes CoreProgram::slopes() {
  const auto slope = [&](Side side, Point none) {
    const Item* item = nearest(side);
    return item != nullptr && item->profit > 0 ? Point{item->weight, item->profit} : none;
  };
  return {slope(outside, {1, 0}), slope(inside, {0, 1})};
}

Flip CoreProgram::flip_of(const Item& item, Side side) const {
  const int sign = side == inside ? -1 : 1;
  return {sign * item.weight, sign * (item.profit + price_.charge), sign * item.profit, item.index};
}

std::vector<Flip> CoreProgram::open_flips() const {
  const OpenTest is_open = open_test();
  std::vector<Flip> flips;
  for (const Side side : {inside, outside}) {
    order_.for_each(side, is_open, [&](const Item& item) { flips.push_back(flip_of(item, side)); });
  }
  return flips;
}

// Tries the flip on the best state that it leaves feasible.
void CoreProgram::pair_with(const Flip& flip) {
  const std::size_t fitting = count_within(list_.entries(), capacity_ - flip.weight);
  if (fitting == 0) return;
  const State& state = list_.entries()[fitting - 1];
  const Value value = state.profit + flip.profit;
  if (value > incumbent_) improve_from(state, value, {flip.index});
}

void CoreProgram::improve_from(const State& state, Value value, const std::vector<int>& items) {
  std::vector<int> flips = history_.flips(state);
  flips.insert(flips.end(), items.begin(), items.end());
  improve(value, std::move(flips));
}

}  // namespace satchel::single
