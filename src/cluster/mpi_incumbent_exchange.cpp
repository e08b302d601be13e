// A round of the exchange is one MPI_Iallreduce, with an operation of our own.
#include <algorithm>
#include <cassert>
#include <cstring>
#include <tuple>

#include "cluster/mpi_transport.hpp"

namespace satchel {
namespace {

using Figures = SearchState::Figures;

bool is_earlier(const Origin& a, const Origin& b) {
  return std::tie(a.seconds, a.rank, a.role) < std::tie(b.seconds, b.rank, b.role);
}

// Commutative. Among solutions of equal value their bytes decide, and never the clock.
void merge_state(const std::uint8_t* from, std::uint8_t* into, std::size_t size) {
  Figures other;
  Figures merged;
  std::memcpy(&other, from, sizeof other);
  std::memcpy(&merged, into, sizeof merged);
  const auto* other_solution = from + sizeof other;
  auto* solution = into + sizeof merged;
  const std::size_t length = size - sizeof merged;

  if (other.value > merged.value ||
      (other.value == merged.value && std::memcmp(other_solution, solution, length) > 0)) {
    std::memcpy(solution, other_solution, length);
  }
  if (other.value > merged.value ||
      (other.value == merged.value && is_earlier(other.value_origin, merged.value_origin))) {
    merged.value = other.value;
    merged.value_origin = other.value_origin;
  }
  if (other.bound < merged.bound ||
      (other.bound == merged.bound && is_earlier(other.bound_origin, merged.bound_origin))) {
    merged.bound = other.bound;
    merged.bound_origin = other.bound_origin;
  }
  merged.work += other.work;
  merged.active += other.active;
  merged.stop = std::max(merged.stop, other.stop);
  std::memcpy(into, &merged, sizeof merged);
}

// The count may be 0: Open MPI deals a large reduction's elements out among the ranks, and calls
// the operation even on those that got none.
void merge_states(void* from, void* into, int* count, MPI_Datatype* type) {
  int size = 0;
  MPI_Type_size(*type, &size);
  for (std::ptrdiff_t index = 0; index < *count; ++index) {
    merge_state(static_cast<const std::uint8_t*>(from) + index * size,
                static_cast<std::uint8_t*>(into) + index * size, size);
  }
}

class MpiExchange final : public IncumbentExchange {
 public:
  explicit MpiExchange(MPI_Comm comm) : comm_(comm) { MPI_Op_create(merge_states, 1, &merge_); }
  MpiExchange(const MpiExchange&) = delete;
  MpiExchange& operator=(const MpiExchange&) = delete;

  ~MpiExchange() override {
    MPI_Op_free(&merge_);
    if (whole_ != MPI_DATATYPE_NULL) MPI_Type_free(&whole_);
  }

  void begin(SearchState own) override {
    assert(!open_);
    open_ = true;
    outgoing_ = encode(own.figures);
    outgoing_.insert(outgoing_.end(), own.solution.begin(), own.solution.end());
    assert(incoming_.empty() || incoming_.size() == outgoing_.size());
    incoming_ = outgoing_;
    if (whole_ == MPI_DATATYPE_NULL) {
      MPI_Type_contiguous(mpi_count(outgoing_.size()), MPI_BYTE, &whole_);
      MPI_Type_commit(&whole_);
    }
    MPI_Iallreduce(outgoing_.data(), incoming_.data(), 1, whole_, merge_, comm_, &request_);
  }

  bool is_open() const override { return open_; }

  std::optional<SearchState> poll() override {
    if (!open_ || !is_complete(request_)) return {};
    return wait();
  }

  SearchState wait() override {
    open_ = false;
    wait_for(request_);
    return {decode<Figures>(incoming_),
            Bytes(incoming_.begin() + sizeof(Figures), incoming_.end())};
  }

 private:
  MPI_Comm comm_;
  MPI_Op merge_ = MPI_OP_NULL;
  MPI_Datatype whole_ = MPI_DATATYPE_NULL;  // one element, so that MPI never splits a state
  MPI_Request request_ = MPI_REQUEST_NULL;
  Bytes outgoing_, incoming_;
  bool open_ = false;
};

}  // namespace

std::unique_ptr<IncumbentExchange> make_mpi_exchange(Communicator& communicator) {
  return std::make_unique<MpiExchange>(communicator.derived(Communicator::Use::exchange));
}

}  // namespace satchel
