// Looks through the lines that a table's reader passes over, such as titles and remarks, for one
// that states a rule or holds an item.
#pragma once

#include <vector>

#include "formats/table/columns.hpp"
#include "model/instance.hpp"

namespace satchel::formats {

// Refuses a line such as "Minimum,,,50", which has a lower or an exact limit and no profit.
void require_no_floor(const Source& source, const Record& record, const Header& header,
                      const Columns& columns);

// Refuses a header that is really the first item, and an item that stands above the header.
void require_no_item_above(const Source& source, const Header& header, const Columns& columns);

// Refuses a skipped line such as "At least 2 from the north" or "Plant requires Site".
// `capacities` are the instance's, which a line may repeat in words.
void require_no_rules(const Source& source, const std::vector<std::string_view>& lines,
                      const Header& header, const Columns& columns, const Instance& instance,
                      const std::vector<Decimal>& capacities);

}  // namespace satchel::formats
