// What the generators share. All of it is in integers, so that no machine rounds another way.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "model/instance.hpp"
#include "model/random.hpp"
#include "model/relatives.hpp"

namespace satchel::drawing {

using DrawnRows = std::vector<std::vector<Weight>>;

// The share of a total, with the share taken to nine decimal places so that 0.3 means 3/10.
Wide share_of(Wide total, double share);

Wide total_of_drawn(const std::vector<Weight>& row);

// A share of the row's total, divided among `parts`, but room for its heaviest item.
Wide capacity_of_drawn(const std::vector<Weight>& row, double share, int parts = 1);

// Names it as in family-5x100-1.
Instance with_name(Instance instance, const std::string& family, const std::vector<int>& sizes,
                   std::uint64_t seed);
std::string numbered_name(std::string noun, std::size_t index);  // counts from 1

// From `least` to `most` percent of the number, rounded to the nearest, and at least 1.
std::int64_t draw_percent_of(Random& random, std::int64_t number, int least, int most);

// Uniform samples without repeats, in rising order, in time that follows `count` alone.
std::vector<std::int64_t> draw_distinct(Random& random, std::int64_t count, std::int64_t limit);
std::vector<ItemPair> draw_pairs(Random& random, std::int64_t count, int items);  // first < second

constexpr std::int64_t pairs_among(std::int64_t items) { return items * (items - 1) / 2; }

}  // namespace satchel::drawing
