// Finds the lines that sum a table up: totals, averages and the like, above or below their items.
#pragma once

#include <vector>

#include "formats/table/cells.hpp"
#include "formats/table/totals.hpp"

namespace satchel::formats {

// Whether its name, or its lack of one, is a reason to call find_summaries.
bool may_be_summary(const Record& record, const Columns& columns);

// Where those lines start, in order. Each is noted, and so is each such name that is left as an
// item's. A line that is probably no item, but that the numbers do not confirm, is refused.
std::vector<const char*> find_summaries(Source& source, const Header& header,
                                        const Columns& columns, CellReader& cells);

// Watches the items for a total whose name does not show it.
class SumWatch {
 public:
  SumWatch(Source& source, bool named) : source_(source), named_(named) {}

  void add(const char* at, const LineNumbers& numbers, bool marked_as_item);
  void finish();  // refuses a last item that is the sum of the others

 private:
  void note(const char* at, const char* where);

  Source& source_;
  bool named_;
  Totals all_;
  Totals section_;  // since the last such sum
  Totals after_first_;
  LineNumbers first_;
  const char* first_at_ = nullptr;
  const char* suspect_ = nullptr;
};

}  // namespace satchel::formats
