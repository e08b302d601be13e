#include "methods/exact/bags/surrogate.hpp"

#include <algorithm>

namespace satchel::multiple {
namespace {

constexpr Nanos nanos_a_step = 4;
// More copies become pieces of 1, 2, 4, ... That spoils the program's bounds on the number of
// items.
constexpr std::int64_t most_single_copies = 16;

}  // namespace

Surrogate::Surrogate(const Model& model, const Subproblem& subproblem, Random& random,
                     const std::function<bool()>& interrupted, std::uint64_t memory)
    : least_(subproblem.least.begin(), subproblem.least.end() - 1),
      setup_(1000 + 10 * model.kind_count()) {
  Weight room = subproblem.room(model);
  for (int kind = 0; kind < model.kind_count(); ++kind) {
    if (model.size[kind] == 0) least_[kind] = subproblem.most[kind];
    least_value_ += model.profit[kind] * least_[kind];
    room -= model.size[kind] * least_[kind];
  }
  if (room < 0) return;
  for (int kind = 0; kind < model.kind_count(); ++kind) {
    if (subproblem.most[kind] == least_[kind]) continue;
    std::int64_t left = std::min(subproblem.most[kind] - least_[kind], room / model.size[kind]);
    const int growth = left > most_single_copies ? 2 : 1;
    for (std::int64_t piece = 1; left > 0; left -= piece, piece = std::min(growth * piece, left))
      pieces_.push_back({kind, piece});
  }
  counts_ = least_;
  value_ = least_value_;
  if (model.size_of(pieces_) <= room) {
    for (const auto [kind, copies] : pieces_) counts_[kind] += copies;
    bound_ = value_ = least_value_ + model.value_of(pieces_);
    return;
  }
  random.shuffle(pieces_);
  knapsack_ = {.n = static_cast<int>(pieces_.size()), .m = 1, .capacity = {room}};
  for (const auto [kind, copies] : pieces_) {
    knapsack_.profit.push_back(model.profit[kind] * copies);
    knapsack_.weights.push_back(model.size[kind] * copies);
  }
  program_.emplace(knapsack_, single::ProgramLimits{.memory = memory, .interrupted = interrupted});
  setup_ += Nanos{60} * knapsack_.n;
}

Nanos Surrogate::advance(Nanos nanos, Value cutoff) {
  Nanos effort = std::exchange(setup_, 0);
  if (!program_) return effort;
  effort += nanos_a_step * program_->advance(nanos / nanos_a_step + 1, cutoff - least_value_);
  bound_ = least_value_ + program_->bound();
  if (const auto best = program_->take_solution()) {
    value_ = least_value_ + best->value;
    counts_ = least_;
    for (std::size_t piece = 0; piece < pieces_.size(); ++piece)
      counts_[pieces_[piece].kind] += best->packed[piece] * pieces_[piece].copies;
  }
  return effort;
}

}  // namespace satchel::multiple
