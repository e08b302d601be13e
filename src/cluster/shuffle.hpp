// A non-blocking all-to-all with parcels of any size: first the sizes, then the bytes.
#pragma once

#include <optional>
#include <vector>

#include "cluster/communicator.hpp"
#include "transport/message.hpp"

namespace satchel {

class Shuffle {
 public:
  Shuffle(MPI_Comm comm, int size) : comm_(comm), size_(size) {}  // no MPI is used at size 1

  void begin(const std::vector<Bytes>& parcels);
  void advance();
  void complete();  // waits; every member must have begun this shuffle
  std::optional<std::vector<Bytes>> take();

  std::int64_t begun() const { return begun_; }

 private:
  enum class Stage { idle, sizes, bytes, done };

  MPI_Comm comm_;
  int size_;
  Stage stage_ = Stage::idle;
  std::int64_t begun_ = 0;
  MPI_Request request_ = MPI_REQUEST_NULL;
  std::vector<int> out_sizes_, out_offsets_, in_sizes_, in_offsets_;
  Bytes outgoing_, incoming_;
};

}  // namespace satchel
