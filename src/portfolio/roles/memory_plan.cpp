#include "portfolio/roles/memory_plan.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "bounds/general/node_lp.hpp"
#include "bounds/sifting.hpp"
#include "model/error.hpp"
#include "model/general/presolve.hpp"
#include "portfolio/roles/role_assignment.hpp"

namespace satchel {
namespace {

constexpr std::uint64_t usual_pool_size = 32;
// Over all members: a huge problem gets a smaller pool, which is also verified sooner.
constexpr std::uint64_t pooled_items = 4'000'000;
constexpr std::uint64_t pooled_weights = 200'000'000;
constexpr std::uint64_t weights_an_entry = 40;  // short sparse rows are that much slower to verify

// So much passes as part of the program itself, so that a small problem runs under any limit.
constexpr std::uint64_t uncounted_bytes = 8 << 20;
constexpr std::uint64_t lp_divisor = 4;     // the LP may take this part of what presolve leaves
constexpr std::uint64_t spare_divisor = 8;  // the spare memory is at least this part of the rest
constexpr std::uint64_t lp_bytes_an_item = 36;  // a hyperplane, two orders, and a sort's keys
constexpr std::uint64_t lp_bytes_a_row = 200;

int pool_size_for(const Instance& instance, ProblemSize size, const SolveOptions& options) {
  // Items that presolve has fixed still take room in the answers.
  const std::uint64_t items = std::max<std::uint64_t>(size.items, instance.item_count()) + 1;
  const std::uint64_t weights =
      size.general ? weights_an_entry * size.entries : items * instance.row_count();
  const std::uint64_t fitting = std::min(pooled_items / items, pooled_weights / (weights + 1));
  return std::max(options.keep,
                  static_cast<int>(std::clamp<std::uint64_t>(fitting, 2, usual_pool_size)));
}

// All but the simplex and the roles. The pool is held three times over while the ranks' are merged.
std::uint64_t common_bytes(const Instance& instance, const PresolvedSize& size, int pool_size) {
  const auto [items, rows, general, entries, shape] = size.problem;
  const std::uint64_t answers = (pool_size + 1) * sizeof(std::int64_t) * instance.item_count();
  return (size.rounded ? 2 : 1) * size.bytes + 3 * items * pool_size + answers +
         lp_bytes_an_item * items + lp_bytes_a_row * rows;
}

std::uint64_t simplex_bytes(ProblemSize size, std::uint64_t allowed) {
  return size.general ? node_lp_bytes(size) : lp_bytes(size, allowed);
}

void require_support(const Method& method, ProblemSize size, const SolveOptions& options) {
  const std::string problem = "a model with minimums, exact totals or negative weights";
  if (!method.supports(size)) {
    std::vector<std::string> names;
    for (const Method& other : options.methods) {
      if (other.supports(size)) names.push_back(other.name);
    }
    throw InputError(fmt::format("the method {} does not support {}", method.name, problem),
                     fmt::format("use auto, or one of {}", fmt::join(names, ", ")));
  }
  if (size.general && options.device == Device::gpu && method.hosts == Hosts::device_ranks &&
      !options.mixes_methods())
    throw InputError(
        fmt::format("on a GPU, the method {} does not support {}", method.name, problem),
        "leave out --device gpu");
  if (size.general && options.settings.preset == Preset::paper)
    throw InputError("the paper preset does not support " + problem, "use the tuned preset");
}

std::uint64_t limit_for(std::uint64_t fixed) {
  const std::uint64_t counted = fixed - std::min(fixed, uncounted_bytes);
  return counted + counted / spare_divisor;
}

// In the order in which they are given memory: the most useful first.
std::vector<int> wanted_methods(ProblemSize size, const SolveOptions& options) {
  std::vector<int> methods;
  for (const RoleSlot& slot :
       assign_roles(options, 1, 0, size.general ? std::optional(size.shape) : std::nullopt))
    methods.push_back(slot.method);
  if (!options.mixes_methods()) return methods;
  std::erase(methods, options.prover());
  methods.insert(methods.begin() + ((size.rows == 1 && !size.general) || methods.empty() ? 0 : 1),
                 options.prover());
  std::erase_if(methods, [&](int method) { return !options.methods[method].supports(size); });
  return methods;
}

Footprint footprint_of(int method, ProblemSize size, const SolveOptions& options) {
  return options.methods[method].footprint(size, options.settings);
}

// For the roles that must run, on one thread. Under --roles a rank hosts only one of them.
std::uint64_t least_role_bytes(ProblemSize size, const SolveOptions& options) {
  std::uint64_t bytes = 0;
  for (const int method : wanted_methods(size, options)) {
    const Footprint footprint = footprint_of(method, size, options);
    bytes = std::max(bytes, footprint.shared + footprint.per_thread);
    if (options.mixes_methods()) break;
  }
  return bytes;
}

std::uint64_t bytes_but_for_simplex(const Instance& instance, const PresolvedSize& size,
                                    const SolveOptions& options) {
  return common_bytes(instance, size, pool_size_for(instance, size.problem, options)) +
         least_role_bytes(size.problem, options);
}

}  // namespace

MemoryPlan plan_memory(const Instance& instance, const PresolvedSize& size,
                       const SolveOptions& options, const Transport& transport) {
  const auto own_limit = std::min<std::uint64_t>(options.memory_limit, INT64_MAX);
  const std::uint64_t limit = -transport.maximum(-static_cast<std::int64_t>(own_limit));
  const std::uint64_t least = bytes_but_for_simplex(instance, size, options);
  const std::uint64_t least_simplex = simplex_bytes(size.problem, 0);
  // What the footprints and all else of a fixed size may add up to.
  const std::uint64_t ceiling = std::max(
      limit / (spare_divisor + 1) * spare_divisor + uncounted_bytes, least + least_simplex);

  MemoryPlan plan{.pool_size = pool_size_for(instance, size.problem, options),
                  .lp_bytes = std::max((ceiling - least) / lp_divisor, least_simplex),
                  .threads = std::vector<int>(options.methods.size())};
  std::uint64_t fixed =
      common_bytes(instance, size, plan.pool_size) + simplex_bytes(size.problem, plan.lp_bytes);
  std::uint64_t most = fixed;
  for (const int method : wanted_methods(size.problem, options)) {
    require_support(options.methods[method], size.problem, options);
    const auto [shared, per_thread] = footprint_of(method, size.problem, options);
    const std::uint64_t left = ceiling - std::min(ceiling, fixed + shared);
    const bool fits = fixed + shared + per_thread <= ceiling;
    const auto threads =
        std::min<std::uint64_t>(left / std::max<std::uint64_t>(per_thread, 1), options.threads);
    plan.threads[method] = fits ? std::max(static_cast<int>(threads), 1) : 0;
    plan.reduced = plan.reduced || plan.threads[method] < options.threads;
    if (!fits) continue;
    most = std::max(most, fixed + shared + plan.threads[method] * per_thread);
    if (options.mixes_methods()) fixed = most;
  }
  const std::uint64_t counted = most - std::min(most, uncounted_bytes);
  plan.spare = std::max(limit - std::min(limit, counted), counted / spare_divisor);
  return plan;
}

std::uint64_t memory_needed(const Instance& instance, const SolveOptions& options) {
  const auto needed = [&](const PresolvedSize& size) {
    return limit_for(bytes_but_for_simplex(instance, size, options) +
                     simplex_bytes(size.problem, 0));
  };
  if (!is_knapsack(instance)) return needed(general_size(instance));
  // Presolve may leave one row, whose prover has another footprint: hence the margin.
  const std::uint64_t at_most = 2 * needed(greatest_presolved_size(instance));
  return at_most <= options.memory_limit ? at_most : needed(presolved_size(instance));
}

}  // namespace satchel
