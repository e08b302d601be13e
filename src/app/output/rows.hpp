// Rows as the readable result, the JSON line and `check` show them: limits, loads and slack.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/instance.hpp"

namespace satchel {

// A model may have thousands of rules, so a list of them ends after this many. Only the rows of a
// plain knapsack are listed in full.
inline constexpr std::size_t longest_rule_list = 50;

// Each is an exact decimal, or `absent` for a limit that the row does not have.
std::string minimum_text(const Row& row, std::string_view absent = "-");
std::string capacity_text(const Row& row, std::string_view absent = "-");
std::string amount_text(const Row& row, Wide amount);

Wide slack_of(const Row& row, Wide load);  // to the nearer limit; negative if the row is broken

// Every weight is 1, 0 or -1, as in a conflict, a dependency or a group.
bool only_counts_items(const Row& row);

// True if there are too many rows to list, and they are not a plain knapsack's resources.
bool has_many_rules(const Instance& instance);

std::vector<int> without_linking_rows(const Instance& instance, std::vector<int> rows);

// The tables begin with an empty line. This one shows at most `longest` rows of a plain knapsack.
// It leaves the bags' rows to chosen_list.
std::string load_table(const Instance& instance, const std::vector<Wide>& loads,
                       std::size_t longest);
std::string limit_table(const Instance& instance, const std::vector<int>& rows);
std::string broken_row_table(const Instance& instance, const std::vector<int>& rows,
                             const std::vector<Wide>& loads);

}  // namespace satchel
