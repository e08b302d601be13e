// What is left of a Model at a node of the tree.
#pragma once

#include <algorithm>

#include "methods/exact/bags/model.hpp"

namespace satchel::multiple {

struct ClassPattern {
  int bag_class = 0;
  Pattern pattern;
};

// Counts are of each kind and then, last, of all kinds together.
struct Subproblem {
  explicit Subproblem(const Model& model);

  // The pattern may fill an open bag of the class, if it fits.
  bool allows(int bag_class, const Pattern& pattern) const {
    const auto is_there = [&](Portion portion) { return portion.copies <= most[portion.kind]; };
    return open[bag_class] > 0 && std::ranges::all_of(pattern, is_there) &&
           !forbids(bag_class, pattern);
  }
  bool forbids(int bag_class, const Pattern& pattern) const {
    return std::ranges::any_of(forbidden, [&](const ClassPattern& each) {
      return each.bag_class == bag_class && is_within(pattern, each.pattern);
    });
  }

  void use(const Model& model, ClassPattern filled);  // it must be allowed

  // Draws what follows from the limits; false if they cannot be met.
  bool propagate(const Model& model);

  Weight room(const Model& model) const;      // of the open bags, in the surrogate row
  Loading loading(const Model& model) const;  // the used patterns, each in its class's first bags
  std::vector<int> open_bags(const Model& model) const;
  std::size_t bytes() const;

  Counts least, most;  // still to pack
  Counts taken;        // by the used patterns
  Value value = 0;     // of those
  Counts open;         // bags of each class
  std::vector<ClassPattern> used;
  std::vector<ClassPattern> forbidden;  // no open bag of the class holds this, or a part of it
};

}  // namespace satchel::multiple
