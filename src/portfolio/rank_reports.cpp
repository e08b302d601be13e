#include "portfolio/rank_reports.hpp"

#include <algorithm>

namespace satchel {
namespace {

// Each resumption adds to the trace and the records; past these the oldest entries go.
constexpr std::size_t trace_limit = 4000;
constexpr std::size_t earlier_row_limit = 20'000;

Table* table_at(std::vector<Table>& tables, const std::string& path) {
  return const_cast<Table*>(find_table(tables, path));
}

void add_record(std::vector<Table>& records, const Table& table, int rank) {
  Table* all = table_at(records, table.path);
  if (all == nullptr) {
    all = &records.emplace_back(Table{table.path, {{"rank"}}});
    all->columns.insert(all->columns.end(), table.columns.begin(), table.columns.end());
  }
  for (auto row = table.cells.begin(); row != table.cells.end(); row += std::ssize(table.columns)) {
    all->cells.emplace_back(rank);
    all->cells.insert(all->cells.end(), row, row + std::ssize(table.columns));
  }
}

void prepend_earlier(std::vector<Table>& records, const Table& earlier) {
  Table* table = table_at(records, earlier.path);
  if (table == nullptr) return records.push_back(earlier);
  const auto same = [](const Column& a, const Column& b) { return a.name == b.name; };
  if (!std::ranges::equal(table->columns, earlier.columns, same)) return;
  const auto kept = std::min(earlier.row_count(), earlier_row_limit) * earlier.columns.size();
  table->cells.insert(table->cells.begin(), earlier.cells.end() - kept, earlier.cells.end());
}

RoleUse& use_of(std::vector<RoleUse>& uses, int rank, const std::string& role) {
  const auto found = std::find_if(uses.begin(), uses.end(), [&](const RoleUse& use) {
    return use.rank == rank && use.role == role;
  });
  return found != uses.end() ? *found : uses.emplace_back(RoleUse{rank, role, 0, 0, 0, "cpu"});
}

// The last word on a rounded problem comes after the search, so the trace is held to the run's own
// value and bound, and ends on them.
void write_trace(const std::vector<Step>& steps, const Postsolve& postsolve, Run& run) {
  const auto extend = [&](Improvement next) {
    next.value = std::min(next.value, run.value);
    if (!run.trace.empty()) {
      const Improvement& last = run.trace.back();
      next.value = std::max(next.value, last.value);
      next.bound = std::min(next.bound, last.bound);
      if (next.value == last.value && next.bound == last.bound) return;
    }
    run.trace.push_back(std::move(next));
  };
  for (const Step& step : steps) extend(as_improvement(step, postsolve));
  extend({run.seconds, run.value, run.bound, 0, run.trace.empty() ? "presolve" : "exact"});
  if (run.trace.size() > trace_limit) {
    run.trace.erase(run.trace.begin(), run.trace.end() - trace_limit);
  }
  run.seconds_to_best =
      std::find_if(run.trace.begin(), run.trace.end(), [&](const Improvement& improvement) {
        return improvement.value == run.value;
      })->seconds;
}

}  // namespace

Improvement as_improvement(const Step& step, const Postsolve& postsolve) {
  return {step.origin.seconds, postsolve.value(step.value), postsolve.bound(step.bound),
          step.origin.rank, role_name(step.origin.role)};
}

void write_accounts(const std::vector<RankReport>& accounts, const Postsolve& postsolve,
                    Value first_bound, const Run* earlier, Run& run) {
  if (earlier != nullptr) {
    run.trace = earlier->trace;
    run.roles = earlier->roles;
    run.state = earlier->state;
  }
  History history;
  for (const RankReport& account : accounts) {
    history.absorb(account.events);
    for (const RoleUse& use : account.uses) {
      RoleUse& total = earlier != nullptr ? use_of(run.roles, use.rank, use.role)
                                          : run.roles.emplace_back(RoleUse{use.rank, use.role});
      total.seconds += use.seconds;
      total.work += use.work;
      total.device = use.device;
    }
    for (const Table& table : account.records) add_record(run.records, table, account.rank);
    for (const Table& table : account.state) {
      std::erase_if(run.state, [&](const Table& old) { return old.path == table.path; });
      run.state.push_back(table);
    }
  }
  if (earlier != nullptr) {
    for (const Table& table : earlier->records) prepend_earlier(run.records, table);
  }

  const std::vector<Step> steps = history.steps(first_bound);
  for (const Step& step : steps) {
    if (!step.raises_value || step.origin.role < 0) continue;
    ++use_of(run.roles, step.origin.rank, role_name(step.origin.role)).improvements;
  }
  write_trace(steps, postsolve, run);
}

}  // namespace satchel
