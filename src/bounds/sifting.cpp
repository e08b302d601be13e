#include "bounds/sifting.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "bounds/greedy.hpp"

namespace satchel {
namespace {

constexpr std::uint64_t least_working_set = 3000;  // below this, rounds cost more than they save
constexpr std::uint64_t items_per_column = 20;
constexpr std::uint64_t columns_per_row = 8;
constexpr std::uint64_t most_cells = 1 << 25;  // of a simplex, so that a pivot takes under 0.1 s
constexpr std::uint64_t least_side = 64;       // of the working sets, however short memory is
// A pivot costs the square of the rows, so of more than these only the binding ones take part.
constexpr int rows_taken_whole = 1000;
constexpr std::uint64_t most_working_rows = 4000;
constexpr std::size_t least_added_rows = 128;
constexpr int round_limit = 40;
constexpr double settled_share = 1e-9;  // of the objective, that the outside items could still add
constexpr double overload_tolerance = 1e-7;  // of a capacity
constexpr int sorting_effort = 100;          // for an item

ProblemSize working_size(ProblemSize whole, std::uint64_t bytes) {
  const std::uint64_t rows = std::min(whole.rows, most_working_rows);
  const std::uint64_t columns =
      std::max({least_working_set, whole.items / items_per_column, columns_per_row * rows});
  ProblemSize size{std::min(columns, whole.items), rows};
  const auto too_large = [&] {
    return (size.items + size.rows) * size.rows > most_cells ||
           Simplex::bytes_for(size.items, size.rows) > bytes / 2;
  };
  while (too_large() && std::max(size.items, size.rows) > least_side) {
    const bool narrow = size.items <= std::max(least_side, columns_per_row * size.rows);
    std::uint64_t& side = narrow && size.rows > least_side ? size.rows : size.items;
    side -= side / 8;
  }
  return size;
}

// For each row, how far the point passes the capacity, as a share of that.
template <class X>
std::vector<double> overloads(const Problem& problem, const std::vector<int>& items, X x,
                              const std::vector<Weight>& room, const StopCheck& check) {
  std::vector<double> loads(problem.m);
  check.loop(static_cast<int>(items.size()), problem.m, [&](int column) {
    const double share = x(column);
    if (!(share > 0)) return;
    const auto weights = problem.weights_of(items[column]);
    for (int row = 0; row < problem.m; ++row)
      loads[row] += share * static_cast<double>(weights[row]);
  });
  for (int row = 0; row < problem.m; ++row) {
    loads[row] = (loads[row] - static_cast<double>(room[row])) /
                 static_cast<double>(problem.capacity[row] + 1);
  }
  return loads;
}

// Adds the most overloaded rows, up to `most` in all. False if there is none, or no place for one.
bool add_overloaded(std::vector<int>& rows, std::vector<double> overload, std::size_t most) {
  const std::size_t before = rows.size();
  most = std::min(most, before + std::max(least_added_rows, before / 2));
  for (const int row : rows) overload[row] = 0;
  const auto key = [&](int row) { return -overload[row]; };
  for (const int row : order_by(static_cast<int>(overload.size()), 1, key, {})) {
    if (rows.size() >= most || overload[row] <= overload_tolerance) break;
    rows.push_back(row);
  }
  std::sort(rows.begin(), rows.end());
  return rows.size() > before;
}

// Half packed and half unpacked: the first of each in `order`, and the last of the packed.
std::vector<int> around_margin(const std::vector<int>& order, const Packing& point, int size) {
  std::vector<int> items;
  for (auto next = order.rbegin(); next != order.rend() && std::ssize(items) < size / 2; ++next) {
    if (point.has(*next)) items.push_back(*next);
  }
  for (auto next = order.begin(); next != order.end() && std::ssize(items) < size; ++next) {
    if (!point.has(*next)) items.push_back(*next);
  }
  return items;
}

// What the items outside the working set would add to the bound under these duals.
double outside_gain(const Problem& problem, const WorkingLp& lp, const Duals& duals,
                    const StopCheck& check) {
  std::vector<bool> working(problem.n);
  for (const int item : lp.items) working[item] = true;
  double gain = 0;
  check.loop(problem.n, problem.m, [&](int item) {
    if (working[item]) return;
    const double reduced =
        static_cast<double>(problem.profit[item]) - priced_weight(problem, duals, item);
    gain += std::max(lp.outside.has(item) ? -reduced : reduced, 0.0);
  });
  return gain;
}

class Sifting {
 public:
  Sifting(const Problem& problem, const std::function<bool()>& interrupted, const LpBudget& budget)
      : problem_(problem),
        interrupted_(interrupted),
        check_(budget.check),
        effort_left_(budget.effort),
        size_(working_size({problem.profit.size(), problem.capacity.size()}, budget.bytes)),
        all_items_(size_.items == problem.profit.size()),
        all_rows_(size_.rows == problem.capacity.size() && problem.m <= rows_taken_whole),
        point_(problem) {}

  WorkingLp solve() {
    start();
    if (all_items_ && all_rows_) return solve_working_sets();
    std::optional<WorkingLp> best;  // a round that is cut short may be worse than those before it
    double best_bound = 0;
    for (int round = 1;; ++round) {
      WorkingLp lp = solve_working_sets();
      const Duals duals = lp.simplex.duals();
      const double objective = lp.simplex.objective() + static_cast<double>(lp.outside.value());
      const double gain = outside_gain(problem_, lp, duals, check_);
      const bool more_rows = !all_rows_ && lp.solved && renew_rows(lp, duals);
      if (lp.solved && !more_rows && gain <= settled_share * objective) return lp;
      effort_left_ -= 2 * std::ssize(problem_.weights) + std::int64_t{sorting_effort} * problem_.n;
      const bool last =
          round == round_limit || effort_left_ <= 0 || (interrupted_ && interrupted_());
      if (!last && !all_items_) renew_items(lp, duals);
      if (!best || objective + gain <= best_bound) {
        best = std::move(lp);
        best_bound = objective + gain;
      }
      if (last) return std::move(*best);
    }
  }

 private:
  void start() {
    if (!all_rows_) {
      const auto packed = [](int) { return 1.0; };
      add_overloaded(
          rows_, overloads(problem_, consecutive(problem_.n), packed, problem_.capacity, check_),
          size_.rows);
      if (rows_.empty()) rows_ = {0};
    }
    if (all_items_) return;
    order_ = order_by_efficiency(problem_, rough_prices(problem_, check_), check_);
    point_.fill(order_, check_);
  }

  WorkingLp solve_working_sets() {
    std::vector<int> items = all_items_
                                 ? consecutive(problem_.n)
                                 : around_margin(order_, point_, static_cast<int>(size_.items));
    Packing outside = point_;
    check_.loop(items.size(), problem_.m, [&](std::size_t column) {
      if (outside.has(items[column])) outside.remove(items[column]);
    });
    Simplex simplex(problem_, items, outside.slack(), rows_, check_);
    const bool solved = simplex.solve(interrupted_, effort_left_);
    effort_left_ -= simplex.effort();
    return {std::move(items), std::move(outside), std::move(simplex), solved};
  }

  // The rows with no price make way. False, with the set as it was, if no overloaded row can join.
  bool renew_rows(const WorkingLp& lp, const Duals& duals) {
    const auto x = [&](int column) { return lp.simplex.x(column); };
    std::vector<int> rows = rows_;
    std::erase_if(rows, [&](int row) { return !(duals.row[row] > 0); });
    if (!add_overloaded(rows, overloads(problem_, lp.items, x, lp.outside.slack(), check_),
                        size_.rows))
      return false;
    rows_ = std::move(rows);
    return true;
  }

  void renew_items(const WorkingLp& lp, const Duals& duals) {
    point_ = lp.outside;
    check_.loop(static_cast<int>(lp.items.size()), problem_.m, [&](int column) {
      const int item = lp.items[column];
      if (lp.simplex.x(column) > 0.5 && point_.fits(item)) point_.add(item);
    });
    order_ = order_by_efficiency(problem_, duals, check_);
  }

  const Problem& problem_;
  const std::function<bool()>& interrupted_;
  const StopCheck& check_;
  std::int64_t effort_left_;
  ProblemSize size_;  // the most that the working sets may hold
  bool all_items_;
  bool all_rows_;
  Packing point_;           // feasible
  std::vector<int> order_;  // by efficiency under the last duals
  std::vector<int> rows_;   // empty if all take part
};

}  // namespace

std::uint64_t lp_bytes(ProblemSize size, std::uint64_t allowed) {
  const ProblemSize working = working_size(size, allowed);
  return 2 * Simplex::bytes_for(working.items, working.rows);
}

WorkingLp solve_by_sifting(const Problem& problem, const std::function<bool()>& interrupted,
                           const LpBudget& budget) {
  return Sifting(problem, interrupted, budget).solve();
}

}  // namespace satchel
