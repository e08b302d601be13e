// The tuned preset of both methods: each batch works on fresh cores, by the penalised score.
#include <algorithm>
#include <cmath>

#include "cuda/core_anneal.hpp"
#include "methods/multistart/chooser.hpp"
#include "methods/multistart/parameters.hpp"
#include "methods/multistart/planner.hpp"
#include "search/core.hpp"

namespace satchel::multistart {
namespace {

// What sets the two methods apart on the host.
struct MethodTraits {
  const Parameter& core;
  const Parameter& penalty;
  CoreChooser::Order order;
  double slack_share;   // see Scoring
  int searches_a_core;  // in an episode; GRASP settles sooner, and gains more from new cores
  double step_work;     // measured, apart from the lanes
};
constexpr MethodTraits grasp_traits{grasp_core, grasp_penalty, CoreChooser::Order::by_utility, 0.4,
                                    4,          0.005};
constexpr MethodTraits anneal_traits{anneal_core, anneal_penalty, CoreChooser::Order::shuffled, 0.1,
                                     2,           0.015};
constexpr double lane_work = 0.00007;

constexpr int device_cores = 16;  // variety for a batch; each costs the host a pass over the items

// The best alpha and the best temperature vary with the instance, so each core takes one of these
// parts of the setting, by their results so far.
constexpr std::array<int, 4> percentages{60, 100, 35, 20};

class CorePlanner : public Planner {
 public:
  CorePlanner(const RoleContext& context, cuda::Search search)
      : context_(context),
        problem_(context.problem),
        search_(search),
        traits_(search == cuda::Search::core_grasp ? grasp_traits : anneal_traits),
        chooser_(context, context.settings.integer(traits_.core) + problem_.m, traits_.order),
        random_(context.random.stream(2)) {}

  Batch plan(const BatchLimits& limits) override {
    Batch batch{.plan = shape(limits)};
    const std::size_t bytes = cuda::core_bytes(cuda::lanes_for(problem_.m));
    const auto input = std::make_shared<cuda::Buffer>(batch.plan.cores * bytes);
    chooser_.refresh();
    for (int index = 0; index < batch.plan.cores; ++index) {
      batch.cores.push_back(prepare(input->data() + index * bytes));
    }
    batch.input = input;
    batch.preparation = batch.plan.cores * chooser_.work_each();
    return batch;
  }

  void take_results(const Batch& batch, std::byte* output) override {
    std::vector<Report> reports = best_on_each_core(batch, output);
    for (const Report& report : reports) learn(report);
    std::ranges::stable_sort(reports,
                             [](const Report& a, const Report& b) { return a.value > b.value; });
    reports.resize(std::min<std::size_t>(reports.size(), reports_checked));
    for (const Report& report : reports) {
      if (report.value == 0) break;
      context_.check();
      Packing packing = packing_on(*report.core, report.packed);
      if (report.core->exact && !packing.feasible()) throw InvalidResult();
      repair(packing, context_.relaxation.greedy_order(), context_.check);
      context_.pool.offer(packing.solution());
    }
  }

  double step_work() const override {
    return traits_.step_work + lane_work * cuda::lanes_for(problem_.m);
  }
  double least_work() const override { return 4 * cuda::core_temperatures * step_work(); }

 private:
  struct Report {
    const Core* core;
    Value value = 0;  // exact; 0 if nothing feasible was found
    cuda::Slots packed{};
  };

  double setting(const Parameter& parameter) const { return context_.settings.real(parameter); }

  cuda::Plan shape(const BatchLimits& limits) const {
    cuda::Plan plan{.search = search_, .items = problem_.n, .rows = problem_.m};
    const int turns = limits.on_device ? 1 : traits_.searches_a_core;
    plan.searches =
        static_cast<int>(std::min<std::int64_t>(limits.workers * turns, limits.most_searches));
    plan.block_threads = limits.on_device ? cuda::max_block_threads : 1;
    // The cores are chosen on one thread, which must not keep the others waiting for long.
    const Work affordable = std::max<Work>(1, episode_work / 4 / chooser_.work_each());
    plan.cores = static_cast<int>(std::min<Work>(plan.blocks(), affordable));
    if (limits.on_device) plan.cores = std::min(plan.cores, device_cores);
    plan.steps = steps(limits, limits.workers * turns);
    plan.removals = context_.settings.integer(grasp_removals);
    // Five square roots are the 32nd root, and unlike pow they round alike on every machine.
    static_assert(cuda::core_temperatures == 32);
    plan.cooling = std::min(1.0, setting(anneal_cold) / setting(anneal_hot));
    for (int root = 0; root < 5; ++root) plan.cooling = std::sqrt(plan.cooling);
    return plan;
  }

  // How far a value lies below the LP: all that a better solution has to spend.
  double gap_of(Value value) const {
    return std::max(1.0, static_cast<double>(context_.relaxation.whole().bound - value));
  }

  Core prepare(std::byte* memory) {
    Core core = chooser_.choose();
    context_.check();
    core.percentage = parts_.choose(percentages, random_);
    const double part = core.percentage / 100.0;
    // The gap grows with the rows, while each row's share of a move's cost shrinks. The power and
    // the offset are fitted to generated problems of 5 to 30 rows.
    const double heat =
        gap_of(context_.pool.incumbent()) / (problem_.m * std::sqrt(problem_.m) + 3);
    core.exact = write_core(problem_, context_.relaxation.whole().duals, core,
                            {.slack_share = traits_.slack_share,
                             .penalty = setting(traits_.penalty),
                             .alpha = part * setting(grasp_alpha),
                             .temperature = part * setting(anneal_hot) * heat},
                            memory);
    return core;
  }

  std::vector<Report> best_on_each_core(const Batch& batch, std::byte* output) const {
    std::vector<Report> reports;
    reports.reserve(batch.cores.size());
    for (const Core& core : batch.cores) reports.push_back({&core});
    for (int block = 0; block < batch.plan.blocks(); ++block) {
      cuda::SearchResult* result = cuda::result_of(batch.plan, output, block);
      if (result->value < 0) continue;
      Report& best = reports[block % batch.plan.cores];
      const cuda::Slots packed{cuda::words_of(result)[0], cuda::words_of(result)[1]};
      const Value value = value_on(problem_, *best.core, packed);
      if (value > best.value) best = {best.core, value, packed};
    }
    return reports;
  }

  void learn(const Report& report) {
    constexpr double worst_gaps = 3;  // finding nothing is one bad result, and no worse
    const double shortfall =
        std::min(gap_of(report.value), worst_gaps * gap_of(context_.pool.incumbent()));
    chooser_.learn(*report.core, shortfall);
    parts_.learn(report.core->percentage, shortfall);
  }

  const RoleContext& context_;
  const Problem& problem_;
  cuda::Search search_;
  const MethodTraits& traits_;
  CoreChooser chooser_;
  Random random_;
  Reactive parts_;
};

}  // namespace

std::unique_ptr<Planner> core_planner(const RoleContext& context, cuda::Search search) {
  return std::make_unique<CorePlanner>(context, search);
}

}  // namespace satchel::multistart
