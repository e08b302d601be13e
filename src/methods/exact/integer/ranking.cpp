#include "methods/exact/integer/ranking.hpp"

#include <algorithm>

namespace satchel::integer {
namespace {

constexpr Work work_of_a_cheap_pass = 1000;

// The best solution less one copy of something gives the search a cutoff at once.
void offer_one_less(BestSolutions& best, const std::function<bool()>& interrupted) {
  const Problem& problem = best.problem();
  const Counts top = best.best();
  const Wide value = best.best_value();
  std::vector<int> taken;
  for (int variable = 0; variable < problem.n; ++variable) {
    if (top[variable] > 0) taken.push_back(variable);
  }
  std::ranges::stable_sort(taken, {}, [&](int variable) { return problem.profit[variable]; });
  for (const int variable : taken) {
    if (value - problem.profit[variable] <= best.cutoff() || interrupted()) return;
    Counts counts = top;
    --counts[variable];
    best.offer(std::move(counts));
  }
}

// Passes with falling levels. Near the optimum the LP fixes most variables, so the early ones are
// quick, and each one that ends has proved the answers above its level.
class Ranker {
 public:
  Ranker(BestSolutions& best, const RankingRequest& request, std::optional<Wide> optimum)
      : best_(best), request_(request), settled_(optimum) {}

  void run() {
    if (!settled_ && !make_pass(best_.cutoff())) return;
    Wide step = 1;
    Work earlier = 0;
    while (settled_ && best_.cutoff() < *settled_) {
      const Work before = work_;
      const Wide left = *settled_ - best_.cutoff();
      if (!make_pass(left / 2 <= step ? best_.cutoff() : *settled_ - step)) return;
      // A pass costs about exponentially in its level's distance from the LP's bound.
      const Work cost = work_ - before;
      if (cost < work_of_a_cheap_pass || cost < 2 * earlier) step = std::min(step, left / 4) * 4;
      step = std::max({step, static_cast<Wide>(lp_gap_ / 16), Wide{1}});
      earlier = cost;
    }
  }

  Work work() const { return work_; }
  const std::optional<Wide>& settled() const { return settled_; }

 private:
  bool may_go_on(Work more) const {
    return work_ + more < request_.work_limit && !request_.resources.interrupted();
  }

  bool make_pass(Wide level) {
    if (!may_go_on(0)) return false;
    Pass pass(best_, level, request_.resources);
    const auto done = [&] { return pass.complete() || (settled_ && best_.cutoff() >= *settled_); };
    while (!done() && may_go_on(pass.work()) && pass.advance(episode_work)) {
    }
    work_ += pass.work();
    if (!done()) return false;
    settled_ = std::max(level, best_.cutoff());
    lp_gap_ = std::clamp(pass.lp_bound() - static_cast<double>(level), 0.0, 0x1p120);
    return true;
  }

  BestSolutions& best_;
  const RankingRequest& request_;
  std::optional<Wide> settled_;  // no solution that is still wanted is worth more
  double lp_gap_ = 0;
  Work work_ = 0;
};

}  // namespace

Ranking rank_answers(const Instance& instance, const RankingRequest& request) {
  const Resources& resources = request.resources;
  if (bytes_to_begin(instance, request.keep) > resources.memory) return {};
  const auto kinds = Kinds::of(instance, request.keep, resources.interrupted);
  if (!kinds) return {};
  BestSolutions best(*kinds, request.keep);
  for (const Counts& answer : request.known) {
    if (!resources.interrupted()) best.offer(kinds->counts_of(answer));
  }
  offer_one_less(best, resources.interrupted);

  std::optional<Wide> optimum = request.optimum;
  if (optimum) *optimum -= kinds->forced_value();
  Ranker ranker(best, request, optimum);
  ranker.run();
  Ranking ranking{.answers = best.answers(), .work = ranker.work()};
  if (const auto& settled = ranker.settled()) {
    ranking.proved = best.answers_worth(*settled);
    ranking.exhaustive = *settled <= best.cutoff() && ranking.proved < request.keep;
  }
  return ranking;
}

}  // namespace satchel::integer
