#include "search/walk.hpp"

#include <algorithm>

namespace satchel {

std::vector<double> OverloadRule::prices(const Duals& duals, const std::vector<int>& rows,
                                         const std::vector<double>& sizes, double profit,
                                         double penalty) const {
  constexpr double least_profit_share = 0.05;
  const int count = static_cast<int>(rows.size());
  double worth = 0;
  for (int row = 0; row < count; ++row) worth += duals.row[rows[row]] * sizes[row];
  worth = std::max(worth, least_profit_share * profit);
  std::vector<double> prices(count);
  for (int row = 0; row < count; ++row) {
    prices[row] = penalty * price(duals.row[rows[row]], worth, count, sizes[row]);
  }
  return prices;
}

}  // namespace satchel
