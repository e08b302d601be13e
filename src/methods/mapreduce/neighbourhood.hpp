// The map step's moves: from one solution to a random neighbour.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "search/swap_walk.hpp"

namespace satchel::mapreduce {

enum class Move { swap, insert };

struct Neighbour {
  std::optional<Solution> solution;  // feasible; empty if the move drawn leads to none
  Work work = 0;
};

// A random one of the `items` that are packed, or of those that are not; it leaves the list.
inline std::optional<int> take_item(std::vector<int>& items, const Solution& solution, bool packed,
                                    Random& random) {
  const auto matches = [&](int item) { return (solution.packed[item] != 0) == packed; };
  if (std::ranges::none_of(items, matches)) return std::nullopt;
  while (true) {
    const auto drawn = items.begin() + random.below(std::ssize(items));
    if (const int item = *drawn; matches(item)) {
      items.erase(drawn);
      return item;
    }
  }
}

// Any thread may use one.
class Neighbourhood {
 public:
  virtual ~Neighbourhood() = default;

  virtual const std::vector<int>& ratio_order() const = 0;  // all items, the best ratio first
  virtual Neighbour draw(const Solution& input, Move move, Random& random) const = 0;
};

// As published: a swap takes an item out and puts at least one other in, and an insert adds one
// that fits. An item's ratio is its profit over the sum of its shares of the capacities.
std::unique_ptr<Neighbourhood> paper_neighbourhood(const Problem& problem,
                                                   const StopCheck& check = {});

// The swap or insert is made on a core even if it overloads, and is then held while a short walk
// rearranges the rest of the core. Ratios weigh the rows by the LP's duals.
std::unique_ptr<Neighbourhood> core_neighbourhood(const ShortWalk& walk);

}  // namespace satchel::mapreduce
