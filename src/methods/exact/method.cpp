#include "methods/exact/method.hpp"

#include "methods/exact/bags/prover.hpp"
#include "methods/exact/distributed/prover.hpp"
#include "methods/exact/general/space.hpp"
#include "methods/exact/single/prover.hpp"
#include "methods/exact/sparse/parts_prover.hpp"
#include "methods/exact/tree/packing_space.hpp"
#include "model/general/parts.hpp"

namespace satchel {
namespace {

template <class Context>
std::unique_ptr<Role> make_prover(const Context& context, std::size_t weights) {
  const exact::ProverSetup setup{
      context, exact::Options(context, context.problem.n, weights),
      [&](const exact::Options& options) { return exact::make_space(context, options); }};
  return (context.channel.member() == 0 ? exact::make_coordinator : exact::make_worker)(setup);
}

std::unique_ptr<Role> make_tree_prover(const GeneralContext& context) {
  return make_prover(context, context.problem.columns.entry_count());
}

}  // namespace

Method exact_method() {
  const auto by_lists = [](std::uint64_t rows, const Settings& settings) {
    return rows == 1 && settings.preset == Preset::tuned;
  };
  const auto make = [=](const RoleContext& context) {
    if (by_lists(context.problem.m, context.settings)) return make_single_prover(context);
    return make_prover(context, context.problem.weights.size());
  };
  const auto make_general = [](const GeneralContext& context) {
    if (context.problem.bags) return make_bag_prover(context);
    if (!context.problem.admits && count_parts(context.problem) > 1)
      return exact::make_parts_prover(context, make_tree_prover);
    return make_tree_prover(context);
  };
  // The tree holds the whole relaxation's prices and two LPs. Each thread has two trees, and ranks
  // the items for a neighbourhood.
  const auto footprint = [=](ProblemSize size, const Settings& settings) {
    if (size.shape == Shape::bags) return bag_prover_footprint(size);
    if (size.general) return exact::general_footprint(size);
    if (by_lists(size.rows, settings)) return single_prover_footprint(size);
    return Footprint{56 * size.items, 36 * size.items + 400 * size.rows};
  };
  std::vector<const Parameter*> parameters = exact::parameters();
  for (const Parameter* parameter : single_prover_parameters()) parameters.push_back(parameter);
  return {.name = "exact",
          .parameters = parameters,
          .make = make,
          .footprint = footprint,
          .make_general = make_general,
          .proves = true};
}

}  // namespace satchel
