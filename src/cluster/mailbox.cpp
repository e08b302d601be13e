#include "cluster/mailbox.hpp"

#include <algorithm>
#include <limits>
#include <list>
#include <stdexcept>

#include "cluster/communicator.hpp"
#include "cluster/shuffle.hpp"

namespace satchel {
namespace {

constexpr int kinds_per_channel = 100;  // a tag is channel * kinds_per_channel + kind

struct Letter {
  int rank;  // the other end, in the group
  int tag;
  Bytes body;
  MPI_Request request = MPI_REQUEST_NULL;
};

// Non-blocking point-to-point messages among all the group's ranks.
struct Mail {
  MPI_Comm comm = MPI_COMM_NULL;
  int rank = 0;
  std::list<Letter> sending, receiving, arrived;
  std::int64_t unanswered = 0;  // sent less received: sums to zero when nothing is on its way
  Traffic traffic;

  void send(int target, int tag, Bytes body) {
    if (target == rank) return arrived.push_back({rank, tag, std::move(body)});
    Letter& letter = sending.emplace_back(Letter{target, tag, std::move(body)});
    const ByteCount bytes(letter.body.size());
    MPI_Isend(letter.body.data(), bytes.count, bytes.type, target, tag, comm, &letter.request);
    ++unanswered;
    ++traffic.messages_sent;
    traffic.bytes_sent += std::ssize(letter.body);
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
    Letter& letter = receiving.emplace_back(Letter{status.MPI_SOURCE, status.MPI_TAG, Bytes(size)});
    const ByteCount bytes(size);
    MPI_Imrecv(letter.body.data(), bytes.count, bytes.type, &message, &letter.request);
    return true;
  }

  void advance() {
    if (comm == MPI_COMM_NULL) return;
    while (probe()) {
    }
    sending.remove_if([](Letter& letter) { return is_complete(letter.request); });
    while (!receiving.empty() && is_complete(receiving.front().request)) {
      --unanswered;
      ++traffic.messages_received;
      traffic.bytes_received += std::ssize(receiving.front().body);
      arrived.splice(arrived.end(), receiving, receiving.begin());
    }
  }

  // Collective. A rank takes nothing in while it waits for the sum, so a rank that leaves first
  // cannot slip a later message into this delivery.
  void drain() {
    if (comm == MPI_COMM_NULL) return;
    for (std::int64_t on_their_way = 1; on_their_way != 0;) {
      advance();
      MPI_Request request = MPI_REQUEST_NULL;
      MPI_Iallreduce(&unanswered, &on_their_way, 1, MPI_INT64_T, MPI_SUM, comm, &request);
      wait_for(request);
    }
    for (Letter& letter : sending) wait_for(letter.request);
    sending.clear();
  }
};

class TeamChannel : public Channel {
 public:
  TeamChannel(Mail& mail, int id, std::vector<int> team)
      : mail_(mail), id_(id), team_(std::move(team)), member_(member_of(mail.rank)) {}

  int member() const override { return member_; }
  int size() const override { return static_cast<int>(team_.size()); }

  void send(int target, int kind, Bytes body) override {
    if (kind < 0 || kind >= kinds_per_channel) throw std::logic_error("no such kind of message");
    mail_.send(team_.at(target), id_ * kinds_per_channel + kind, std::move(body));
  }

  std::optional<Message> receive() override {
    if (inbox_.empty()) return std::nullopt;
    Message message = std::move(inbox_.front());
    inbox_.pop_front();
    return message;
  }

  void begin_shuffle(std::vector<Bytes> parcels) override {
    count(parcels, mail_.traffic.messages_sent, mail_.traffic.bytes_sent);
    shuffle.value().begin(parcels);
  }

  std::optional<std::vector<Bytes>> finish_shuffle() override {
    if (shuffle.value().begun() > shuffles_released && size() > 1) return std::nullopt;
    auto parcels = shuffle->take();
    if (parcels) count(*parcels, mail_.traffic.messages_received, mail_.traffic.bytes_received);
    return parcels;
  }

  void deliver(Letter letter) {
    inbox_.push_back(
        {member_of(letter.rank), letter.tag % kinds_per_channel, std::move(letter.body)});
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

  Mail& mail_;
  int id_;
  std::vector<int> team_;
  int member_;
  std::list<Message> inbox_;  // an empty deque would allocate, and most channels stay silent
};

}  // namespace

struct Mailbox::State {
  Group group;
  bool lockstep;
  Mail mail;
  std::vector<std::unique_ptr<TeamChannel>> channels;  // null where this rank is no member
  std::vector<int> shuffling;                          // the ids of the channels that can

  void deliver() {
    for (Letter& letter : mail.arrived) {
      const auto& channel = channels.at(letter.tag / kinds_per_channel);
      channel->deliver(std::move(letter));
    }
    mail.arrived.clear();
  }

  // Collective: the most (sign +1) or fewest (-1) shuffles that any member has begun.
  std::int64_t shuffles_begun(int id, int sign) const {
    const std::int64_t own = channels[id] ? sign * channels[id]->shuffle->begun()
                                          : -std::numeric_limits<std::int64_t>::max();
    return sign * group.maximum({own}).front();
  }
};

Mailbox::Mailbox(const Group& group, bool lockstep) : state_(new State{group, lockstep}) {
  state_->mail.rank = group.rank();
  if (group.size() > 1) state_->mail.comm = group.communicator()->derived(Communicator::Use::mail);
}

Mailbox::~Mailbox() = default;

Channel* Mailbox::open(const std::vector<int>& team, bool shuffles) {
  const int id = static_cast<int>(state_->channels.size());
  auto& channel = state_->channels.emplace_back();
  if (shuffles) state_->shuffling.push_back(id);
  if (!std::binary_search(team.begin(), team.end(), state_->group.rank())) return nullptr;
  channel = std::make_unique<TeamChannel>(state_->mail, id, team);
  if (shuffles) {
    MPI_Comm comm = team.size() == 1
                        ? MPI_COMM_NULL
                        : state_->group.communicator()->derived(Communicator::Use::shuffle, team);
    channel->shuffle.emplace(comm, channel->size());
  }
  return channel.get();
}

void Mailbox::poll() {
  state_->mail.advance();
  if (!state_->lockstep) state_->deliver();
  for (const int id : state_->shuffling) {
    TeamChannel* channel = state_->channels[id].get();
    if (channel == nullptr) continue;
    channel->shuffle->advance();
    if (!state_->lockstep) channel->shuffles_released = channel->shuffle->begun();
  }
}

void Mailbox::settle() {
  state_->mail.drain();
  state_->mail.arrived.sort([](const Letter& a, const Letter& b) { return a.rank < b.rank; });
  state_->deliver();
  for (const int id : state_->shuffling) {
    const std::int64_t begun_by_all = state_->shuffles_begun(id, -1);
    TeamChannel* channel = state_->channels[id].get();
    if (channel == nullptr) continue;
    if (channel->shuffle->begun() == begun_by_all) channel->shuffle->complete();
    channel->shuffles_released = begun_by_all;
  }
}

void Mailbox::close() {
  state_->mail.drain();
  for (const int id : state_->shuffling) {
    const std::int64_t begun_by_any = state_->shuffles_begun(id, +1);
    TeamChannel* channel = state_->channels[id].get();
    if (channel == nullptr) continue;
    Shuffle& shuffle = *channel->shuffle;
    for (shuffle.complete(); shuffle.begun() < begun_by_any; shuffle.complete()) {
      shuffle.take();
      shuffle.begin(std::vector<Bytes>(channel->size()));
    }
  }
}

const Traffic& Mailbox::traffic() const { return state_->mail.traffic; }

}  // namespace satchel
