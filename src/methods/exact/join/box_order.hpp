// Orders a table's entries so that every aligned run of 32, 32², ... of them fills a small box.
// The order decides only how fast lookups are: any order gives the same answers.
#pragma once

#include <functional>
#include <span>

#include "methods/exact/join/lane_scale.hpp"

namespace satchel::exact {

inline constexpr std::size_t box_order_bytes = sizeof(Subset) + 1;  // scratch for each entry

void order_into_boxes(const LaneScale& scale, std::span<Subset> entries,
                      const std::function<bool()>& interrupted);

}  // namespace satchel::exact
