#include "portfolio/after_proof.hpp"

#include <utility>

#include "model/ranking_record.hpp"
#include "model/verifier.hpp"

namespace satchel {

Work settle_doubt(Postsolve& postsolve, const Pool& pool, Work work_limit,
                  const integer::Resources& resources) {
  if (postsolve.presolved().exact()) return 0;
  Run known;
  postsolve.write_answers(pool, 1, known);
  if (known.optimal()) return 0;
  const Denoised& denoised = postsolve.denoised();
  integer::Ranking ranking = integer::rank_answers(
      denoised.instance(), {.known = {known.x}, .work_limit = work_limit, .resources = resources});
  if (ranking.proved > 0) {
    const Wide optimum = verify(denoised.instance(), ranking.answers.front()).value;
    postsolve.know_bound(denoised.written_value(optimum));
  }
  postsolve.know_answers(std::move(ranking.answers));
  return ranking.work;
}

RunnersUp find_runners_up(Postsolve& postsolve, const Pool& pool, int keep, Work work_limit,
                          const integer::Resources& resources) {
  Run known;
  postsolve.write_answers(pool, resources.interrupted() ? 1 : keep, known);
  if (!known.optimal()) return {0, ranking_record({})};
  const Instance& instance = postsolve.denoised().instance();
  integer::Ranking ranking = integer::rank_answers(
      instance,
      {keep, std::move(known.pool), verify(instance, known.x).value, work_limit, resources});
  postsolve.know_answers(std::move(ranking.answers));
  return {ranking.work, ranking_record({ranking.proved, ranking.exhaustive})};
}

}  // namespace satchel
