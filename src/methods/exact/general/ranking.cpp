#include "methods/exact/general/ranking.hpp"

#include <set>

#include "methods/exact/general/tree.hpp"
#include "model/verifier.hpp"

namespace satchel::exact {

GeneralRanking rank_general(const GeneralPresolved& presolved, int keep, std::vector<Counts> known,
                            Work work_limit, const std::function<bool()>& interrupted) {
  const GeneralProblem& problem = presolved.problem();
  std::set<std::pair<Wide, Counts>> best;  // the worst first
  std::set<Counts> choices;                // answers that differ only in their helpers are one
  const auto admit = [&](Counts x) {
    const Verdict verdict = verify(presolved.instance(), x);
    const bool full = std::ssize(best) == keep;
    if (verdict.feasible() && !(full && verdict.value <= best.begin()->first)) {
      const Instance& instance = presolved.instance();
      const bool is_new =
          instance.helper_count == 0 || choices.insert(without_helpers(instance, x)).second;
      if (is_new && best.emplace(verdict.value, std::move(x)).second && full)
        best.erase(best.begin());
    }
    return std::ssize(best) < keep ? no_incumbent : presolved.value_within(best.begin()->first);
  };
  GeneralTree tree(
      problem,
      [&](const Counts& x, Value) { return admit(presolved.expand(problem.solution_of(x))); },
      interrupted);
  for (Counts& x : known) tree.set_cutoffs(-1, admit(std::move(x)));

  GeneralRanking ranking{.complete =
                             tree.search_all(1000 * std::min(work_limit, INT64_MAX / 2000))};
  ranking.work = tree.effort.nanos / 1000 + 1;
  if (!best.empty()) ranking.best_value = best.rbegin()->first;
  for (auto answer = best.rbegin(); answer != best.rend(); ++answer)
    ranking.answers.push_back(answer->second);
  return ranking;
}

}  // namespace satchel::exact
