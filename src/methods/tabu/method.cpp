#include "methods/tabu/method.hpp"

#include <algorithm>
#include <optional>

#include "methods/tabu/general/slaves.hpp"
#include "methods/tabu/master.hpp"
#include "methods/tabu/paper/parameters.hpp"
#include "methods/tabu/paper/slaves.hpp"
#include "methods/tabu/parameters.hpp"
#include "methods/tabu/sparse/push_slaves.hpp"
#include "methods/tabu/tuned/slaves.hpp"
#include "methods/tabu/tuned/walk_policy.hpp"
#include "search/swap_walk.hpp"

namespace satchel::tabu {
namespace {

// Every member is a slave, and the first of each block of members is also the block's master. The
// paper's slaves wait for the round's end.
template <class Context>
class TabuRole : public Role {
 public:
  explicit TabuRole(const Context& context) : context_(context) {
    const int block = context_.settings.integer(ranks_per_master) + 1;
    master_member_ = context_.channel.member() / block * block;
    const RoleContext* paper = create_slaves(context_);
    if (master_member_ == context_.channel.member()) master_.emplace(context_, *landscape_, paper);
    if (paper == nullptr) return;
    const bool single = mode_of(context_.settings) == Mode::single;
    round_.emplace(single ? 1 : std::min(block, context_.channel.size() - master_member_));
  }

  void poll() override {
    while (const auto message = context_.channel.receive()) {
      if (message->kind == order_message) {
        slaves_->take(decode<Order>(message->body));
        continue;
      }
      const auto report = decode<Report>(message->body);
      for (const Solution& solution : report.found) context_.offer(solution);
      receive_report(message->source, report);
    }
  }

  Work episode() override {
    Work work = 0;
    for (const auto& [report, done, complete, near] : slaves_->search()) {
      work += done;
      for (const Solution& solution : report.found) context_.offer(solution);
      for (const Solution& point : near) context_.pool.offer_near(point);
      if (!complete) continue;
      if (master_) {
        receive_report(master_member_, report);
      } else {
        context_.channel.send(master_member_, report_message, encode(report));
      }
    }
    return work;
  }

  bool finished() const override { return slaves_->finished(); }

  std::vector<Table> record() const override {
    return master_ ? master_->record() : std::vector<Table>{};
  }

  std::vector<Table> state() const override { return {master_.value().state()}; }

  void restore(const std::vector<Table>& state) override {
    const Table* slaves = find_table(state, "tabu/seats");
    if (master_ && slaves != nullptr) master_->restore(*slaves);
  }

 private:
  // Both return the context if the preset is the paper's.
  const RoleContext* create_slaves(const RoleContext& context) {
    auto features = std::make_unique<InstanceFeatures>(context);
    const bool paper = context.settings.preset == Preset::paper;
    if (paper) {
      slaves_ = std::make_unique<PaperSlaves>(context);
    } else {
      slaves_ = std::make_unique<TunedSlaves>(context, *features);
    }
    landscape_ = std::move(features);
    return paper ? &context : nullptr;
  }

  const RoleContext* create_slaves(const GeneralContext& context) {
    if (context.problem.shape() == Shape::rules) {
      landscape_ = std::make_unique<PushLandscape>(context);
      slaves_ = std::make_unique<PushSlaves>(context, *landscape_);
      return nullptr;
    }
    auto features = std::make_unique<GeneralFeatures>(context);
    slaves_ = std::make_unique<GeneralSlaves>(context, *features);
    landscape_ = std::move(features);
    return nullptr;
  }

  void receive_report(int member, const Report& report) {
    if (!round_) return answer(member, report);
    for (const auto& [source, reports] : round_->add(member, report)) {
      for (const Report& held : reports) answer(source, held);
    }
  }

  void answer(int member, const Report& report) {
    Order order = master_->answer(member, report);
    if (member == master_member_) return slaves_->take(std::move(order));
    context_.channel.send(member, order_message, encode(order));
  }

  Context context_;
  std::unique_ptr<Landscape> landscape_;
  std::unique_ptr<Slaves> slaves_;
  int master_member_ = 0;
  std::optional<Master> master_;
  std::optional<Round> round_;  // under the paper preset
};

// Shared are the item orders, or the softened LP, and what is sorted to make them.
Footprint footprint(ProblemSize size, const Settings& settings) {
  if (size.shape == Shape::rules) return push_footprint(size);
  if (size.general) return general_footprint(size);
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
          .make = make_role<TabuRole<RoleContext>>,
          .footprint = footprint,
          .make_general = make_role<TabuRole<GeneralContext>, GeneralContext>,
          .shares_by_shape = {{Shape::bags, 0.5}, {Shape::rules, 2.0}, {Shape::sparse, 0.2}}};
}

}  // namespace satchel
