// The random draws behind each family. For families.cpp, which names them and fills in defaults.
#pragma once

#include "model/generate/families.hpp"

namespace satchel::family {

Instance chu_beasley(const Recipe& recipe);

// Pisinger's classes. With several rows, a profit follows the item's mean weight.
Instance glover_kochenberger(const Recipe& recipe);
Instance uncorrelated(const Recipe& recipe);
Instance weakly_correlated(const Recipe& recipe);
Instance strongly_correlated(const Recipe& recipe);
Instance inverse_strongly_correlated(const Recipe& recipe);
Instance almost_strongly_correlated(const Recipe& recipe);
Instance subset_sum(const Recipe& recipe);
Instance similar_weights(const Recipe& recipe);
Instance spanner_uncorrelated(const Recipe& recipe);
Instance spanner_weakly_correlated(const Recipe& recipe);
Instance spanner_strongly_correlated(const Recipe& recipe);
Instance multiple_strongly_correlated(const Recipe& recipe);
Instance profit_ceiling(const Recipe& recipe);
Instance circle(const Recipe& recipe);

Instance sparse(const Recipe& recipe);
Instance spread(const Recipe& recipe);
Instance jooken(const Recipe& recipe);
Instance cotta_troya(const Recipe& recipe);
Instance sonuc(const Recipe& recipe);

}  // namespace satchel::family
