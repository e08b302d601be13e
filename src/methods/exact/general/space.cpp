#include "methods/exact/general/space.hpp"

#include <algorithm>
#include <cmath>

#include "methods/exact/general/core_search.hpp"
#include "methods/exact/general/neighbourhoods.hpp"
#include "methods/exact/sparse/conflict_graph.hpp"
#include "methods/exact/sparse/conflict_space.hpp"

namespace satchel::exact {
namespace {

constexpr int first_core_moves = 10;  // beyond the LP's basis, for the first pass

class GeneralSpace final : public ProofSpace {
 public:
  GeneralSpace(GeneralContext context, const Options& options)
      : context_(std::move(context)), options_(options) {}

  Work prepare_root() override { return regions_.prepare_root(); }

  FirstPass first_pass() override {
    Value top = regions_.bound(any_count);
    int best_count = any_count;
    if (regions_.has_counts()) {
      const int below = count_below();
      best_count = regions_.bound(below) >= regions_.bound(below + 1) ? below : below + 1;
      top = std::min(
          top, std::max(regions_.bound_within(Branch::at_most(regions_.count_item(), below)),
                        regions_.bound_within(Branch::at_least(regions_.count_item(), below + 1))));
    }
    return {top,
            std::max(regions_.move_cost(best_count, context_.problem.m + first_core_moves), 1.0)};
  }

  // Outward from the LP's count, one node for each count, until all the counts further out are
  // closed together. If that takes too many, one node holds all of those.
  std::vector<Node> cover(Value level) override {
    if (!regions_.has_counts()) return {{any_count, regions_.bound(any_count), {}}};
    std::vector<Node> nodes;
    const int item = regions_.count_item();
    for (const int direction : {-1, 1}) {
      int count = count_below() + (direction > 0 ? 1 : 0);
      for (int left = options_.hyperplanes / 2; count >= 0 && count <= context_.problem.n;
           count += direction) {
        const Branch rest =
            direction > 0 ? Branch::at_least(item, count) : Branch::at_most(item, count);
        const Value bound = regions_.bound_within(rest);
        if (bound <= level) break;
        if (left-- == 0) {
          nodes.push_back({any_count, bound, {rest}});
          break;
        }
        nodes.push_back({count, regions_.bound(count), {}});
      }
    }
    return nodes;
  }

  std::unique_ptr<NodeSearch> make_search() override {
    return std::make_unique<CoreSearch>(context_, options_, regions_);
  }
  Work prepare(int count, Value threshold) override {
    return regions_.prepare_core(count, threshold);
  }
  Work grow_tables(double work_to_come) override { return regions_.grow_tables(work_to_come); }
  Work search_neighbourhoods() override { return neighbourhoods_.search(); }
  std::int64_t neighbourhoods_searched() const override { return neighbourhoods_.searched(); }
  int item_count() const override { return regions_.problem().n; }
  Table record() const override { return regions_.record(); }

  std::uint64_t hash() const override { return hash_of(regions_.uncut_problem()); }

 private:
  int count_below() const {
    return std::clamp(static_cast<int>(context_.relaxation.whole().item_sum), 0,
                      context_.problem.n - 1);
  }

  const GeneralContext context_;
  const Options& options_;
  Regions regions_{context_, options_};
  MoveNeighbourhoods neighbourhoods_{context_, options_};
};

}  // namespace

std::uint64_t hash_of(const GeneralProblem& problem) {
  std::uint64_t hash = absorb(problem.n, problem.offset);
  for (const int start : problem.group_start) hash = absorb(hash, start);
  for (const Weight capacity : problem.capacity) hash = absorb(hash, capacity);
  for (int item = 0; item < problem.n; ++item) {
    hash = absorb(absorb(hash, problem.profit[item]), problem.most[item]);
    for (const auto [row, weight] : problem.columns[item]) hash = absorb(absorb(hash, row), weight);
  }
  return hash;
}

std::unique_ptr<ProofSpace> make_space(const GeneralContext& context, const Options& options) {
  if (context.problem.shape() == Shape::rules &&
      ConflictGraph::suits(context.problem, context.relaxation.whole()))
    return make_conflict_space(context, options);
  return std::make_unique<GeneralSpace>(context, options);
}

// Shared are the problem with its count, a core and an LP. Each thread has two trees.
Footprint general_footprint(ProblemSize size) {
  const std::uint64_t lp = node_lp_bytes(size);
  return {lp + 100 * size.items + 64 * size.entries, 2 * (lp + 100 * size.items + 60 * size.rows)};
}

}  // namespace satchel::exact
