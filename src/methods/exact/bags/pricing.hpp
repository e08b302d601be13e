// At given prices: the best pattern of each class, and from those the Lagrangian bound, in
// integers. One table over the surrogate row serves all classes. It guides a depth-first search,
// which checks every resource and the forbidden patterns.
#pragma once

#include <functional>
#include <optional>

#include "methods/exact/bags/pattern_lp.hpp"

namespace satchel::multiple {

// The prices at which the Lagrangian bound is that of the surrogate knapsack's LP, or less.
Prices prices_by_size(const Model& model);

class Pricing {
 public:
  Pricing(const Model& model, std::function<bool()> interrupted)
      : model_(&model), interrupted_(std::move(interrupted)) {}
  static std::uint64_t bytes_for(const Model& model);

  // Adds patterns that are worth more than their class's price to `found`, and sets that price to
  // at least the most that a pattern is worth. The subproblem must be propagated.
  void price(const Subproblem& subproblem, Prices& prices, bool thorough,
             std::vector<ClassPattern>& found);

  bool complete() const { return complete_; }  // no search of the last call was cut short

  // These three go by the last prices, and need the same subproblem.
  double bound() const;  // leaving out the used patterns
  Value whole_bound() const;
  // Rules out the counts with which the bound is not above the cutoff.
  void narrow(Subproblem& subproblem, Value cutoff) const;

  // Looks for any allowed pattern of the class.
  std::optional<Pattern> any_pattern(const Subproblem& subproblem, int bag_class, Nanos steps);

  Nanos effort = 0;

 private:
  using Worth = std::int32_t;  // of a pattern, at the rounded prices

  struct Layer {
    int kind;
    Weight size;
    Worth price;
  };
  struct Choice {
    int layer;
    std::int64_t copies;
  };
  struct Outcome {
    Worth worth;  // the floor, if nothing is better
    std::optional<Pattern> pattern;
    bool complete = true;
    Nanos steps = 0;
  };

  void round_prices(const Subproblem& subproblem, const Prices& prices);
  void fill_table(const Subproblem& subproblem);
  Worth most_from(int layer, Weight room) const {
    return table_[std::size_t{1} * std::min(layer, priced_) * width_ + (room >> shift_)];
  }
  Outcome search(const Subproblem& subproblem, const Counts& most, int bag_class, Worth floor,
                 Nanos steps);
  void add_disjoint(const Subproblem& subproblem, const std::vector<Worth>& floors,
                    std::vector<ClassPattern>& found);

  const Model* model_;
  std::function<bool()> interrupted_;
  bool complete_ = true;
  std::vector<Layer> layers_;  // the kinds that are left, by falling price for their size
  int priced_ = 0;             // the first layers, whose price is not 0
  int exponent_ = 0;           // a rounded price is the price times 2 to this power
  int shift_ = 0;              // the table drops so many bits of each size
  std::size_t width_ = 0;
  std::vector<Worth> table_;  // the most that the layers from one on are worth in each room
  std::vector<Worth> scratch_;
  std::vector<Choice> path_;
  // Both in units of 1 / profit_scale_.
  Wide bound_ = 0;
  std::vector<Wide> reduced_;  // profit of each count
  Wide profit_scale_ = 1;
};

}  // namespace satchel::multiple
