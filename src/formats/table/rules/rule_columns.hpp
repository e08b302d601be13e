// Looks for columns that mean more than, or other than, what the reader makes of them.
#pragma once

#include "formats/table/columns.hpp"
#include "formats/table/survey.hpp"
#include "model/instance.hpp"

namespace satchel::formats {

// Refuses profits or quantities that a heading suggested, but that may as well be something else.
void require_sure_columns(const Source& source, const Header& header, const Columns& columns,
                          const std::vector<Contents>& contents, const ReadOptions& options);

// Refuses an unused column that states a rule, as "Requires" and "Min order" do.
void require_no_rule_columns(const Source& source, const Header& header, const Columns& columns,
                             const Instance& instance);

}  // namespace satchel::formats
