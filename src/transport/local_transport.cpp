#include "transport/local_transport.hpp"

#include <cassert>
#include <list>
#include <stdexcept>
#include <utility>

namespace satchel {
namespace {

class LocalChannel final : public Channel {
 public:
  int member() const override { return 0; }
  int size() const override { return 1; }

  void send([[maybe_unused]] int target, int kind, Bytes body) override {
    assert(target == 0);
    sent_.push_back({0, kind, std::move(body)});
  }

  std::optional<Message> receive() override {
    if (inbox_.empty()) return std::nullopt;
    Message message = std::move(inbox_.front());
    inbox_.pop_front();
    return message;
  }

  void begin_shuffle(std::vector<Bytes> parcels) override {
    assert(!parcels_ && parcels.size() == 1);
    parcels_ = std::move(parcels);
  }

  std::optional<std::vector<Bytes>> finish_shuffle() override {
    return std::exchange(parcels_, std::nullopt);
  }

  void deliver() { inbox_.splice(inbox_.end(), sent_); }

 private:
  std::list<Message> sent_, inbox_;
  std::optional<std::vector<Bytes>> parcels_;
};

class LocalMailbox final : public Mailbox {
 public:
  explicit LocalMailbox(bool lockstep) : lockstep_(lockstep) {}

  Channel* open(const std::vector<int>& team, bool /*shuffles*/) override {
    return team.empty() ? nullptr : &channels_.emplace_back();
  }

  void poll() override {
    if (!lockstep_) synchronise();
  }

  void synchronise() override {
    for (LocalChannel& channel : channels_) channel.deliver();
  }

  void close() override {}
  Traffic traffic() const override { return {}; }

 private:
  bool lockstep_;
  std::list<LocalChannel> channels_;
};

class LocalExchange final : public IncumbentExchange {
 public:
  void begin(SearchState own) override {
    assert(!is_open());
    own_ = std::move(own);
  }

  bool is_open() const override { return own_.has_value(); }
  std::optional<SearchState> poll() override { return std::exchange(own_, std::nullopt); }
  SearchState wait() override { return poll().value(); }

 private:
  std::optional<SearchState> own_;
};

}  // namespace

std::unique_ptr<Transport> LocalTransport::split(int /*team*/) const {
  return std::make_unique<LocalTransport>();
}

std::unique_ptr<Mailbox> LocalTransport::open_mailbox(bool lockstep) const {
  return std::make_unique<LocalMailbox>(lockstep);
}

std::unique_ptr<IncumbentExchange> LocalTransport::open_exchange() const {
  return std::make_unique<LocalExchange>();
}

void LocalTransport::send(int /*target*/, const Bytes& /*bytes*/) const {
  throw std::logic_error("a lone process has no rank to send to");
}

Bytes LocalTransport::receive(int /*source*/) const {
  throw std::logic_error("a lone process has no rank to receive from");
}

}  // namespace satchel
