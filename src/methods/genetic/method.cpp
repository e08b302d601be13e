// The island role: this rank's islands take turns on its threads, and trade migrants with all the
// others. No island ever waits for one.
#include "methods/genetic/method.hpp"

#include <algorithm>

#include "methods/genetic/island.hpp"
#include "methods/genetic/parameters.hpp"
#include "search/general/move_walk.hpp"
#include "search/parallel.hpp"

namespace satchel::genetic {
namespace {

constexpr int migrant_message = 0;
constexpr std::size_t recorded_migrations = 1000;  // a rank's first; the tallies count them all
// Of a GeneralProblem, mutation acts as if on at most this many genes: a short walk must be able to
// make the child feasible again.
constexpr double mutating_genes = 250;

struct Migrant {
  int island = 0;  // on the member that receives it
  Individual individual;

  void fields(auto& io) { io(island, individual); }
};

// Half of the memory goes to genomes, and each individual may have a child beside it.
std::int64_t affordable_individuals(const RoleEnvironment& context, int genes) {
  const std::uint64_t bytes = sizeof(Individual) + sizeof(float) * genes;
  return static_cast<std::int64_t>(context.memory_limit / (4 * bytes));
}

int count_islands(const RoleEnvironment& context, int genes) {
  const int asked = context.settings.integer(islands);
  const std::int64_t most =
      std::max<std::int64_t>(context.threads, affordable_individuals(context, genes) / 2);
  return static_cast<int>(std::min<std::int64_t>(asked > 0 ? asked : context.threads, most));
}

IslandPlan plan_islands(const RoleEnvironment& context, int genes, int here) {
  const Settings& settings = context.settings;
  const std::int64_t everywhere = std::int64_t{here} * context.channel.size();
  std::int64_t size = settings.integer(population);
  if (settings.preset == Preset::paper) size /= everywhere;
  if (const auto most = affordable_individuals(context, genes) / here; size > most) {
    context.notice("the genetic population was cut to fit --memory-limit");
    size = most;
  }
  size = std::max<std::int64_t>(size, 2);
  return {.genes = genes,
          .population = static_cast<int>(size),
          .elite = std::min(settings.integer(elite), static_cast<int>(size) - 1),
          .crossover = settings.real(crossover),
          .mutation = settings.real(mutation),
          .range = settings.real(range),
          .migration = everywhere > 1 ? settings.integer(migration) : 0,
          .patience = settings.integer(patience),
          .evaluations = (settings.integer(evaluations) + everywhere - 1) / everywhere};
}

std::unique_ptr<Decoder> make_decoder(const RoleContext& context) {
  const Settings& settings = context.settings;
  if (settings.preset == Preset::paper) return paper_decoder(context.problem, context.check);
  return core_decoder({context.problem, context.relaxation, settings.integer(core),
                       settings.integer(steps), context.check});
}

std::unique_ptr<Decoder> make_decoder(const GeneralContext& context) {
  return move_decoder(context, context.settings.integer(core), context.settings.integer(steps));
}

template <class Context>
class GeneticRole : public Role {
 public:
  explicit GeneticRole(Context context) : context_(std::move(context)) {
    const int count = count_islands(context_, context_.problem.n);
    IslandPlan plan = plan_islands(context_, context_.problem.n, count);
    if constexpr (std::is_same_v<Context, GeneralContext>)
      plan.mutation *= std::min(1.0, mutating_genes / context_.problem.n);
    for (int index = 0; index < count; ++index) {
      islands_.emplace_back(plan, context_.random.stream(index), context_.check);
    }
  }

  void poll() override {
    while (const auto message = context_.channel.receive()) {
      auto migrant = decode<Migrant>(message->body);
      // The sender takes this rank to have as many islands as its own; it may have fewer.
      islands_[migrant.island % islands_.size()].admit(std::move(migrant.individual));
    }
  }

  Work episode() override {
    if (!decoder_) decoder_ = make_decoder(context_);
    const std::vector<int> turn = next_islands();
    for (const int island : turn) add_pool_parent(islands_[island]);

    std::vector<EpisodeResult> results(turn.size());
    const Value wanted = context_.pool.entry_value();
    run_tasks(static_cast<int>(turn.size()), context_.threads, [&](int task) {
      results[task] = islands_[turn[task]].evolve(*decoder_, episode_work, wanted);
    });

    Work work = 0;
    for (std::size_t task = 0; task < turn.size(); ++task) {
      EpisodeResult& result = results[task];
      for (const Solution& solution : result.found) context_.offer(solution);
      if (result.nearest && context_.pool.empty())
        context_.pool.offer_near(result.nearest->solution);
      if (result.emigrant) migrate(turn[task], std::move(*result.emigrant));
      work += result.work;
    }
    return work;
  }

  bool finished() const override {
    return std::ranges::all_of(islands_, [](const Island& island) { return island.finished(); });
  }

  std::vector<Table> record() const override {
    Table tallies{
        "genetic/islands",
        {"member", "island", "generations", "evaluations", "restarts", "emigrants", "immigrants"}};
    for (std::size_t island = 0; island < islands_.size(); ++island) {
      const IslandTally& tally = islands_[island].tally();
      tallies.add_row({context_.channel.member(), island, tally.generations, tally.evaluations,
                       tally.restarts, tally.emigrants, tally.immigrants});
    }
    return {tallies, migrations_};
  }

 private:
  // One unfinished island for each thread, in rotation.
  std::vector<int> next_islands() {
    std::vector<int> turn;
    for (auto left = islands_.size(); left > 0 && std::ssize(turn) < context_.threads; --left) {
      if (!islands_[next_island_].finished()) turn.push_back(next_island_);
      next_island_ = (next_island_ + 1) % static_cast<int>(islands_.size());
    }
    return turn;
  }

  // The pool's members, the better ones more often, serve as parents but do not join a population,
  // so the islands stay unlike each other. This is also how a resumed run picks up its solutions.
  void add_pool_parent(Island& island) {
    const Solution* parent = context_.pool.draw_any(context_.random);
    auto genes = parent != nullptr ? decoder_->encode(*parent) : std::nullopt;
    if (genes) island.add_parent(std::move(*genes));
  }

  void migrate(int source, Individual individual) {
    const int here = static_cast<int>(islands_.size());
    const int member = context_.channel.member();
    int target = context_.random.below(here * context_.channel.size() - 1);
    if (target >= member * here + source) ++target;
    context_.channel.send(target / here, migrant_message,
                          encode(Migrant{target % here, std::move(individual)}));
    if (migrations_.row_count() < recorded_migrations) {
      migrations_.add_row(
          {islands_[source].tally().generations, member, source, target / here, target % here});
    }
  }

  Context context_;
  std::unique_ptr<Decoder> decoder_;
  std::vector<Island> islands_;
  int next_island_ = 0;
  Table migrations_{"genetic/migrations",
                    {"generation", "source", "source_island", "target", "target_island"}};
};

// For each island at least: 2 parents, 2 children, a pool parent, a migrant and a decoding.
Footprint footprint(ProblemSize size, const Settings& settings) {
  if (size.general) return {16 * size.items, 64 * size.items + 120 * size.rows + move_walk_bytes};
  if (settings.preset == Preset::paper) return {24 * size.items, 52 * size.items + 16 * size.rows};
  return {20 * size.items, 40 * size.items + walk_bytes(size, settings.integer(core))};
}

}  // namespace
}  // namespace satchel::genetic

namespace satchel {

Method genetic_method() {
  return {.name = "genetic",
          .parameters = {genetic::parameters.begin(), genetic::parameters.end()},
          .make = make_role<genetic::GeneticRole<RoleContext>>,
          .footprint = genetic::footprint,
          .make_general = make_role<genetic::GeneticRole<GeneralContext>, GeneralContext>,
          .hosts = Hosts::own_ranks,
          .share = 0.25,
          .shares_by_shape = {{Shape::bags, 0}, {Shape::rules, 0}, {Shape::sparse, 0}}};
}

}  // namespace satchel
