// The paper preset of both methods: every search sees the whole problem and has the same start.
#include <algorithm>
#include <cmath>
#include <cstring>

#include "bounds/greedy.hpp"
#include "cuda/problem.hpp"
#include "methods/multistart/parameters.hpp"
#include "methods/multistart/planner.hpp"

namespace satchel::multistart {
namespace {

constexpr int rows_in_fixed_cost = 100;  // of an annealing step, as it was fitted

// With several rows, an item's weight is the sum of its shares of the capacities. It stops at the
// first item that does not fit: a chain never lowers its count, so small fillers would trap it.
Packing greedy_by_ratio(const Problem& problem, const StopCheck& check) {
  const std::vector<int> order = order_by_shares(problem, check);
  Packing packing(problem);
  bool full = false;
  check.loop(problem.n, problem.m, [&](int place) {
    full = full || !packing.fits(order[place]);
    if (!full) packing.add(order[place]);
  });
  return packing;
}

void write_tiles(const Problem& problem, float* tiles, const StopCheck& check) {
  check.loop(cuda::round_up(problem.n, cuda::tile_items), problem.m, [&](int item) {
    const int source = std::min(item, problem.n - 1);  // the last tile is filled up with copies
    const int lane = item % cuda::tile_items;
    float* column = tiles + static_cast<std::size_t>(item - lane) * (problem.m + 1) + lane;
    column[0] = static_cast<float>(problem.profit[source]);
    for (int row = 0; row < problem.m; ++row) {
      column[(row + 1) * cuda::tile_items] = static_cast<float>(problem.weight(row, source));
    }
  });
}

cuda::Buffer problem_tables(const Problem& problem, const cuda::Plan& plan, const Packing& start,
                            const StopCheck& check) {
  const cuda::ProblemLayout layout(plan);
  cuda::Buffer input(layout.end, check);
  const auto put = [&](std::size_t offset, const auto& numbers) {
    constexpr std::size_t size = sizeof numbers[0];
    check.loop(numbers.size(), 1, [&, to = input.data() + offset](std::size_t index) {
      std::memcpy(to + index * size, &numbers[index], size);
    });
  };
  std::vector<cuda::Word> words(cuda::words_for(problem.n));
  for (int item = 0; item < problem.n; ++item) {
    words[item / cuda::word_bits] |= cuda::Word{start.has(item)} << (item % cuda::word_bits);
  }
  put(0, std::array{start.value()});
  put(layout.start, words);
  put(layout.slack, start.slack());
  put(layout.profit, problem.profit);
  put(layout.weights, problem.weights);
  if (plan.search == cuda::Search::paper_grasp) {
    write_tiles(problem, reinterpret_cast<float*>(input.data() + layout.tiles), check);
  }
  return input;
}

class PaperPlanner : public Planner {
 public:
  PaperPlanner(const RoleContext& context, cuda::Search search)
      : context_(context),
        problem_(context.problem),
        plan_{.search = search, .items = problem_.n, .rows = problem_.m} {
    const Settings& settings = context.settings;
    plan_.alpha = static_cast<float>(settings.real(grasp_alpha));
    plan_.temperature = settings.real(anneal_hot);
    plan_.cooling = settings.real(anneal_cooling);
    const double cold = settings.real(anneal_cold);
    plan_.steps = 1;
    for (double next = plan_.temperature; (next *= plan_.cooling) > cold;) ++plan_.steps;
    const Packing start = grasp() ? Packing(problem_) : greedy_by_ratio(problem_, context.check);
    input_ = std::make_shared<cuda::Buffer>(problem_tables(problem_, plan_, start, context.check));
    if (!grasp() && least_work() > episode_work) {
      plan_.between_steps = {[](const void* check) { (*static_cast<const StopCheck*>(check))(); },
                             &context.check};
    }
  }

  // A CPU thread takes several searches at a time, so that their unequal lengths even out. A device
  // has one for each thread, or more if they are so short that they end within a launch.
  Batch plan(const BatchLimits& limits) override {
    constexpr double grasp_steps_an_item = 8;
    const double length = grasp() ? grasp_steps_an_item * problem_.n : plan_.steps;
    const double least = grasp() && !limits.on_device && least_work() < episode_work / 4.0 ? 4 : 1;
    const double each = std::max(least, limits.work_each / (length * step_work()));
    const double memory = static_cast<double>(context_.memory_limit) / 2 /
                          static_cast<double>(cuda::scratch_bytes_each(plan_));
    cuda::Plan plan = plan_;
    plan.searches = static_cast<int>(std::clamp(std::min(limits.workers * std::floor(each), memory),
                                                1.0, static_cast<double>(limits.most_searches)));
    plan.block_threads = limits.on_device ? cuda::max_block_threads
                                          : std::clamp(plan.searches / limits.workers / 8, 1,
                                                       cuda::max_block_threads);
    if (grasp()) plan.steps = steps(limits, plan.searches);
    return {plan, input_};
  }

  void take_results(const Batch& batch, std::byte* output) override {
    std::vector<cuda::SearchResult*> results(batch.plan.blocks());
    for (int block = 0; block < batch.plan.blocks(); ++block) {
      results[block] = cuda::result_of(batch.plan, output, block);
    }
    std::ranges::stable_sort(results,
                             [](const auto* a, const auto* b) { return a->value > b->value; });
    results.resize(std::min<std::size_t>(results.size(), reports_checked));
    for (cuda::SearchResult* result : results) {
      // A search that is still at work has its turn later, unless the run might end without it.
      const bool interim = result->unfinished > 0;
      if (result->value < (interim ? context_.pool.incumbent() + 1 : context_.pool.entry_value())) {
        continue;
      }
      const cuda::Word* words = cuda::words_of(result);
      Packing packing(problem_);
      context_.check.loop(problem_.n, problem_.m, [&](int item) {
        if ((words[item / cuda::word_bits] >> (item % cuda::word_bits) & 1) != 0) packing.add(item);
      });
      if (!packing.feasible() || packing.value() != result->value) throw InvalidResult();
      context_.pool.offer(packing.solution());
    }
  }

  double step_work() const override {
    const double n = problem_.n;
    return grasp() ? 0.05 + n * (0.002 + 0.00005 * problem_.m)
                   : 0.07 + 0.00002 * n + 0.002 * std::max(problem_.m - rows_in_fixed_cost, 0);
  }
  double least_work() const override { return step_work() * (grasp() ? 1 : plan_.steps); }

 private:
  bool grasp() const { return plan_.search == cuda::Search::paper_grasp; }

  const RoleContext& context_;
  const Problem& problem_;
  cuda::Plan plan_;
  std::shared_ptr<const cuda::Buffer> input_;
};

}  // namespace

std::unique_ptr<Planner> paper_planner(const RoleContext& context, cuda::Search search) {
  return std::make_unique<PaperPlanner>(context, search);
}

}  // namespace satchel::multistart
