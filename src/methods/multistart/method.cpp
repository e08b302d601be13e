#include "methods/multistart/method.hpp"

#include "cuda/problem.hpp"
#include "methods/multistart/parameters.hpp"
#include "methods/multistart/role.hpp"
#include "methods/multistart/sparse_anneal.hpp"

namespace satchel {
namespace {

// The papers' searches have their own copy of the problem.
Footprint footprint_of(cuda::Search search, ProblemSize size) {
  constexpr std::uint64_t searches_a_thread = 4;
  const int rows = static_cast<int>(size.rows);
  const cuda::Plan plan{.search = search, .items = static_cast<int>(size.items), .rows = rows};
  if (!plan.is_tuned()) {
    return {cuda::ProblemLayout(plan).end + 20 * size.items, cuda::scratch_bytes_each(plan)};
  }
  // A large problem gets one core in a batch, whatever the threads.
  return {8 * size.items + cuda::core_bytes(cuda::lanes_for(rows)),
          searches_a_thread * cuda::scratch_bytes_each(plan)};
}

// The first parameter is the number of searches.
Method multistart_method(const std::string& name, const std::vector<const Parameter*>& parameters,
                         cuda::Search tuned, cuda::Search paper, cuda::Runtime& runtime) {
  const auto make = [=, &runtime](const RoleContext& context) {
    return std::make_unique<multistart::MultiStart>(
        context, runtime, name, context.settings.preset == Preset::paper ? paper : tuned,
        context.settings.integer(*parameters.front()));
  };
  const auto footprint = [=](ProblemSize size, const Settings& settings) {
    if (size.general) return multistart::sparse_anneal_footprint(size);
    return footprint_of(settings.preset == Preset::paper ? paper : tuned, size);
  };
  return {.name = name,
          .parameters = parameters,
          .make = make,
          .footprint = footprint,
          .hosts = Hosts::device_ranks,
          .share = 0.25};
}

}  // namespace

Method grasp_method(cuda::Runtime& runtime) {
  using namespace multistart;
  return multistart_method(
      "grasp", {&grasp_iterations, &grasp_alpha, &grasp_core, &grasp_removals, &grasp_penalty},
      cuda::Search::core_grasp, cuda::Search::paper_grasp, runtime);
}

Method anneal_method(cuda::Runtime& runtime) {
  using namespace multistart;
  Method method = multistart_method(
      "anneal",
      {&anneal_chains, &anneal_hot, &anneal_cold, &anneal_cooling, &anneal_core, &anneal_penalty},
      cuda::Search::core_anneal, cuda::Search::paper_anneal, runtime);
  method.make_general = make_sparse_anneal;
  method.shares_by_shape = {{Shape::dense, 0},
                            {Shape::groups, 0},
                            {Shape::bags, 0},
                            {Shape::rules, 0},
                            {Shape::sparse, 1.5}};
  return method;
}

}  // namespace satchel
