// A GeneralProblem as a plain LP matrix: first a row for each group, which must be met exactly, and
// then the problem's rows, each divided by its largest weight.
#pragma once

#include <span>
#include <vector>

#include "model/general/problem.hpp"

namespace satchel {

struct ScaledRows {
  // Lists of entries, one after the other.
  struct Lists {
    std::vector<int> start{0};
    std::vector<int> index;
    std::vector<double> weight;

    int length(int list) const { return start[list + 1] - start[list]; }
    void add_to(int list, double times, double* sums) const {
      for (int entry = start[list], end = start[list + 1]; entry < end; ++entry)
        sums[index[entry]] += times * weight[entry];
    }
    double dot(int list, const double* numbers) const {
      double sum = 0;
      for (int entry = start[list], end = start[list + 1]; entry < end; ++entry)
        sum += weight[entry] * numbers[index[entry]];
      return sum;
    }
  };

  explicit ScaledRows(const GeneralProblem& problem);

  int count() const { return static_cast<int>(capacity.size()); }

  int groups;
  std::vector<double> scale, capacity;
  Lists rows, columns;
};

}  // namespace satchel
