#include "methods/multistart/sparse_anneal.hpp"

#include <algorithm>
#include <cmath>

#include "search/general/repair_walk.hpp"
#include "search/parallel.hpp"
#include "search/sparse/anneal_walk.hpp"

namespace satchel::multistart {
namespace {

constexpr double walk_growth = 0.15;  // a walk takes this share of the time so far
constexpr double hot_profits = 0.04;
constexpr double cold_profits = 0.005;
constexpr double anneal_thrift = 0.75;
constexpr double pool_start_share = 0.3;
constexpr double pool_start_heat = 0.5;
constexpr std::int64_t least_nanos_an_entry = 3000;

class SparseAnneal final : public Role {
 public:
  explicit SparseAnneal(GeneralContext context)
      : context_(std::move(context)), threads_(context_.threads) {}

  Work episode() override {
    const LpSolution& lp = context_.relaxation.whole();
    const double temperature = context_.relaxation.temperature();
    const Random random = context_.random.stream(episodes_++);
    run_tasks(context_.threads, context_.threads,
              [&](int task) { advance(threads_[task], lp, temperature, random.stream(task)); });
    std::int64_t nanos = 0;
    for (Thread& thread : threads_) {
      for (const Solution& point : std::exchange(thread.found, {})) context_.pool.offer_near(point);
      nanos += thread.nanos;
    }
    return nanos / 1000 + 1;
  }

  std::vector<Table> record() const override {
    Table table{"anneal/walks", {"thread", "walks", "work"}};
    for (int index = 0; index < std::ssize(threads_); ++index)
      table.add_row({index, threads_[index].walks, threads_[index].spent / 1000});
    return {table};
  }

 private:
  struct Thread {
    std::optional<AnnealWalk> walk;
    Value reported = no_incumbent;  // of that walk
    std::vector<Solution> found;
    std::int64_t nanos = 0;  // in this episode
    std::int64_t spent = 0;
    std::int64_t walks = 0;
  };

  void begin(Thread& thread, const LpSolution& lp, Random& random) const {
    const GeneralProblem& problem = context_.problem;
    const auto size = static_cast<std::int64_t>(problem.columns.entry_count()) + problem.n;
    AnnealPlan plan{
        std::max<std::int64_t>(least_nanos_an_entry * size,
                               std::llround(static_cast<double>(thread.spent) * walk_growth)),
        hot_profits * random.uniform(0.7, 1.4), cold_profits,
        anneal_thrift + random.uniform(-0.05, 0.05)};
    Point start(problem);
    if (!context_.pool.empty() && random.chance(pool_start_share)) {
      start.become(context_.pool.draw(random));
      plan.first_temperature *= pool_start_heat;
    } else {
      round_to(problem, lp, start, &random);
    }
    thread.walk.emplace(problem, lp, std::move(start), plan, random.stream(random.next()));
    thread.reported = no_incumbent;
    thread.nanos += 20'000 + 15 * size;
    ++thread.walks;
  }

  // A walk that ends overloaded is repaired.
  void advance(Thread& thread, const LpSolution& lp, double temperature, Random random) const {
    const GeneralProblem& problem = context_.problem;
    thread.nanos = 0;
    if (!thread.walk) begin(thread, lp, random);
    AnnealWalk& walk = *thread.walk;
    thread.nanos += walk.walk(1000 * episode_work);
    if (walk.best_value() >
        std::max(thread.reported, walk.done() ? no_incumbent : context_.pool.incumbent())) {
      thread.reported = walk.best_value();
      thread.found.push_back(problem.solution_of(walk.best()));
    }
    if (walk.done()) {
      if (!walk.position().feasible()) {
        thread.nanos += 1000 * repair_walk(problem, lp.reduced, temperature, walk.position(),
                                           episode_work / 4, random);
        thread.found.push_back(walk.position().solution());
      }
      thread.walk.reset();
    }
    thread.spent += thread.nanos;
  }

  const GeneralContext context_;
  std::vector<Thread> threads_;
  std::uint64_t episodes_ = 0;
};

}  // namespace

std::unique_ptr<Role> make_sparse_anneal(const GeneralContext& context) {
  return std::make_unique<SparseAnneal>(context);
}

Footprint sparse_anneal_footprint(ProblemSize size) { return {0, 64 * (size.items + size.rows)}; }

}  // namespace satchel::multistart
