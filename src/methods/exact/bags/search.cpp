#include "methods/exact/bags/search.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "methods/exact/bags/neighbourhood.hpp"
#include "search/parallel.hpp"

namespace satchel::multiple {
namespace {

enum Task { splitting, repacking, diving, task_count };

constexpr Nanos first_split_nanos_a_bag = 50'000;
constexpr double split_share = 0.1;  // of the effort, where neighbourhoods have 1
constexpr double dive_share = 0.5;
constexpr double dive_length = 2;  // in times the effort that closes its first node
constexpr double pattern_dive_chance = 1;
constexpr Nanos neighbourhood_nanos = 5'000'000;
constexpr double first_neighbourhood_bags = 4;
constexpr double neighbourhood_growth = 1.03;  // after one that is settled in time
constexpr double neighbourhood_shrinkage = 0.9;

}  // namespace

// One thread's search from its own loading. A task may last for several episodes.
class Search::Thread {
 public:
  Thread(const Search& search, Random random)
      : search_(&search), model_(&search.model_), random_(random) {}

  void adopt(const Loading& loading, Value value) {
    if (value <= value_) return;
    waiting_ = loading;
    value_ = value;
  }

  Nanos run(Nanos nanos) {
    const Nanos start = effort_;
    while (effort_ - start < nanos && !context().interrupted() && value_ < bound()) {
      if (!neighbourhood_ && waiting_) loading_ = *std::exchange(waiting_, std::nullopt);
      const Nanos before = effort_;
      const Task task = next_task();
      if (task == splitting) split();
      if (task == repacking) repack(std::min(nanos, start + nanos - effort_));
      if (task == diving) dive(start + nanos - effort_);
      spent[task] += effort_ - before;
    }
    return effort_ - start;
  }

  std::optional<Loading> take_best() { return std::exchange(best_, std::nullopt); }

  std::array<Nanos, task_count> spent{};
  std::array<std::int64_t, task_count> tries{}, gains{};
  double bags_ = first_neighbourhood_bags;

 private:
  const GeneralContext& context() const { return search_->context_; }
  Value bound() const { return context().pool.bound() - context().problem.bags->offset; }
  std::uint64_t memory() const { return context().memory_limit / 8 / context().threads; }

  Task next_task() const {
    if (value_ < 0) return splitting;
    const std::array<double, task_count> shares{split_share, 1,
                                                search_->root() != nullptr ? dive_share : 0};
    const auto due = [&](int task) {
      return (static_cast<double>(spent[task]) + 1) / (shares[task] + 1e-12);
    };
    return static_cast<Task>(std::ranges::min(consecutive(task_count), {}, due));
  }

  void consider(const Loading& loading, Task task) {
    const Value value = model_->value_of(loading);
    effort_ += 20 * model_->bag_count();
    if (value <= value_) return;
    ++gains[task];
    adopt(loading, value);
    best_ = loading;
  }

  // Other selections of the same value may be easier to split.
  void split() {
    const Model& model = *model_;
    const Subproblem whole(model);
    Selection selection = search_->selection_;
    if (tries[splitting]++ > 0) {
      Selection other =
          select(model, whole.least, whole.most, whole.room(model), value_,
                 {search_->episode_ / 10, memory(), context().interrupted}, random_, effort_);
      if (other.value >= selection.value) selection = std::move(other);
    }
    Packer packer(model);
    Loading loading(model.bag_count());
    const Nanos nanos = std::min(first_split_nanos_a_bag * model.bag_count() + spent[splitting] / 8,
                                 search_->episode_);
    packer.split(selection.counts, consecutive(model.bag_count()), nanos, random_, loading);
    packer.refill(loading, random_);
    effort_ += packer.effort;
    consider(loading, splitting);
  }

  void repack(Nanos nanos) {
    Nanos before = 0;
    if (neighbourhood_) {
      before = neighbourhood_->effort();
    } else {
      const int bags = std::min(static_cast<int>(bags_ + random_.uniform()), model_->bag_count());
      neighbourhood_ = std::make_unique<Neighbourhood>(*model_, loading_, bags, search_->prices_,
                                                       random_, context().interrupted, memory());
    }
    Neighbourhood& part = *neighbourhood_;
    while (!part.settled() && part.effort() < std::min(before + nanos, neighbourhood_nanos))
      part.tree().step();
    effort_ += part.effort() - before;
    if (!part.settled() && part.effort() < neighbourhood_nanos) return;
    ++tries[repacking];
    bags_ = std::clamp<double>(
        bags_ * (part.settled() ? neighbourhood_growth : neighbourhood_shrinkage), 2,
        model_->bag_count());
    if (part.improve(loading_)) consider(loading_, repacking);
    neighbourhood_.reset();
  }

  // A dive ends once it has spent as much again as it took to close its first node.
  void dive(Nanos nanos) {
    if (!dive_) {
      dive_.emplace(*model_, Strategy{random_.chance(pattern_dive_chance)}, Random(random_.next()),
                    context().interrupted, memory() / 4);
      dive_->start_from(*search_->root());
      dive_->open({any_count, bound(), {}});
      dive_end_ = 0;
      effort_ += dive_->effort;
    }
    Tree& tree = *dive_;
    tree.set_cutoffs(-1, value_);
    const Nanos before = tree.effort;
    while (!tree.idle() && tree.effort - before < nanos && !context().interrupted()) {
      tree.step();
      if (dive_end_ == 0 && tree.closed > 0)
        dive_end_ = static_cast<Nanos>(dive_length * static_cast<double>(tree.effort));
      if ((dive_end_ > 0 && tree.effort > dive_end_) || tree.open_bytes() > memory()) tree.close();
    }
    effort_ += tree.effort - before;
    if (const auto best = tree.take_best()) consider(*best, diving);
    if (!tree.idle()) return;
    ++tries[diving];
    dive_.reset();
  }

  const Search* search_;
  const Model* model_;
  Random random_;
  Nanos effort_ = 0;
  Value value_ = -1;  // the best that it knows
  Loading loading_;
  std::optional<Loading> waiting_;  // to take its place once no neighbourhood is at work
  std::optional<Loading> best_;     // not yet offered
  std::unique_ptr<Neighbourhood> neighbourhood_;
  std::optional<Tree> dive_;
  Nanos dive_end_ = 0;
};

Search::Search(const GeneralContext& context, const Model& model, Work episode)
    : context_(context),
      model_(model),
      episode_(1000 * episode),
      random_(context.random),
      selection_nanos_(episode_),
      prices_(prices_by_size(model).kinds),
      has_memory_(Tree::bytes_for(model) <= context.memory_limit / 8 / context.threads) {
  for (int thread = 0; thread < context.threads; ++thread)
    threads_.emplace_back(*this, context.random.stream(thread));
}

Search::~Search() = default;

void Search::offer(const Loading& loading) const {
  context_.offer(context_.problem.bags->solution_of(context_.problem, loading));
}

Nanos Search::select_items() {
  const Subproblem whole(model_);
  Nanos effort = 0;
  selection_ =
      select(model_, whole.least, whole.most, whole.room(model_), -1,
             {selection_nanos_, context_.memory_limit / 8, context_.interrupted}, random_, effort);
  selection_nanos_ *= 2;
  context_.pool.tighten(context_.problem.bags->offset + selection_.bound);
  return effort;
}

Nanos Search::solve_root() {
  const Nanos before = root_->effort;
  while (!root_->idle() && root_->branchings == 0 && root_->effort - before < episode_ &&
         !context_.interrupted())
    root_->step();
  return root_->effort - before;
}

Work Search::episode() {
  const BagStructure& bags = *context_.problem.bags;
  Pool& pool = context_.pool;
  Nanos effort = 0;
  if (episodes_++ == 0) effort += select_items();
  if (!pool.empty()) {
    const Loading best = bags.loading_of(context_.problem, pool.best());
    const Value value = model_.value_of(best);
    if (bags.offset + value > pool.incumbent()) offer(best);
    for (Thread& thread : threads_) {
      if (episodes_ > 1) thread.adopt(best, value);
    }
    effort += Nanos{4} * context_.problem.n;
    if (episodes_ > 1 && has_memory_ && !root_) {
      root_.emplace(model_, Strategy{}, random_.stream(threads_.size()), context_.interrupted,
                    context_.memory_limit / 8);
      root_->suggest(best);
      root_->open({any_count, pool.bound() - bags.offset, {}});
    }
    if (root_) root_->set_cutoffs(-1, value);
  }
  const bool at_root = root_ && !root_solved_ && (threads_.size() > 1 || episodes_ % 3 != 0);
  std::vector<Nanos> spent(threads_.size());
  const Nanos nanos = episodes_ == 1 ? episode_ / 5 : episode_;
  run_tasks(context_.threads, context_.threads, [&](int task) {
    spent[task] = task == 0 && at_root ? solve_root() : threads_[task].run(nanos);
  });
  for (Thread& thread : threads_) {
    if (const auto best = thread.take_best()) offer(*best);
  }
  if (at_root) {
    if (const auto best = root_->take_best()) offer(*best);
    pool.tighten(bags.offset + root_->bound());
    root_solved_ = root_->idle() || root_->branchings > 0;
  }
  return 1 + std::reduce(spent.begin(), spent.end(), effort) / 1000;
}

std::int64_t Search::neighbourhoods() const {
  std::int64_t count = 0;
  for (const Thread& thread : threads_) count += thread.tries[repacking];
  return count;
}

Table Search::record() const {
  Table table{"exact/bags", {"task", "tries", "gains", "work", "bags"}};
  for (int task = 0; task < task_count; ++task) {
    std::int64_t tries = 0;
    std::int64_t gains = 0;
    Nanos spent = 0;
    for (const Thread& thread : threads_) {
      tries += thread.tries[task];
      gains += thread.gains[task];
      spent += thread.spent[task];
    }
    table.add_row({task, tries, gains, spent / 1000, int(threads_[0].bags_)});
  }
  return table;
}

}  // namespace satchel::multiple
