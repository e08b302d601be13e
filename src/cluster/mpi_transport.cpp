#include "cluster/mpi_transport.hpp"

#include <algorithm>

#include "transport/local_transport.hpp"

namespace satchel {
namespace {

constexpr std::size_t piece_bytes = std::size_t{1} << 28;  // MPI counts in int

// Calls start(data, count, request) for each piece in turn, and waits for it.
template <class Byte, class Start>
void in_pieces(Byte* data, std::size_t size, Start start) {
  for (std::size_t done = 0; done < size; done += piece_bytes) {
    MPI_Request request = MPI_REQUEST_NULL;
    start(data + done, mpi_count(std::min(piece_bytes, size - done)), request);
    wait_for(request);
  }
}

class MpiTransport final : public Transport {
 public:
  explicit MpiTransport(std::unique_ptr<Communicator> communicator)
      : communicator_(std::move(communicator)),
        bulk_(communicator_->derived(Communicator::Use::bulk)) {
    MPI_Comm_rank(communicator_->handle, &rank_);
    MPI_Comm_size(communicator_->handle, &size_);
  }

  int rank() const override { return rank_; }
  int size() const override { return size_; }

  void barrier() const override {
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Ibarrier(communicator_->handle, &request);
    wait_for(request);
  }

  void broadcast(Bytes& bytes) const override {
    receive_sized(bytes, [&](void* data, int count, MPI_Request& request) {
      MPI_Ibcast(data, count, MPI_BYTE, 0, communicator_->handle, &request);
    });
  }

  std::int64_t maximum(std::int64_t value) const override {
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Iallreduce(MPI_IN_PLACE, &value, 1, MPI_INT64_T, MPI_MAX, communicator_->handle, &request);
    wait_for(request);
    return value;
  }

  std::unique_ptr<Transport> split(int team) const override {
    barrier();  // the split spins, so enter it together
    MPI_Comm made = MPI_COMM_NULL;
    MPI_Comm_split(communicator_->handle, team, rank_, &made);
    return make_transport(made);
  }

  std::unique_ptr<Mailbox> open_mailbox(bool lockstep) const override {
    return make_mpi_mailbox(*this, *communicator_, lockstep);
  }

  std::unique_ptr<IncumbentExchange> open_exchange() const override {
    return make_mpi_exchange(*communicator_);
  }

  // The size goes synchronously, so that no bytes pile up at a rank that is not ready for them.
  void send(int target, const Bytes& bytes) const override {
    const std::uint64_t size = bytes.size();
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Issend(&size, sizeof size, MPI_BYTE, target, 0, bulk_, &request);
    wait_for(request);
    in_pieces(bytes.data(), bytes.size(), [&](const void* data, int count, MPI_Request& next) {
      MPI_Isend(data, count, MPI_BYTE, target, 0, bulk_, &next);
    });
  }

  Bytes receive(int source) const override {
    Bytes bytes;
    receive_sized(bytes, [&](void* data, int count, MPI_Request& request) {
      MPI_Irecv(data, count, MPI_BYTE, source, 0, bulk_, &request);
    });
    return bytes;
  }

 private:
  // First the size, then the bytes. The root of a broadcast keeps what it has.
  template <class Start>
  static void receive_sized(Bytes& bytes, Start start) {
    std::uint64_t size = bytes.size();
    in_pieces(reinterpret_cast<std::uint8_t*>(&size), sizeof size, start);
    bytes.resize(size);
    in_pieces(bytes.data(), bytes.size(), start);
  }

  std::unique_ptr<Communicator> communicator_;
  MPI_Comm bulk_;
  int rank_ = 0;
  int size_ = 0;
};

}  // namespace

std::unique_ptr<Transport> make_transport(MPI_Comm handle) {
  auto communicator = std::make_unique<Communicator>(handle);
  int size = 0;
  MPI_Comm_size(handle, &size);
  if (size == 1) return std::make_unique<LocalTransport>();
  return std::make_unique<MpiTransport>(std::move(communicator));
}

}  // namespace satchel
