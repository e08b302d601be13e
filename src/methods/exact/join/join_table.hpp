// The join's table: every subset of a hyperplane's cheapest items that a better solution can
// afford, split into parts by how many items it packs, each part indexed by a 32-way tree of boxes.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <functional>
#include <memory>
#include <vector>

#include "methods/exact/join/lane_scale.hpp"

namespace satchel::exact {

inline constexpr int most_table_items = 26;

class JoinTable {
 public:
  struct Part {
    std::size_t size = 0;                    // entries
    std::vector<std::uint32_t> first_block;  // on each level of its tree, from the points up
  };

  // Lays out the table for solutions worth more than `incumbent`, which the hyperplane's bound must
  // allow. It can be used once it is allocated and each of its parts is built.
  JoinTable(const PricedHyperplane& plane, int items, Value incumbent);
  void allocate();
  void build_part(int index, const std::function<bool()>& interrupted);  // on any thread

  const PricedHyperplane& plane() const { return plane_; }
  const LaneScale& scale() const { return scale_; }
  int items() const { return items_; }
  bool holds(int item) const { return plane_.rank[item] < items_; }
  const std::vector<Part>& parts() const { return parts_; }  // by count; one for any_count
  std::size_t entries() const;
  std::size_t bytes() const;

  int height() const { return static_cast<int>(levels_.size()); }
  simd::BoxLevel level(int index) const;
  Subset subset(std::uint32_t entry) const { return subsets_[entry]; }

 private:
  struct Release {
    void operator()(simd::BoxLanes* lanes) const { std::free(lanes); }
  };
  struct Level {
    std::size_t block_count = 0;
    std::unique_ptr<simd::BoxLanes[], Release> blocks;
    std::vector<std::uint32_t> first_child;
  };

  void for_each_run(int part,
                    const std::function<void(Subset, std::span<const Subset>)>& run) const;
  std::size_t block_size(int level) const;
  void fill_points(const Part& part);
  void fill_boxes(const Part& part, int level);

  const PricedHyperplane& plane_;
  int items_;
  LaneScale scale_;
  int cost_limit_;                         // in lanes
  std::vector<std::vector<Subset>> lows_;  // the low halves by part, cheapest first
  std::vector<Part> parts_;
  std::vector<Level> levels_;
  std::unique_ptr<Subset[]> subsets_;
};

}  // namespace satchel::exact
