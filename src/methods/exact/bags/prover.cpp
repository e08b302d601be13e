#include "methods/exact/bags/prover.hpp"

#include <algorithm>

#include "methods/exact/bags/search.hpp"
#include "methods/exact/distributed/prover.hpp"

namespace satchel {
namespace multiple {
namespace {

using exact::Node;

constexpr double first_pass_share = 0.5;  // of the gap
constexpr double most_proof_share = 4;    // of the work, where the search has 1

// One thread's tree, in the values of the GeneralProblem.
class TreeSearch final : public exact::NodeSearch {
 public:
  TreeSearch(const GeneralContext& context, const exact::Options& options, const Model& model,
             const Search& search, Random random)
      : offset_(context.problem.bags->offset),
        tree_bytes_(options.tree_bytes),
        has_memory_(Tree::bytes_for(model) <= 2 * tree_bytes_),
        search_(search),
        tree_(model, {}, random, context.interrupted, tree_bytes_ / 2) {}

  void set_cutoffs(Value level, Value cutoff) override {
    tree_.set_cutoffs(level - offset_, cutoff - offset_);
  }

  bool open(Node node) override {
    if (!has_memory_) return false;
    if (!tree_.has_lp() && search_.root() != nullptr) tree_.start_from(*search_.root());
    node.bound -= offset_;
    tree_.open(node);
    return true;
  }

  void search(std::int64_t nanos) override {
    for (const Nanos end = tree_.effort + nanos; !tree_.idle() && tree_.effort < end;) tree_.step();
  }

  bool idle() const override { return tree_.idle(); }
  Value bound() const override { return idle() ? -1 : offset_ + tree_.bound(); }
  std::int64_t nanos() const override { return tree_.effort; }
  bool over_memory() const override { return tree_.open_bytes() > tree_bytes_ / 2; }

  void shed_shallowest(std::vector<Node>& nodes) override {
    const std::size_t first = nodes.size();
    tree_.shed_shallowest(nodes);
    add_offset(std::span(nodes).subspan(first));
  }
  void shed_all(std::vector<Node>& nodes) override {
    list_open(nodes);
    tree_.close();
  }
  void list_open(std::vector<Node>& nodes) const override {
    const std::size_t first = nodes.size();
    tree_.list_open(nodes);
    add_offset(std::span(nodes).subspan(first));
  }
  void release_memory() override { tree_.close(); }

  exact::Effort collect() override {
    if (const auto best = tree_.take_best()) search_.offer(*best);
    return {.nodes = std::exchange(tree_.nodes, 0), .nanos = std::exchange(tree_.effort, 0)};
  }

 private:
  void add_offset(std::span<Node> nodes) const {
    for (Node& node : nodes) node.bound += offset_;
  }

  Value offset_;
  std::size_t tree_bytes_;
  bool has_memory_;
  const Search& search_;
  Tree tree_;
};

class BagSpace final : public exact::ProofSpace {
 public:
  BagSpace(const GeneralContext& context, const exact::Options& options, const Model& model,
           Search& search)
      : context_(context), options_(options), model_(model), search_(search) {}

  FirstPass first_pass() override {
    const Pool& pool = context_.pool;
    return {pool.bound(),
            std::max(first_pass_share * static_cast<double>(pool.bound() - pool.incumbent()), 1.0)};
  }
  std::vector<Node> cover(Value) override { return {{any_count, context_.pool.bound(), {}}}; }

  std::unique_ptr<exact::NodeSearch> make_search() override {
    return std::make_unique<TreeSearch>(context_, options_, model_, search_,
                                        context_.random.stream(--streams_));
  }
  Work prepare(int, Value) override { return 0; }
  Work grow_tables(double) override { return 0; }
  Work search_neighbourhoods() override { return search_.episode(); }
  std::int64_t neighbourhoods_searched() const override { return search_.neighbourhoods(); }
  int item_count() const override { return Tree::decision_items(model_); }
  Table record() const override { return search_.record(); }

  std::uint64_t hash() const override {
    std::uint64_t hash = exact::absorb(model_.resources, context_.problem.bags->offset);
    for (const auto* numbers :
         {&model_.profit, &model_.copies, &model_.weights, &model_.capacities}) {
      hash = exact::absorb(hash, std::ssize(*numbers));
      for (const std::int64_t number : *numbers) hash = exact::absorb(hash, number);
    }
    for (const int bag_class : model_.class_of) hash = exact::absorb(hash, bag_class);
    return hash;
  }

 private:
  const GeneralContext& context_;
  const exact::Options& options_;
  const Model& model_;
  Search& search_;
  std::uint64_t streams_ = 0;  // counted down, away from the search's
};

class BagProver final : public Role {
 public:
  explicit BagProver(const GeneralContext& context)
      : context_(context),
        options_(context, context.problem.n, context.problem.columns.entry_count()),
        model_(context.problem.bags->problem, setup_),
        search_(context_, model_, options_.episode) {
    const exact::ProverSetup setup{context, options_, [this](const exact::Options& options) {
                                     return std::make_unique<BagSpace>(context_, options, model_,
                                                                       search_);
                                   }};
    proof_ = (context.channel.member() == 0 ? exact::make_coordinator : exact::make_worker)(setup);
  }

  Work episode() override {
    if (context_.pool.proved()) return 0;
    if (proof_due()) {
      const Work work = proof_->episode();
      proof_work_ += work;
      if (work > 0) return work;
    }
    const Value before = context_.pool.incumbent();
    const bool was_ready = search_.is_ready();
    const Work work = search_.episode() + std::exchange(setup_, 0) / 1000;
    if (was_ready) search_work_ += work;
    if (context_.pool.incumbent() > before) last_gain_ = search_work_;
    return work;
  }

  void poll() override { proof_->poll(); }
  double work_to_finish() const override { return proof_->work_to_finish(); }
  std::vector<Table> record() const override { return proof_->record(); }
  std::vector<Table> state() const override { return proof_->state(); }
  void restore(const std::vector<Table>& state) override { proof_->restore(state); }

 private:
  // The two share evenly while the search gains. Then the proof gets more.
  bool proof_due() const {
    const auto searched = static_cast<double>(search_work_);
    const double share =
        std::clamp(searched / static_cast<double>(last_gain_ + 1), 1.0, most_proof_share);
    return search_.is_ready() && static_cast<double>(proof_work_) <= share * searched;
  }

  const GeneralContext context_;
  const exact::Options options_;
  Nanos setup_ = 0;
  const Model model_;
  Search search_;
  std::unique_ptr<Role> proof_;
  Work search_work_ = 0;  // since it was ready
  Work last_gain_ = 0;    // the same, when it last raised the incumbent

  Work proof_work_ = 0;
};

}  // namespace
}  // namespace multiple

std::unique_ptr<Role> make_bag_prover(const GeneralContext& context) {
  return std::make_unique<multiple::BagProver>(context);
}

// Shared are the structure's slots, and a solution's counts. Each kind and each bag has a row or a
// variable, and each thread holds a few numbers for each. The LPs come out of the memory limit.
Footprint bag_prover_footprint(ProblemSize size) {
  return {40 * size.items, 8 * size.items + 400 * size.rows};
}

}  // namespace satchel
