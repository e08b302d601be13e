// Between an Instance and its GeneralProblem: the problem one way, and answers and values the
// other.
//
// Numbers whose totals do not fit are rounded so that the problem admits more, and values it
// higher, than the Instance does. Its bounds then still hold, and `admits` has the verifier judge
// solutions.
#pragma once

#include "model/general/problem.hpp"
#include "model/general/slacks.hpp"
#include "model/presolve/postsolve.hpp"

namespace satchel {

class GeneralPresolved final : public Postsolve {
 public:
  // A model that is already proved infeasible gives one row, without items, that cannot be met.
  GeneralPresolved(const Instance& instance, Tightened model, const StopCheck& check = {});
  GeneralPresolved(const GeneralPresolved&) = delete;  // the problem may refer back to it
  GeneralPresolved& operator=(const GeneralPresolved&) = delete;

  const GeneralProblem& problem() const { return problem_; }

  PresolvedSize size() const override;
  bool exact() const override { return rounding_margin_ == 0; }
  Counts expand(const Solution& solution) const override;
  Solution reduce(const Counts& x) const override;  // each count is put within its limits
  Value value_within(Wide written) const override;

 private:
  static constexpr int blank = -1;  // the option of choosing none

  Wide written_value(Value value) const override { return base_value_ + value * profit_unit_; }
  Value rounding_margin() const override { return rounding_margin_; }
  bool is_narrowed() const override { return false; }

  void take_profits(const std::vector<Wide>& values, GeneralProblem& draft);
  bool take_rows(const std::vector<std::uint8_t>& in_group, GeneralProblem& draft,
                 const StopCheck& check);

  Tightened model_;         // without its rows
  std::vector<int> items_;  // of the Instance, for each of the problem's
  std::vector<Slack> slacks_;
  GeneralProblem problem_;
  Wide base_value_ = 0;
  Wide profit_unit_ = 1;
  Value rounding_margin_ = 0;
};

// An estimate of the size of the Instance's GeneralProblem, which reads no weight.
PresolvedSize general_size(const Instance& instance);

}  // namespace satchel
