#include "cluster/shuffle.hpp"

#include <stdexcept>

#include "transport/transport.hpp"

namespace satchel {
namespace {

// One more than the sizes: the last is their sum.
std::vector<int> offsets_of(const std::vector<int>& sizes) {
  std::vector<int> offsets{0};
  for (const int size : sizes) offsets.push_back(mpi_count(std::size_t{0} + offsets.back() + size));
  return offsets;
}

}  // namespace

void Shuffle::begin(const std::vector<Bytes>& parcels) {
  if (stage_ != Stage::idle || std::ssize(parcels) != size_) {
    throw std::logic_error("a shuffle needs one parcel for each member, and the last one taken");
  }
  ++begun_;
  outgoing_.clear();
  out_sizes_.clear();
  for (const Bytes& parcel : parcels) {
    out_sizes_.push_back(mpi_count(parcel.size()));
    outgoing_.insert(outgoing_.end(), parcel.begin(), parcel.end());
  }
  out_offsets_ = offsets_of(out_sizes_);
  if (size_ == 1) {
    in_offsets_ = out_offsets_;
    incoming_.swap(outgoing_);
    stage_ = Stage::done;
    return;
  }
  in_sizes_.resize(size_);
  MPI_Ialltoall(out_sizes_.data(), 1, MPI_INT, in_sizes_.data(), 1, MPI_INT, comm_, &request_);
  stage_ = Stage::sizes;
}

void Shuffle::advance() {
  if (stage_ == Stage::sizes && is_complete(request_)) {
    in_offsets_ = offsets_of(in_sizes_);
    // MPI refuses two null buffers as aliases, so neither may be empty.
    incoming_.resize(in_offsets_.back() + 1);
    outgoing_.push_back(0);
    MPI_Ialltoallv(outgoing_.data(), out_sizes_.data(), out_offsets_.data(), MPI_BYTE,
                   incoming_.data(), in_sizes_.data(), in_offsets_.data(), MPI_BYTE, comm_,
                   &request_);
    stage_ = Stage::bytes;
  }
  if (stage_ == Stage::bytes && is_complete(request_)) stage_ = Stage::done;
}

void Shuffle::complete() {
  for (advance(); stage_ == Stage::sizes || stage_ == Stage::bytes; advance()) pause_briefly();
}

std::optional<std::vector<Bytes>> Shuffle::take() {
  if (stage_ != Stage::done) return std::nullopt;
  stage_ = Stage::idle;
  std::vector<Bytes> parcels(size_);
  for (int source = 0; source < size_; ++source) {
    parcels[source].assign(incoming_.begin() + in_offsets_[source],
                           incoming_.begin() + in_offsets_[source + 1]);
  }
  return parcels;
}

}  // namespace satchel
