// The core program's reviews: what it tries between stages once the list alone proves slow.
#include <algorithm>
#include <numeric>
#include <utility>

#include "methods/exact/single/core_program.hpp"

namespace satchel::single {
namespace {

constexpr Steps steps_before_pricing = 16;  // for each item; finding them takes about 40
constexpr Steps longest_probe = 1 << 22;    // about an episode
constexpr Steps review_spacing = 64;        // in long runs, reviews take this small a share

}  // namespace

// The costlier means to a better solution or bound, tried ever more rarely.
void CoreProgram::review() {
  const Steps before = steps_;
  const Steps spent = before - case_start_;
  round_capacity();
  check_();
  bound_by_states();
  pair_with_all();
  if (std::ssize(list_.entries()) > 4 * Steps{problem_.n} && !case_ended()) {
    FlipSearch probe(list_.entries(), open_flips(), greedy_, capacity_, check_);
    search(probe, std::min(spent / 4, longest_probe));
  }
  next_review_ = steps_ + 1 + std::min(spent, review_spacing * (steps_ - before));
  if (!case_ended()) count_items();
}

void CoreProgram::pair_with_all() {
  const Steps lookup = lookup_steps(list_.size());
  for (const Side side : {outside, inside}) {
    if (case_ended()) return;
    check_();
    order_.for_each(side, open_test(), [&](const Item& item) {
      if (case_ended() || !open_test()(item)) return;  // the incumbent may have risen
      pair_with(flip_of(item, side));
      steps_ += lookup;
    });
  }
}

// If prices on the count lower the bound, the program begins again and takes the two cases in turn.
// Finding them is costly, so it waits unless the count is plainly what matters.
void CoreProgram::count_items() {
  check_();
  if (!count_signs_) {
    count_signs_ = open_count_signs(problem_, greedy_, incumbent_);
    steps_ += 4 * Steps{problem_.n};
    if (count_signs_->empty()) return tighten(incumbent_);
  }
  if (count_signs_->empty()) return;
  if (count_signs_->size() == 2 && steps_ < steps_before_pricing * problem_.n) return;
  std::vector<CountCase> cases;
  for (const int sign : std::exchange(*count_signs_, {})) {
    cases.push_back(count_case(problem_, greedy_, sign, interrupted_, steps_));
  }
  if (cases.front().bound > cases.back().bound) std::swap(cases.front(), cases.back());
  bound_case(cases.back().bound);
  if (case_ended() || cases.back().price.charge == 0) return;
  waiting_ = std::move(cases);
  start_next_case();
}

// A better solution's load differs from the greedy one's by a multiple of the open weights' gcd.
void CoreProgram::round_capacity() {
  if (divisor_ == 1) return;
  Weight divisor = divisor_;
  for (const Flip& flip : open_flips()) {
    if (divisor != 1) divisor = std::gcd(divisor, flip.weight);
  }
  if (divisor > 1) capacity_ -= (capacity_ - greedy_.weight) % divisor;
}

void CoreProgram::bound_by_states() {
  const auto best_of = [&](std::span<const State> states, Point slope) -> Wide {
    Wide best = 0;
    for (const State& state : states) {
      best = std::max(
          best, Wide{state.priced} * slope.weight + Wide{capacity_ - state.weight} * slope.profit);
    }
    return slope.weight > 0 ? best / slope.weight : 0;
  };
  const Slopes beyond = slopes();
  steps_ += static_cast<Steps>(list_.size());
  const std::size_t fitting = count_within(list_.entries(), capacity_);
  bound_case(std::max(best_of(list_.entries().first(fitting), beyond.gain),
                      best_of(list_.entries().subspan(fitting), beyond.shed)));
}

}  // namespace satchel::single
