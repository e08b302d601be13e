#include <gtest/gtest.h>

#include <numeric>

#include "model/random.hpp"
#include "transport/incumbent_exchange.hpp"
#include "transport/mailbox.hpp"
#include "world.hpp"

namespace satchel {
namespace {

using testing::world;

std::vector<int> every(int step) {
  std::vector<int> ranks;
  for (int rank = 0; rank < world().size(); rank += step) ranks.push_back(rank);
  return ranks;
}

// From empty to well past MPI's eager limit.
Bytes parcel_of(int source, int target) {
  const int size = (source + target) % 7 == 1 ? 100'000 : (3 * source + target) % 4;
  Bytes parcel(size, static_cast<std::uint8_t>(source * 5 + target));
  return parcel;
}

TEST(Transport, CollectivesCarryWhatWasGiven) {
  const int last = world().size() - 1;
  EXPECT_EQ(testing::session().machine().ranks, world().size());
  EXPECT_EQ(broadcast(world(), parcel_of(1, world().rank())), parcel_of(1, 0));
  EXPECT_EQ(world().maximum(world().rank()), last);
  EXPECT_EQ(world().maximum(-world().rank()), 0);
  const auto half = world().split(world().rank() % 2);
  EXPECT_EQ(half->rank(), world().rank() / 2);
  EXPECT_EQ(half->size(), (world().size() + 1 - world().rank() % 2) / 2);
  const std::vector<Bytes> parts = gather(world(), parcel_of(world().rank(), 0));
  EXPECT_EQ(std::ssize(parts), world().rank() == 0 ? world().size() : 0);
  for (int rank = 0; rank < std::ssize(parts); ++rank) EXPECT_EQ(parts[rank], parcel_of(rank, 0));
}

TEST(Mailbox, LockstepDeliversEverythingInOrderOfSource) {
  const auto mailbox = world().open_mailbox(true);
  Channel* channel = mailbox->open(every(2), true);
  if (channel != nullptr) {
    std::vector<Bytes> parcels;
    for (int target = 0; target < channel->size(); ++target) {
      parcels.push_back(parcel_of(channel->member(), target));
      channel->send(target, 7, parcels.back());
    }
    channel->begin_shuffle(parcels);
    mailbox->poll();
    EXPECT_FALSE(channel->receive());
  }
  mailbox->synchronise();
  if (channel != nullptr) {
    const auto parcels = channel->finish_shuffle().value_or(std::vector<Bytes>{});
    for (int source = 0; source < channel->size(); ++source) {
      const Message message = channel->receive().value_or(Message{-1});
      EXPECT_EQ(std::pair(message.source, message.kind), std::pair(source, 7));
      EXPECT_EQ(message.body, parcel_of(source, channel->member()));
      EXPECT_EQ(parcels.at(source), message.body);
    }
  }
  mailbox->close();
}

TEST(Mailbox, ClosingAtAnyStageLeavesNothingBehind) {
  Random random = Random(1).stream(world().rank());
  for (int run = 0; run < 4; ++run) {
    const auto mailbox = world().open_mailbox(false);
    Channel& channel = *mailbox->open(every(1), true);
    bool shuffling = false;
    for (int step = random.below(3 * run + 2); step > 0; --step) {
      const int target = random.below(channel.size());
      channel.send(target, run, parcel_of(channel.member(), target));
      if (!shuffling) channel.begin_shuffle(std::vector<Bytes>(channel.size(), Bytes(run)));
      pause_briefly();
      mailbox->poll();
      shuffling = !channel.finish_shuffle();
      while (const auto message = channel.receive()) EXPECT_EQ(message->kind, run);
    }
    mailbox->close();
  }
}

TEST(Mailbox, ALargeMessageArrivesWhole) {
  const auto mailbox = world().open_mailbox(true);
  Channel& channel = *mailbox->open(every(1), false);
  const int last = channel.size() - 1;
  Bytes body;
  if (channel.member() == 0 || channel.member() == last) {
    body.resize((std::size_t{2} << 24) + 5);  // two blocks of a ByteCount, and a rest
    for (std::size_t at = 0; at < body.size(); at += 251) body[at] = at % 255 + 1;
    body.back() = 9;
  }
  if (channel.member() == 0) channel.send(last, 1, body);
  mailbox->synchronise();
  if (channel.member() == last) {
    EXPECT_TRUE(channel.receive().value_or(Message{-1}).body == body);
  }
  mailbox->close();
}

// From 64 KiB and 4 ranks on, Open MPI reduces by another algorithm.
TEST(IncumbentExchange, AllAgreeOnTheBestAndItsSolutionAtAnySize) {
  const int rank = world().rank();
  const int last = world().size() - 1;
  for (const std::size_t size : {0, 50'000, 70'000, 300'000}) {
    const auto exchange = world().open_exchange();
    exchange->begin({{.value = rank,
                      .value_origin = {1, rank},
                      .bound = 100 + rank,
                      .work = 2,
                      .stop = rank == last / 2 ? 3 : 0},
                     Bytes(size, static_cast<std::uint8_t>(200 - rank))});
    const SearchState agreed = exchange->wait();
    EXPECT_EQ(agreed.figures.value, last);
    EXPECT_EQ(agreed.figures.value_origin.rank, last);
    EXPECT_EQ(agreed.solution, Bytes(size, static_cast<std::uint8_t>(200 - last)));
    EXPECT_EQ(agreed.figures.bound, 100);
    EXPECT_EQ(agreed.figures.work, 2 * world().size());
    EXPECT_EQ(agreed.figures.stop, 3);
  }
}

}  // namespace
}  // namespace satchel
