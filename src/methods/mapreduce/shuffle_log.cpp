#include "methods/mapreduce/shuffle_log.hpp"

namespace satchel::mapreduce {
namespace {

constexpr std::size_t recorded_iterations = 256;  // a few pages a rank

}  // namespace

void ShuffleLog::add(const ShuffleSizes& sizes) {
  total_.iteration = sizes.iteration;
  total_.emitted += sizes.emitted;
  total_.sent += sizes.sent;
  total_.received += sizes.received;
  total_.sent_bytes += sizes.sent_bytes;
  total_.received_bytes += sizes.received_bytes;

  const auto skipped = [&](const ShuffleSizes& row) { return (row.iteration - 1) % stride_ != 0; };
  if (!skipped(sizes)) kept_.push_back(sizes);
  if (kept_.size() > recorded_iterations) {
    stride_ *= 2;
    std::erase_if(kept_, skipped);
  }
}

std::vector<Table> ShuffleLog::tables(int member) const {
  Table shuffles{"mapreduce/shuffles",
                 {"iteration", "inputs", "emitted", "sent", "received", "sent_bytes",
                  "received_bytes", "improved"}};
  for (const ShuffleSizes& row : kept_) {
    shuffles.add_row({row.iteration, row.inputs, row.emitted, row.sent, row.received,
                      row.sent_bytes, row.received_bytes, row.improved});
  }
  Table totals{
      "mapreduce/totals",
      {"member", "iterations", "emitted", "sent", "received", "sent_bytes", "received_bytes"}};
  totals.add_row({member, total_.iteration, total_.emitted, total_.sent, total_.received,
                  total_.sent_bytes, total_.received_bytes});
  return {shuffles, totals};
}

}  // namespace satchel::mapreduce
