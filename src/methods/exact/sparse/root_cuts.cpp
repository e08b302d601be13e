#include "methods/exact/sparse/root_cuts.hpp"

#include <algorithm>

#include "bounds/general/safe_bound.hpp"
#include "methods/exact/sparse/tighter_rows.hpp"

namespace satchel::exact {
namespace {

constexpr std::size_t most_cut_rounds = 40;
constexpr std::size_t rounds_compared = 2;
constexpr double worthwhile_share = 0.01;  // of the gap, over so many rounds
constexpr double kept_share = 0.05;        // of the gap, over all rounds
constexpr int least_cuts_a_round = 100;
constexpr std::size_t cut_entries_an_entry = 3;
constexpr std::size_t free_cut_entries = 30'000;

}  // namespace

RootCuts::RootCuts(const GeneralProblem& problem, std::function<bool()> interrupted)
    : plain_(with_tighter_rows(problem)),
      interrupted_(std::move(interrupted)),
      prices_(plain_.m),
      bound_(problem.greatest_value()) {
  begin_round(nullptr);
}

void RootCuts::begin_round(std::unique_ptr<GeneralProblem> problem) {
  NodeLp::Basis basis;
  if (lp_) lp_->save(basis);
  lp_.reset();
  tightened_ = std::move(problem);
  domain_ = std::make_unique<Domain>(this->problem());
  prices_.resize(this->problem().m);
  if (!domain_->propagate()) {
    bound_ = -1;
    done_ = true;
    return;
  }
  const LpKind kind = lp_kind_for(plain_);  // one kind throughout, so that it can read its bases
  lp_ = make_node_lp(this->problem(), kind == LpKind::groups ? LpKind::tight_rows : kind);
  lp_->load(basis, interrupted_);
}

std::int64_t RootCuts::step(std::int64_t nanos, Value incumbent) {
  const bool solved = lp_->solve(*domain_, -1, nanos, interrupted_);
  SafeBound safe(problem());
  safe.evaluate(prices_ = lp_->prices(), *domain_);
  bound_ = std::min(bound_, safe.bound());
  nanos = std::exchange(lp_->effort, 0) + 2 * safe.effort;
  if (!solved || interrupted_()) return nanos;

  if (objectives_.empty()) plain_prices_ = prices_;
  objectives_.push_back(lp_->objective());
  const auto closes_gap = [&](double earlier, double share) {
    const double gap = std::min(earlier - static_cast<double>(incumbent), 0.1 * earlier);
    return earlier - objectives_.back() > share * gap;
  };
  const bool pays = objectives_.size() <= rounds_compared ||
                    closes_gap(objectives_.rbegin()[rounds_compared], worthwhile_share);
  if (bound_ > incumbent && pays && objectives_.size() < most_cut_rounds && add_cuts(nanos))
    return nanos;
  keep_binding_cuts(closes_gap(objectives_.front(), kept_share) || bound_ <= incumbent);
  return nanos;
}

bool RootCuts::add_cuts(std::int64_t& nanos) {
  const std::size_t entries = problem().rows.entry_count();
  if (entries > free_cut_entries + cut_entries_an_entry * plain_.rows.entry_count()) return false;
  std::vector<double> x(plain_.n);
  for (int item = 0; item < plain_.n; ++item)
    x[item] = domain_->is_free(item) ? lp_->x(item) : static_cast<double>(domain_->least()[item]);
  const std::vector<Cut> cuts = deepest_cuts(plain_, x, least_cuts_a_round + plain_.m / 10, nanos);
  if (cuts.empty()) return false;
  auto next = std::make_unique<GeneralProblem>(with_cuts(problem(), cuts));
  nanos += 80 * static_cast<std::int64_t>(entries);
  if (next->m != problem().m + std::ssize(cuts)) return false;  // the point was outside the groups
  cuts_.insert(cuts_.end(), cuts.begin(), cuts.end());
  begin_round(std::move(next));
  return true;
}

// Each cut slows every node's LP, so they must have done some good together.
void RootCuts::keep_binding_cuts(bool any) {
  lp_.reset();
  domain_.reset();
  done_ = true;
  if (!any) prices_ = plain_prices_;
  std::vector<Cut> binding;
  for (std::size_t cut = 0; any && cut < cuts_.size(); ++cut) {
    if (prices_[plain_.m + cut] <= 0) continue;
    prices_[plain_.m + binding.size()] = prices_[plain_.m + cut];
    binding.push_back(std::move(cuts_[cut]));
  }
  cuts_ = std::move(binding);
  tightened_ = cuts_.empty() ? nullptr : std::make_unique<GeneralProblem>(with_cuts(plain_, cuts_));
  prices_.resize(problem().m);
}

}  // namespace satchel::exact
