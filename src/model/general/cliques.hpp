// Merges conflicts between pairs of items into fewer rows that say more.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "model/numbers.hpp"
#include "model/stop_check.hpp"

namespace satchel {

// Sets of items in which every two conflict, each in rising order, that together hold every pair.
// The pairs are distinct. Ties go by `values`, one for each item, so that the items' order hardly
// matters. It takes time in proportion to the pairs.
std::vector<std::vector<int>> cover_by_cliques(std::span<const std::pair<int, int>> pairs,
                                               std::span<const Wide> values,
                                               const StopCheck& check = {});

}  // namespace satchel
