// The push walk, a tabu search for conflicts, dependencies and set packing. A *push* flips an item
// and whatever the rules then force, so no rule is ever broken. The merit and the loads of every
// push are kept up to date along the implications, and each step scans them all. The few other rows
// may be overloaded, at a price that rises while they are.
#pragma once

#include "model/random.hpp"
#include "search/sparse/implications.hpp"
#include "simd/aligned.hpp"

namespace satchel {

// What a walk needs of the LP.
struct PushPrices {
  std::vector<double> rows;    // one for each row of the problem
  std::vector<float> reduced;  // one for each item
};

struct PushPlan {
  int tenure = 0;          // the most steps for which an item that has moved stays
  double rule_thrift = 0;  // the share of the rules' prices that an item's merit is charged
  double row_thrift = 0;   // the same for the other rows
  double penalty = 1;      // a factor on the price of overload
};

// Any one thread may use it. The problem has Shape::rules, or would have but for its size.
class PushWalk {
 public:
  PushWalk(const GeneralProblem& problem, const Implications& implications,
           const PushPrices& prices);

  // Goes as near to `x` as the rules allow. False if they allow no point at all.
  bool begin(const Counts& x, const PushPlan& plan);

  // Walks for about so long. The noise on each push is in units of the typical merit.
  void walk(std::int64_t nanos, double temperature, Random& random);

  // The same, by *kicks*: a push drawn at random, and then the best others for as long as they
  // gain. The lot is undone if it loses more than the temperature allows. It suits items of unlike
  // size.
  void kick(std::int64_t nanos, double temperature, Random& random);

  Value best_value() const { return best_value_; }  // since `begin`; -1 if it met no solution
  Counts best() const { return {best_.begin(), best_.end()}; }
  Counts position() const { return {packed_.begin(), packed_.end()}; }

  std::int64_t effort = 0;  // counted, about nanoseconds

 private:
  struct PricedRow {
    Weight capacity;
    Weight slack = 0;
    double unit = 1;   // of its lanes
    double price = 0;  // the LP's, or some small one
  };

  Weight weight(int row, int item) const {
    return weights_[std::size_t{1} * item * rows_.size() + row];
  }
  bool settle(const Counts& x);
  void set_lanes();
  void flip_alone(int item);  // without the sums
  void flip(int item);
  void push(int item, Random& random);
  void adjust_prices();
  void keep_if_best();
  int best_push(double temperature, Random& random);
  double score_of(int item) const;
  int draw_kick(Random& random) const;
  void shield(int item, int sign);
  double descend(Random& random);

  const GeneralProblem& problem_;
  const Implications& implications_;
  const PushPrices& prices_;
  int lanes_;
  std::vector<PricedRow> rows_;     // those that are no rules
  std::vector<Weight> weights_;     // in those rows, item after item
  std::vector<double> row_charge_;  // of each item, at the LP's prices

  PushPlan plan_;
  double typical_merit_ = 1;       // in the lanes' units
  std::vector<std::int32_t> own_;  // each item's merit and then its weights, in the lanes' units
  simd::AlignedVector<std::int32_t> sums_;  // the same of each push, one kind after the other
  simd::AlignedVector<std::int32_t> saved_sums_, tabu_until_;
  std::vector<float> noise_, slacks_, overload_prices_, usual_prices_, row_prices_, steep_;
  std::vector<std::uint8_t> packed_, best_;
  std::vector<std::uint64_t> packed_bits_;
  std::vector<int> flipped_;  // since the kick began
  Value value_ = 0;
  Value best_value_ = -1;
  std::int32_t step_ = 0;
};

}  // namespace satchel
