#include "methods/exact/sparse/conflict_space.hpp"

#include "methods/exact/general/neighbourhoods.hpp"
#include "methods/exact/general/space.hpp"
#include "methods/exact/sparse/conflict_tree.hpp"

namespace satchel::exact {
namespace {

constexpr double first_gap_share = 0.125;

class ConflictSpace final : public ProofSpace {
 public:
  ConflictSpace(GeneralContext context, const Options& options)
      : context_(std::move(context)), options_(options) {}

  FirstPass first_pass() override {
    const Pool& pool = context_.pool;
    return {pool.bound(),
            1 + first_gap_share * static_cast<double>(pool.bound() - pool.incumbent())};
  }
  std::vector<Node> cover(Value /*level*/) override {
    return {{any_count, context_.pool.bound(), {}}};
  }
  std::unique_ptr<NodeSearch> make_search() override {
    return std::make_unique<ConflictTree>(context_.problem, graph_, context_.pool);
  }
  Work prepare(int /*count*/, Value /*threshold*/) override { return 0; }
  Work grow_tables(double /*work_to_come*/) override { return 0; }
  Work search_neighbourhoods() override { return neighbourhoods_.search(); }
  std::int64_t neighbourhoods_searched() const override { return neighbourhoods_.searched(); }
  int item_count() const override { return context_.problem.n; }
  std::uint64_t hash() const override { return hash_of(context_.problem); }

  Table record() const override {
    Table table{"exact/conflict_graph", {"vertices", "capacities"}};
    table.add_row({context_.problem.n, graph_.capacities.size()});
    return table;
  }

 private:
  const GeneralContext context_;
  const Options& options_;
  const ConflictGraph graph_{context_.problem, context_.relaxation.whole()};
  MoveNeighbourhoods neighbourhoods_{context_, options_};
};

}  // namespace

std::unique_ptr<ProofSpace> make_conflict_space(const GeneralContext& context,
                                                const Options& options) {
  return std::make_unique<ConflictSpace>(context, options);
}

}  // namespace satchel::exact
