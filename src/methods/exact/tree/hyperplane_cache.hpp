// The hyperplanes that this rank has worked on, each with its core and its join table. A table
// grows with the work done there, so building never costs more than a share of the search.
#pragma once

#include <map>
#include <memory>

#include "methods/exact/join/join_table.hpp"
#include "methods/exact/options.hpp"

namespace satchel::exact {

// Main thread only, but any thread may use the const functions while nothing else is called.
class HyperplaneCache {
 public:
  HyperplaneCache(const RoleContext& context, const Options& options);

  const PricedHyperplane& prepare(int count);  // the count may be any_count, here and below
  Work prepare_core(int count, Value threshold);

  bool has(int count) const { return entries_.contains(count); }
  const PricedHyperplane& plane(int count) const { return entries_.at(count).plane; }
  std::shared_ptr<const Core> core(int count) const { return entries_.at(count).core; }
  const JoinTable* table(int count) const;  // or null

  void charge(int count, std::int64_t nanos) { entries_.at(count).nanos += nanos; }
  void give_up_table(int count);

  // Builds some of a table that has become worth having; 0 if there is none.
  Work grow_tables(double work_to_come);  // on this rank

  Table record() const;

 private:
  struct Entry {
    Entry(const RoleContext& context, int count, const LpSolution& relaxed);

    PricedHyperplane plane;
    int fractional;  // items at the LP's point
    std::shared_ptr<const Core> core;
    Wide core_budget = 0;
    std::unique_ptr<JoinTable> table;
    std::vector<int> unbuilt;  // the table's parts, the largest last
    int table_items = 0;       // of the last table, even if that is gone
    std::size_t table_entries = 1;
    bool may_grow = true;
    std::int64_t nanos = 0;
  };

  int items_earned(const Entry& entry, double forecast) const;
  void start_table(Entry& entry, int items);
  Work build_parts(Entry& entry);
  std::int64_t build_nanos(std::size_t entries) const;

  const RoleContext& context_;
  const Options& options_;
  std::map<int, Entry> entries_;
};

}  // namespace satchel::exact
