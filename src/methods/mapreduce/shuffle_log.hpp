// What one member sent and received in the shuffles, for the result file.
#pragma once

#include <cstdint>
#include <vector>

#include "model/table.hpp"

namespace satchel::mapreduce {

// In solutions, unless named bytes.
struct ShuffleSizes {
  std::int64_t iteration = 0;  // from 1
  std::int64_t inputs = 0;
  std::int64_t emitted = 0;  // distinct neighbours, before combining
  std::int64_t sent = 0;
  std::int64_t received = 0;
  std::int64_t sent_bytes = 0;
  std::int64_t received_bytes = 0;
  bool improved = false;  // the team's incumbent rose
};

// Keeps totals, and an evenly spaced choice of iterations that is the same on every member.
class ShuffleLog {
 public:
  void add(const ShuffleSizes& sizes);
  std::vector<Table> tables(int member) const;

 private:
  std::vector<ShuffleSizes> kept_;
  std::int64_t stride_ = 1;
  ShuffleSizes total_;
};

}  // namespace satchel::mapreduce
