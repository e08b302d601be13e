// What a run has proved about the order of its pool, as one of its records.
#pragma once

#include <algorithm>
#include <string_view>

#include "model/run.hpp"

namespace satchel {

struct ProvedRanking {
  int solutions = 0;        // the first of the pool: no answer outside them is worth more than they
  bool exhaustive = false;  // the Instance has no other answers
};

inline constexpr std::string_view ranking_path = "portfolio/ranking";

inline Table ranking_record(const ProvedRanking& ranking) {
  Table table{std::string(ranking_path), {"proved", "exhaustive"}};
  table.add_row({ranking.solutions, ranking.exhaustive ? 1 : 0});
  return table;
}

inline ProvedRanking proved_ranking(const Run& run) {
  if (!run.optimal()) return {};
  const Table* table = find_table(run.records, ranking_path);
  if (table == nullptr || table->row_count() == 0) return {1};
  const std::size_t last = table->row_count() - 1;
  return {std::max(1, static_cast<int>(table->at(last, "proved").integer)),
          table->at(last, "exhaustive").integer != 0};
}

}  // namespace satchel
