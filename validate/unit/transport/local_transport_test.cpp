#include "transport/local_transport.hpp"

#include <gtest/gtest.h>

namespace satchel {
namespace {

TEST(LocalTransport, CollectivesGiveBackWhatWasGiven) {
  const LocalTransport transport;
  EXPECT_EQ(broadcast(transport, std::string("text")), "text");
  EXPECT_EQ(gather(transport, 7), std::vector{7});
  EXPECT_EQ(transport.maximum(-3), -3);
  EXPECT_EQ(transport.split(5)->size(), 1);
}

TEST(LocalTransport, DeliversOnItsOwnChannelInOrderAndInLockstepOnlyWhenSynchronised) {
  for (const bool lockstep : {false, true}) {
    const auto mailbox = LocalTransport().open_mailbox(lockstep);
    Channel& channel = *mailbox->open({0}, false);
    Channel& other = *mailbox->open({0}, false);
    EXPECT_EQ(mailbox->open({}, false), nullptr);
    for (const int kind : {4, 2}) channel.send(0, kind, encode(kind));
    EXPECT_FALSE(channel.receive());
    mailbox->poll();
    if (lockstep) {
      EXPECT_FALSE(channel.receive());
      mailbox->synchronise();
    }
    EXPECT_FALSE(other.receive());
    for (const int kind : {4, 2}) {
      const Message message = channel.receive().value_or(Message{-1});
      EXPECT_EQ(std::tuple(message.source, message.kind, message.body),
                std::tuple(0, kind, encode(kind)));
    }
    EXPECT_FALSE(channel.receive());
  }
}

TEST(LocalTransport, AShuffleAndARoundOfTheExchangeEndOnce) {
  const auto mailbox = LocalTransport().open_mailbox(true);
  Channel& channel = *mailbox->open({0}, true);
  const std::vector<Bytes> parcels{{1, 2}};
  channel.begin_shuffle(parcels);
  EXPECT_EQ(channel.finish_shuffle(), parcels);
  EXPECT_FALSE(channel.finish_shuffle());

  const auto exchange = LocalTransport().open_exchange();
  exchange->begin({{.value = 9}});
  EXPECT_TRUE(exchange->is_open());
  EXPECT_EQ(exchange->wait().figures.value, 9);
  EXPECT_FALSE(exchange->is_open() || exchange->poll());
}

}  // namespace
}  // namespace satchel
