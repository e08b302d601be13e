#include <gtest/gtest.h>

#include <numeric>

#include "cluster/consensus.hpp"
#include "cluster/mailbox.hpp"
#include "model/random.hpp"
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

TEST(Group, CollectivesCarryWhatWasGiven) {
  const int last = world().size() - 1;
  EXPECT_EQ(testing::session().machine().ranks, world().size());
  Bytes bytes = world().rank() == last ? parcel_of(1, 0) : Bytes{};
  world().broadcast(bytes, last);
  EXPECT_EQ(bytes, parcel_of(1, 0));
  EXPECT_EQ(world().maximum({world().rank(), -world().rank()}),
            (std::vector<std::int64_t>{last, 0}));
  const std::vector<Bytes> parts = world().gather(parcel_of(world().rank(), 0));
  EXPECT_EQ(std::ssize(parts), world().rank() == 0 ? world().size() : 0);
  for (int rank = 0; rank < std::ssize(parts); ++rank) EXPECT_EQ(parts[rank], parcel_of(rank, 0));
}

TEST(Mailbox, LockstepDeliversEverythingInOrderOfSource) {
  Mailbox post(world(), true);
  Channel* channel = post.open(every(2), true);
  if (channel != nullptr) {
    std::vector<Bytes> parcels;
    for (int target = 0; target < channel->size(); ++target) {
      parcels.push_back(parcel_of(channel->member(), target));
      channel->send(target, 7, parcels.back());
    }
    channel->begin_shuffle(parcels);
    post.poll();
    EXPECT_FALSE(channel->receive());
  }
  post.settle();
  if (channel != nullptr) {
    const auto parcels = channel->finish_shuffle().value_or(std::vector<Bytes>{});
    for (int source = 0; source < channel->size(); ++source) {
      const Message message = channel->receive().value_or(Message{-1});
      EXPECT_EQ(std::pair(message.source, message.kind), std::pair(source, 7));
      EXPECT_EQ(message.body, parcel_of(source, channel->member()));
      EXPECT_EQ(parcels.at(source), message.body);
    }
  }
  post.close();
}

TEST(Mailbox, ClosingAtAnyStageLeavesNothingBehind) {
  Random random = Random(1).stream(world().rank());
  for (int run = 0; run < 4; ++run) {
    Mailbox post(world(), false);
    Channel& channel = *post.open(every(1), true);
    bool shuffling = false;
    for (int step = random.below(3 * run + 2); step > 0; --step) {
      const int target = random.below(channel.size());
      channel.send(target, run, parcel_of(channel.member(), target));
      if (!shuffling) channel.begin_shuffle(std::vector<Bytes>(channel.size(), Bytes(run)));
      pause_briefly();
      post.poll();
      shuffling = !channel.finish_shuffle();
      while (const auto message = channel.receive()) EXPECT_EQ(message->kind, run);
    }
    post.close();
  }
}

TEST(Mailbox, ALargeMessageArrivesWhole) {
  Mailbox post(world(), true);
  Channel& channel = *post.open(every(1), false);
  const int last = channel.size() - 1;
  Bytes body;
  if (channel.member() == 0 || channel.member() == last) {
    body.resize((std::size_t{2} << 24) + 5);  // two blocks of a ByteCount, and a rest
    for (std::size_t at = 0; at < body.size(); at += 251) body[at] = at % 255 + 1;
    body.back() = 9;
  }
  if (channel.member() == 0) channel.send(last, 1, body);
  post.settle();
  if (channel.member() == last) {
    EXPECT_TRUE(channel.receive().value_or(Message{-1}).body == body);
  }
  post.close();
}

// From 64 KiB and 4 ranks on, Open MPI reduces by another algorithm.
TEST(Consensus, AllAgreeOnTheBestAndItsSolutionAtAnySize) {
  const int rank = world().rank();
  const int last = world().size() - 1;
  for (const std::size_t size : {0, 50'000, 70'000, 300'000}) {
    Consensus consensus(world());
    consensus.begin({{.value = rank,
                      .value_origin = {1, rank},
                      .bound = 100 + rank,
                      .work = 2,
                      .stop = rank == last / 2 ? 3 : 0},
                     Bytes(size, static_cast<std::uint8_t>(200 - rank))});
    const Standing agreed = consensus.wait();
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
