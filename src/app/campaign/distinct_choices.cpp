#include "app/campaign/distinct_choices.hpp"

#include <set>
#include <utility>

#include "model/ranking_record.hpp"

namespace satchel {

// Helpers have no profit. So a choice that is not among the proved answers, in any of its forms, is
// worth no more than they, and those of them that are kept are still the best.
void keep_distinct_choices(const Instance& instance, Run& run) {
  if (instance.helper_count == 0) return;
  const int proved = proved_ranking(run).solutions;
  int proved_and_kept = 0;
  std::set<Counts> seen;
  std::vector<Counts> pool = std::exchange(run.pool, {});
  for (int place = 0; place < std::ssize(pool); ++place) {
    if (!seen.insert(without_helpers(instance, pool[place])).second) continue;
    run.pool.push_back(std::move(pool[place]));
    if (place < proved) ++proved_and_kept;
  }
  for (Table& table : run.records) {
    if (table.path != ranking_path || table.row_count() == 0) continue;
    const Cell& stated = table.at(table.row_count() - 1, "proved");
    if (stated.integer > proved_and_kept)
      table.cells[&stated - table.cells.data()] = proved_and_kept;
  }
}

}  // namespace satchel
