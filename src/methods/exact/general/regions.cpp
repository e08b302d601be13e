#include "methods/exact/general/regions.hpp"

#include <algorithm>

#include "methods/exact/join/table_cost.hpp"
#include "search/general/hyperplanes.hpp"
#include "search/parallel.hpp"

namespace satchel::exact {
namespace {

constexpr int most_counted_rows = 40;  // with more, the count says little that they do not
constexpr std::int64_t most_region_nanos = 2'000'000'000;

// The core keeps this many moves whatever they cost, so that its table finds solutions under the
// level.
constexpr std::size_t least_core_moves = 32;
constexpr int core_lookahead = 2;  // times the depth of the threshold under the bound

// A table is built once the search on its region, done and to come, costs several times as much.
constexpr double searches_a_build = 6;
constexpr std::size_t least_table_entries = 1 << 10;
constexpr std::size_t table_growth = 4;
// The lanes hold 32 rows, and each row beyond lets more entries through.
constexpr int most_table_rows = 48;

GeneralProblem with_count_item(const GeneralProblem& problem) {
  GeneralProblem draft{problem.profit,  problem.offset, problem.most, problem.group_start, {},
                       problem.capacity};
  for (int item = 0; item <= problem.n; ++item) {
    if (item < problem.n) {
      for (const auto [row, weight] : problem.columns[item]) draft.columns.add(row, weight);
    }
    draft.columns.add(problem.m, item < problem.n ? 1 : -1);
    draft.columns.add(problem.m + 1, item < problem.n ? -1 : 1);
    draft.columns.end_list();
  }
  draft.profit.push_back(0);
  draft.most.push_back(problem.n);
  draft.capacity.resize(problem.m + 2);
  return normalised(std::move(draft));
}

// Of one step of the move that is `rank` places from the cheapest, or of the costliest.
Wide cost_at_rank(const GeneralProblem& problem, const SafeBound& prices, const Domain& domain,
                  std::size_t rank) {
  std::vector<Wide> costs;
  for (const int item : prices.free_items()) costs.push_back(magnitude(prices.reduced(item)));
  for (int group = 0; group < problem.group_count(); ++group) rank += domain.is_open(group) ? 1 : 0;
  if (costs.empty()) return 0;
  const auto place = costs.begin() + static_cast<std::ptrdiff_t>(std::min(rank, costs.size() - 1));
  std::ranges::nth_element(costs, place);
  return *place;
}

}  // namespace

GeneralCore::GeneralCore(const GeneralProblem& whole, const Domain& domain)
    : part(whole, domain.least(), domain.most()), place(whole.n, -1) {
  for (int item = 0; item < part.problem.n; ++item) place[part.items[item]] = item;
}

Regions::Regions(const GeneralContext& context, const Options& options)
    : context_(context), options_(options) {
  if (options.hyperplanes > 1 && context.problem.m <= most_counted_rows &&
      ShiftedHyperplanes::suit(context.problem)) {
    counted_ = with_count_item(context.problem);
  }
}

Work Regions::prepare_root() {
  const Shape shape = context_.problem.shape();
  if (has_counts() || (shape != Shape::sparse && shape != Shape::rules) || !regions_.empty())
    return 0;
  if (!root_) root_.emplace(context_.problem, context_.interrupted);
  const std::int64_t nanos =
      root_->done() ? 0 : root_->step(1000 * options_.episode, context_.pool.incumbent());
  context_.pool.tighten(root_->bound());
  if (root_->done()) {
    const auto tight =
        std::ranges::count_if(root_->prices(), [](double price) { return price > 0; });
    regions_[any_count] = {root_->bound(), root_->prices(), static_cast<int>(tight)};
  }
  return nanos / 1000 + 1;
}

std::optional<Domain> Regions::domain_of(int count) const {
  Domain domain(problem());
  if (count != any_count && !(has_counts() && domain.at_least(count_item(), count) &&
                              domain.at_most(count_item(), count))) {
    return std::nullopt;
  }
  return domain.propagate() ? std::optional(std::move(domain)) : std::nullopt;
}

// The first call is for the whole problem, and the others start from its basis.
Regions::Region Regions::relax(std::optional<Domain> domain) {
  if (!domain) return {};
  const bool first = !lp_;
  if (first) lp_ = make_node_lp(problem());
  lp_->load(root_basis_, context_.interrupted);
  lp_->solve(*domain, -1, most_region_nanos, context_.interrupted);
  if (first) lp_->save(root_basis_);
  SafeBound prices(problem());
  prices.evaluate(lp_->prices(), *domain);
  uncharged_ += (std::exchange(lp_->effort, 0) + 4 * prices.effort) / 1000;
  const auto tight = std::ranges::count_if(lp_->prices(), [](double price) { return price > 0; });
  return {prices.bound(), lp_->prices(), static_cast<int>(tight)};
}

Regions::Region& Regions::region(int count) {
  if (count != any_count) region(any_count);
  const auto known = regions_.find(count);
  return known != regions_.end() ? known->second : regions_[count] = relax(domain_of(count));
}

Value Regions::bound_within(Branch limit) {
  region(any_count);
  if (const auto known = tail_bounds_.find(limit); known != tail_bounds_.end())
    return known->second;
  std::optional<Domain> domain = domain_of(any_count);
  if (domain && !(limit.narrow(*domain) && domain->propagate())) domain.reset();
  return tail_bounds_[limit] = relax(std::move(domain)).bound;
}

double Regions::move_cost(int count, int rank) {
  const std::optional<Domain> domain = domain_of(count);
  if (!domain) return 0;
  SafeBound prices(problem());
  prices.evaluate(region(count).prices, *domain);
  return static_cast<double>(prices.floor(cost_at_rank(problem(), prices, *domain, rank)));
}

// A core is made deep enough for the next pass too, since a new one needs a new table. It serves
// until it is too shallow, or much deeper than would be made now.
Work Regions::prepare_core(int count, Value threshold) {
  Region& own = region(count);
  const Wide lookahead = Wide{own.bound - threshold} * core_lookahead;
  const Wide depth =
      std::min<Wide>(lookahead, own.bound - std::min(threshold, context_.pool.incumbent()));
  if (threshold >= own.core_threshold && 2 * depth >= own.bound - own.core_threshold)
    return std::exchange(uncharged_, 0);
  threshold = std::min(threshold, static_cast<Value>(own.bound - std::max<Wide>(depth, 0)));
  own.core_threshold = threshold;
  own.core.reset();
  own.asked_entries = 0;
  std::optional<Domain> domain = domain_of(count);
  if (domain && own.bound > threshold) {
    SafeBound prices(problem());
    prices.evaluate(own.prices, *domain);
    const Wide budget = std::max(prices.budget(threshold),
                                 cost_at_rank(problem(), prices, *domain, least_core_moves));
    if (prices.fix(budget, *domain) && domain->propagate())
      own.core = std::make_shared<GeneralCore>(problem(), *domain);
  }
  const auto entries = static_cast<Work>(problem().columns.entry_count());
  return std::exchange(uncharged_, 0) + (30 * problem().n + 10 * entries) / 1000;
}

void Regions::give_up_table(int count) {
  Region& own = regions_.at(count);
  if (own.core) own.core->table.reset();
  own.may_grow = false;
}

Work Regions::grow_tables(double work_to_come) {
  double work_done = 1;
  for (auto& [count, own] : regions_) {
    if (own.bound <= context_.pool.incumbent()) give_up_table(count);
    work_done += static_cast<double>(own.nanos) / 1000;
  }
  const double forecast = search_forecast(work_to_come, work_done);
  for (auto& [count, own] : regions_) {
    const std::size_t entries = entries_earned(own, forecast);
    if (entries > 0 && entries >= table_growth * own.asked_entries)
      return build_table(own, entries);
  }
  return 0;
}

// The size of table that the work on the region has paid for; 0 for none.
std::size_t Regions::entries_earned(const Region& own, double forecast) const {
  if (!own.core || !own.may_grow || options_.table_items == 0) return 0;
  const GeneralProblem& core = own.core->part.problem;
  if (!core.is_zero_one() || core.m > most_table_rows) return 0;
  const double earned = forecast * static_cast<double>(own.nanos) / searches_a_build /
                        static_cast<double>(build_nanos_an_entry(core.m));
  auto entries = own.tight_rows > most_binding_rows ? 0 : static_cast<std::size_t>(earned);
  // A table without the choices that the LP splits barely helps.
  if (entries > 0 && entries < std::max(least_table_entries, std::size_t{4} << own.tight_rows))
    entries = 0;
  if (options_.first_table_items > 0)
    entries = std::max(entries, std::size_t{1} << options_.first_table_items);
  const int most_bits =
      has_counts() ? options_.table_items : std::min(options_.table_items, most_uncounted_bits);
  return std::min(entries, std::size_t{1} << most_bits);
}

Work Regions::build_table(Region& own, std::size_t entries) {
  own.asked_entries = entries;
  const GeneralProblem& core = own.core->part.problem;
  const Domain domain(core);
  const auto lp = make_node_lp(core);
  lp->solve(domain, -1, most_region_nanos, context_.interrupted);
  SafeBound prices(core);
  prices.evaluate(lp->prices(), domain);
  const Work setup = 1 + lp->effort / 1000;
  if (core.n == 0 || prices.budget(context_.pool.incumbent()) < 0) return setup;

  std::size_t others = 0;
  for (const auto& [count, other] : regions_) {
    if (other.core && other.core->table && &other != &own)
      others += other.core->table->boxes().bytes();
  }
  auto table =
      std::make_unique<MoveTable>(core, std::move(prices), context_.pool.incumbent(), entries);
  BoxTable& boxes = table->boxes();
  if (others + boxes.bytes() > options_.table_bytes) {
    own.asked_entries = SIZE_MAX / table_growth;
    return setup;
  }
  own.core->table.reset();
  boxes.allocate();
  const auto nanos = static_cast<std::int64_t>(boxes.entries()) * build_nanos_an_entry(core.m);
  run_tasks(static_cast<int>(boxes.parts().size()),
            nanos > nanos_worth_threads ? context_.threads : 1,
            [&](int part) { boxes.build_part(part, context_.interrupted); });
  own.entries = boxes.entries();
  own.table_choices = table->choice_count();
  own.core->table = std::move(table);
  return setup + nanos / 1000;
}

Table Regions::record() const {
  Table table{"exact/hyperplanes", {"count", "bound", "work", "table_items", "entries"}};
  for (const auto& [count, own] : regions_)
    table.add_row({count, own.bound, own.nanos / 1000, own.table_choices, own.entries});
  return table;
}

}  // namespace satchel::exact
