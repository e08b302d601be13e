#include "methods/tabu/method.hpp"

#include <algorithm>
#include <optional>

#include "methods/tabu/master.hpp"
#include "methods/tabu/paper/parameters.hpp"
#include "methods/tabu/paper/slaves.hpp"
#include "methods/tabu/parameters.hpp"
#include "methods/tabu/tuned/slaves.hpp"
#include "methods/tabu/tuned/walk_policy.hpp"
#include "search/swap_walk.hpp"

namespace satchel::tabu {
namespace {

// Every member is a slave, and the first of each block of members is also the block's master. The
// paper's slaves wait for the round's end.
class TabuRole : public Role {
 public:
  explicit TabuRole(const RoleContext& context) : context_(context), features_(context_) {
    const int block = context_.settings.integer(ranks_per_master) + 1;
    master_member_ = context_.channel.member() / block * block;
    if (master_member_ == context_.channel.member()) master_.emplace(context_, features_);
    if (context_.settings.preset == Preset::paper) {
      paper_slaves_.emplace(context_);
      const bool single = mode_of(context_.settings) == Mode::single;
      round_.emplace(single ? 1 : std::min(block, context_.channel.size() - master_member_));
      return;
    }
    tuned_slaves_.emplace(context_, features_);
  }

  void poll() override {
    while (const auto message = context_.channel.receive()) {
      if (message->kind == order_message) {
        take(decode<Order>(message->body));
        continue;
      }
      const auto report = decode<Report>(message->body);
      for (const Solution& solution : report.found) context_.offer(solution);
      receive_report(message->source, report);
    }
  }

  Work episode() override {
    Work work = 0;
    for (const auto& [report, done, complete] :
         paper_slaves_ ? paper_slaves_->search() : tuned_slaves_->search()) {
      work += done;
      for (const Solution& solution : report.found) context_.offer(solution);
      if (!complete) continue;
      if (master_) {
        receive_report(master_member_, report);
      } else {
        context_.channel.send(master_member_, report_message, encode(report));
      }
    }
    return work;
  }

  bool finished() const override { return paper_slaves_ && paper_slaves_->finished(); }

  std::vector<Table> record() const override {
    return master_ ? master_->record() : std::vector<Table>{};
  }

  std::vector<Table> state() const override { return {master_.value().state()}; }

  void restore(const std::vector<Table>& state) override {
    const Table* slaves = find_table(state, "tabu/seats");
    if (master_ && slaves != nullptr) master_->restore(*slaves);
  }

 private:
  void receive_report(int member, const Report& report) {
    if (!round_) return answer(member, report);
    for (const auto& [source, reports] : round_->add(member, report)) {
      for (const Report& held : reports) answer(source, held);
    }
  }

  void answer(int member, const Report& report) {
    Order order = master_->answer(member, report);
    if (member == master_member_) return take(std::move(order));
    context_.channel.send(member, order_message, encode(order));
  }

  void take(Order order) {
    if (paper_slaves_) return paper_slaves_->take(order);
    tuned_slaves_->take(std::move(order));
  }

  RoleContext context_;
  InstanceFeatures features_;
  int master_member_ = 0;
  std::optional<Master> master_;
  std::optional<TunedSlaves> tuned_slaves_;
  std::optional<PaperSlaves> paper_slaves_;  // under the paper preset, like round_
  std::optional<Round> round_;
};

// Shared are the item orders, or the softened LP, and what is sorted to make them.
Footprint footprint(ProblemSize size, const Settings& settings) {
  if (settings.preset == Preset::paper) {
    return {28 * size.items, paper_slave_bytes(size, settings)};
  }
  const auto core = static_cast<int>(greatest_core(size.rows, settings));
  return {16 * size.items, 24 * size.items + walk_bytes(size, core)};
}

}  // namespace
}  // namespace satchel::tabu

namespace satchel {

Method tabu_method() {
  using namespace tabu;
  std::vector<const Parameter*> parameters{
      &core_size,           &core_per_row,    &core_noise,  &overload_penalty,
      &reduced_cost_weight, &greatest_tenure, &first_score, &ranks_per_master};
  parameters.insert(parameters.end(), paper_parameters.begin(), paper_parameters.end());
  return {.name = "tabu",
          .parameters = parameters,
          .make = make_role<TabuRole>,
          .footprint = footprint};
}

}  // namespace satchel
