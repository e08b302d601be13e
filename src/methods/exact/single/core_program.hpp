// The expanding-core dynamic program, after Pisinger's minknap and Martello, Pisinger and Toth's
// combo. From the greedy solution it takes in one item after another, outward from the break, and
// keeps the undominated states whose LP bound beats the incumbent. It always ends with a proof.
#pragma once

#include <optional>
#include <vector>

#include "methods/exact/single/count_bound.hpp"
#include "methods/exact/single/flip_history.hpp"
#include "methods/exact/single/flip_search.hpp"
#include "methods/exact/single/program.hpp"

namespace satchel::single {

class CoreProgram : public Program {
 public:
  CoreProgram(const Problem& problem, const ProgramLimits& limits);

 private:
  // The ratios at which a state can still gain or shed weight.
  struct Slopes {
    Point gain;
    Point shed;
  };

  // False of an item if every solution that beats the incumbent leaves it as the greedy one has it.
  // A flip costs the size of the item's reduced profit, so that must lie within the margin.
  struct OpenTest {
    Break greedy;
    Wide margin;
    unsigned __int128 width;  // of the range from -margin to margin

    bool operator()(const Item& item) const {
      return static_cast<unsigned __int128>(greedy.reduced(item.profit, item.weight) + margin) <
             width;
    }
  };

  void start(CountPrice price);
  void start_next_case();
  void bound_case(Wide bound);
  bool case_ended() const { return case_bound_ <= incumbent_; }
  void step(Steps budget) override;
  void begin_stage();
  void merge(Steps budget);
  void review();
  void pair_with_all();
  void count_items();
  void search(FlipSearch& search, Steps budget);

  OpenTest open_test() const;
  const Item* nearest(Side side);
  Slopes slopes();
  Flip flip_of(const Item& item, Side side) const;
  std::vector<Flip> open_flips() const;
  void pair_with(const Flip& flip);
  void improve_from(const State& state, Value value, const std::vector<int>& items);
  void round_capacity();
  void bound_by_states();

  const Problem& problem_;
  std::function<bool()> interrupted_;
  StopCheck check_;
  Weight capacity_;
  std::size_t max_states_;
  std::uint64_t history_memory_;
  CountPrice price_;  // the order, the break and the bounds are all by priced profits
  RatioOrder order_;
  Break greedy_;
  ParetoList<State> list_{State{}};
  FlipHistory history_;
  Side side_ = inside;  // of the latest stage
  Slopes slopes_{};     // beyond the latest stage
  Weight divisor_ = 0;  // of the weights taken in
  Steps patience_;
  Steps next_review_;
  Steps case_start_ = 0;
  std::optional<std::vector<int>> count_signs_;  // empty once the cases have been weighed
  std::vector<CountCase> waiting_;               // the most promising last
  Wide case_bound_ = max_total;                  // on the case at work, at first on all solutions
  std::optional<FlipSearch> last_search_;        // once the list has stopped growing
};

}  // namespace satchel::single
