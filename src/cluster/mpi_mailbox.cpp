// The channels of one run over MPI: messages on one communicator, and each shuffle on its own.
#include <algorithm>
#include <limits>
#include <list>
#include <stdexcept>

#include "cluster/mpi_transport.hpp"
#include "cluster/shuffle.hpp"

namespace satchel {
namespace {

constexpr int kinds_per_channel = 100;  // a tag is channel * kinds_per_channel + kind

struct Envelope {
  int rank;  // the other end
  int tag;
  Bytes body;
  MPI_Request request = MPI_REQUEST_NULL;
};

// Non-blocking point-to-point messages among all the ranks.
struct PointToPoint {
  MPI_Comm comm = MPI_COMM_NULL;
  int rank = 0;
  std::list<Envelope> sending, receiving, arrived;
  std::int64_t in_flight = 0;  // sent less received: sums to zero when nothing is on its way
  Traffic traffic;

  void send(int target, int tag, Bytes body) {
    if (target == rank) return arrived.push_back({rank, tag, std::move(body)});
    Envelope& envelope = sending.emplace_back(Envelope{target, tag, std::move(body)});
    const ByteCount bytes(envelope.body.size());
    MPI_Isend(envelope.body.data(), bytes.count, bytes.type, target, tag, comm, &envelope.request);
    ++in_flight;
    ++traffic.messages_sent;
    traffic.bytes_sent += std::ssize(envelope.body);
  }

  bool probe() {
    int waiting = 0;
    MPI_Message message = MPI_MESSAGE_NULL;
    MPI_Status status;
    // A probe that finds nothing is also what brings messages in, so look twice.
    for (int look = 0; look < 2 && waiting == 0; ++look) {
      MPI_Improbe(MPI_ANY_SOURCE, MPI_ANY_TAG, comm, &waiting, &message, &status);
    }
    if (waiting == 0) return false;
    MPI_Count size = 0;
    MPI_Get_elements_x(&status, MPI_BYTE, &size);
    Envelope& envelope =
        receiving.emplace_back(Envelope{status.MPI_SOURCE, status.MPI_TAG, Bytes(size)});
    const ByteCount bytes(size);
    MPI_Imrecv(envelope.body.data(), bytes.count, bytes.type, &message, &envelope.request);
    return true;
  }

  void advance() {
    while (probe()) {
    }
    sending.remove_if([](Envelope& envelope) { return is_complete(envelope.request); });
    while (!receiving.empty() && is_complete(receiving.front().request)) {
      --in_flight;
      ++traffic.messages_received;
      traffic.bytes_received += std::ssize(receiving.front().body);
      arrived.splice(arrived.end(), receiving, receiving.begin());
    }
  }

  // Collective. A rank takes nothing in while it waits for the sum, so a rank that leaves first
  // cannot slip a later message into this delivery.
  void drain() {
    for (std::int64_t on_their_way = 1; on_their_way != 0;) {
      advance();
      MPI_Request request = MPI_REQUEST_NULL;
      MPI_Iallreduce(&in_flight, &on_their_way, 1, MPI_INT64_T, MPI_SUM, comm, &request);
      wait_for(request);
    }
    for (Envelope& envelope : sending) wait_for(envelope.request);
    sending.clear();
  }
};

class TeamChannel : public Channel {
 public:
  TeamChannel(PointToPoint& messages, int id, std::vector<int> team)
      : messages_(messages), id_(id), team_(std::move(team)), member_(member_of(messages.rank)) {}

  int member() const override { return member_; }
  int size() const override { return static_cast<int>(team_.size()); }

  void send(int target, int kind, Bytes body) override {
    if (kind < 0 || kind >= kinds_per_channel) throw std::logic_error("no such kind of message");
    messages_.send(team_.at(target), id_ * kinds_per_channel + kind, std::move(body));
  }

  std::optional<Message> receive() override {
    if (inbox_.empty()) return std::nullopt;
    Message message = std::move(inbox_.front());
    inbox_.pop_front();
    return message;
  }

  void begin_shuffle(std::vector<Bytes> parcels) override {
    count(parcels, messages_.traffic.messages_sent, messages_.traffic.bytes_sent);
    shuffle.value().begin(parcels);
  }

  std::optional<std::vector<Bytes>> finish_shuffle() override {
    if (shuffle.value().begun() > shuffles_released && size() > 1) return std::nullopt;
    auto parcels = shuffle->take();
    if (parcels)
      count(*parcels, messages_.traffic.messages_received, messages_.traffic.bytes_received);
    return parcels;
  }

  void deliver(Envelope envelope) {
    inbox_.push_back(
        {member_of(envelope.rank), envelope.tag % kinds_per_channel, std::move(envelope.body)});
  }

  std::optional<Shuffle> shuffle;
  std::int64_t shuffles_released = 0;

 private:
  int member_of(int rank) const {
    return static_cast<int>(std::lower_bound(team_.begin(), team_.end(), rank) - team_.begin());
  }

  void count(const std::vector<Bytes>& parcels, std::int64_t& messages, std::int64_t& bytes) const {
    messages += size() - 1;
    for (int other = 0; other < std::ssize(parcels); ++other) {
      if (other != member_) bytes += std::ssize(parcels[other]);
    }
  }

  PointToPoint& messages_;
  int id_;
  std::vector<int> team_;
  int member_;
  std::list<Message> inbox_;  // an empty deque would allocate, and most channels stay silent
};

class MpiMailbox final : public Mailbox {
 public:
  MpiMailbox(const Transport& transport, Communicator& communicator, bool lockstep)
      : transport_(transport),
        communicator_(communicator),
        lockstep_(lockstep),
        messages_{communicator.derived(Communicator::Use::messages), transport.rank()} {}

  Channel* open(const std::vector<int>& team, bool shuffles) override {
    const int id = static_cast<int>(channels_.size());
    auto& channel = channels_.emplace_back();
    if (shuffles) shuffling_.push_back(id);
    if (!std::binary_search(team.begin(), team.end(), transport_.rank())) return nullptr;
    channel = std::make_unique<TeamChannel>(messages_, id, team);
    if (shuffles) {
      MPI_Comm comm = team.size() == 1 ? MPI_COMM_NULL
                                       : communicator_.derived(Communicator::Use::shuffle, team);
      channel->shuffle.emplace(comm, channel->size());
    }
    return channel.get();
  }

  void poll() override {
    messages_.advance();
    if (!lockstep_) deliver();
    for (const int id : shuffling_) {
      TeamChannel* channel = channels_[id].get();
      if (channel == nullptr) continue;
      channel->shuffle->advance();
      if (!lockstep_) channel->shuffles_released = channel->shuffle->begun();
    }
  }

  void synchronise() override {
    messages_.drain();
    messages_.arrived.sort([](const Envelope& a, const Envelope& b) { return a.rank < b.rank; });
    deliver();
    for (const int id : shuffling_) {
      const std::int64_t begun_by_all = shuffles_begun(id, -1);
      TeamChannel* channel = channels_[id].get();
      if (channel == nullptr) continue;
      if (channel->shuffle->begun() == begun_by_all) channel->shuffle->complete();
      channel->shuffles_released = begun_by_all;
    }
  }

  void close() override {
    messages_.drain();
    for (const int id : shuffling_) {
      const std::int64_t begun_by_any = shuffles_begun(id, +1);
      TeamChannel* channel = channels_[id].get();
      if (channel == nullptr) continue;
      Shuffle& shuffle = *channel->shuffle;
      for (shuffle.complete(); shuffle.begun() < begun_by_any; shuffle.complete()) {
        shuffle.take();
        shuffle.begin(std::vector<Bytes>(channel->size()));
      }
    }
  }

  Traffic traffic() const override { return messages_.traffic; }

 private:
  void deliver() {
    for (Envelope& envelope : messages_.arrived) {
      const auto& channel = channels_.at(envelope.tag / kinds_per_channel);
      channel->deliver(std::move(envelope));
    }
    messages_.arrived.clear();
  }

  // Collective: the most (sign +1) or fewest (-1) shuffles that any member has begun.
  std::int64_t shuffles_begun(int id, int sign) const {
    const std::int64_t own = channels_[id] ? sign * channels_[id]->shuffle->begun()
                                           : -std::numeric_limits<std::int64_t>::max();
    return sign * transport_.maximum(own);
  }

  const Transport& transport_;
  Communicator& communicator_;
  bool lockstep_;
  PointToPoint messages_;
  std::vector<std::unique_ptr<TeamChannel>> channels_;  // null where this rank is no member
  std::vector<int> shuffling_;                          // the ids of the channels that can
};

}  // namespace

std::unique_ptr<Mailbox> make_mpi_mailbox(const Transport& transport, Communicator& communicator,
                                          bool lockstep) {
  return std::make_unique<MpiMailbox>(transport, communicator, lockstep);
}

}  // namespace satchel
