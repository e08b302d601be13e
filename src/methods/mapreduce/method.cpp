// The map/reduce role. Every member maps, joins the shuffle, and reduces the seeds that fall to it.
//
// Besides its solutions, each parcel carries its sender's best and a sample. So all members learn
// the same incumbent and the same sample, and agree on the seeds and on when to stop.
#include "methods/mapreduce/method.hpp"

#include <algorithm>

#include "methods/mapreduce/mappers.hpp"
#include "methods/mapreduce/parameters.hpp"
#include "methods/mapreduce/shuffle_log.hpp"
#include "methods/mapreduce/sparse/role.hpp"

namespace satchel::mapreduce {
namespace {

constexpr int sample_size =
    64;  // enough to tell an item that one solution in 8 packs from the rest
constexpr std::size_t pool_inputs = 2;  // how other roles' solutions, and a resumed run's, come in
// A combined parcel holds at most this many times an even share, so common seeds swamp no reducer.
constexpr std::size_t fair_shares = 2;
constexpr std::size_t items_a_sent_byte = 8;

struct Parcel {
  Solution best;  // the sender's, if it beats the team's incumbent; perhaps its value alone
  std::vector<Solution> sample;  // the sender's part of the sample
  std::vector<Keyed> solutions;

  void fields(auto& io) { io(best, sample, solutions); }
};

int count_mappers(const RoleContext& context) {
  const int asked = context.settings.integer(mappers);
  return asked > 0 ? asked : context.threads;
}

// The solutions that one stage may hold. Inputs, a batch, the output, the arrivals and the sample
// can be alive together, beside the parcels' bytes.
std::size_t stage_room(const RoleContext& context) {
  return std::max<std::size_t>(1, context.memory_limit / 8 / (sizeof(Keyed) + context.problem.n));
}

class MapReduce : public Role {
 public:
  explicit MapReduce(RoleContext context)
      : context_(std::move(context)),
        room_(stage_room(context_)),
        mappers_(count_mappers(context_), option(neighbours), room_, context_.random.stream(0)) {}

  void poll() override {
    if (!shuffling_) return;
    if (const auto parcels = context_.channel.finish_shuffle()) {
      shuffling_ = false;
      begin_iteration(reduce_parcels(*parcels));
    }
  }

  Work episode() override {
    if (!neighbourhood_) start();
    poll();
    if (shuffling_ || finished()) return 0;
    const Work work = mappers_.map(*neighbourhood_, seeds_, context_);
    if (mappers_.done()) shuffle(mappers_.take_output());
    return work;
  }

  bool finished() const override {
    return option(patience) > 0 && iterations_without_gain_ >= option(patience);
  }

  std::vector<Table> record() const override { return log_.tables(context_.channel.member()); }

 private:
  int option(const Parameter& parameter) const { return context_.settings.integer(parameter); }
  bool contested_seeds() const { return seed_words[option(seed_rule)] == "contested"; }

  void start() {
    neighbourhood_ = context_.settings.preset == Preset::paper
                         ? paper_neighbourhood(context_.problem, context_.check)
                         : core_neighbourhood({context_.problem, context_.relaxation, option(core),
                                               option(steps), context_.check});
    const std::vector<int>& order = neighbourhood_->ratio_order();
    Packing greedy(context_.problem);
    greedy.fill(order, context_.check);
    incumbent_ = greedy.solution();
    team_value_ = incumbent_.value;
    context_.pool.offer(incumbent_);
    seeds_ = order;
    // Until there is a sample, the items of worst ratio are the ones known to be rare.
    if (contested_seeds()) std::reverse(seeds_.begin(), seeds_.end());
    begin_iteration({});
  }

  Value survival_floor() const {
    const double share = context_.settings.real(tolerance) / 100;
    return team_value_ - static_cast<Value>(share * static_cast<double>(team_value_));
  }

  // Odd iterations swap and even ones insert. The incumbent is an input on every member, so none is
  // left idle when few seeds survive.
  void begin_iteration(std::vector<Keyed> survived) {
    const auto& members = context_.pool.members();
    survived.push_back({0, incumbent_});
    for (std::size_t draw = 0; draw < pool_inputs; ++draw) {
      const Solution& member = members[draw == 0 ? 0 : context_.random.below(members.size())];
      if (member.value >= survival_floor()) survived.push_back({0, member});
    }
    reduce(survived, {});
    std::vector<Solution> inputs;
    inputs.reserve(survived.size());
    for (Keyed& keyed : survived) inputs.push_back(std::move(keyed.solution));
    current_ = {.iteration = current_.iteration + 1, .inputs = std::ssize(inputs)};
    mappers_.begin(std::move(inputs), current_.iteration % 2 == 1 ? Move::swap : Move::insert);
  }

  // If a solution for every member is more than a stage has room for, only its value is sent. The
  // solution then reaches the others through their pools.
  Parcel common_part(const std::vector<Keyed>& output) {
    const Channel& channel = context_.channel;
    const bool in_full = static_cast<std::size_t>(channel.size()) <= items_a_sent_byte * room_;
    Parcel parcel;
    if (const Solution& best = context_.pool.best(); best.value > team_value_) {
      parcel.best = in_full ? best : Solution{{}, best.value};
    }
    if (!in_full || !contested_seeds() || output.empty()) return parcel;
    const int places = static_cast<int>(std::min<std::size_t>(sample_size, room_));
    for (int place = channel.member(); place < places; place += channel.size()) {
      parcel.sample.push_back(output[context_.random.below(output.size())].solution);
    }
    return parcel;
  }

  void shuffle(std::vector<Keyed> output) {
    const int size = context_.channel.size();
    Parcel parcel = common_part(output);
    current_.emitted = std::ssize(output);

    // No reducer is sent more than it has room for, however the seeds fall.
    std::size_t parcel_limit = std::max<std::size_t>(1, room_ / size);
    if (option(combine) != 0) {
      reduce(output, {survival_floor(), static_cast<std::size_t>(option(per_seed))});
      parcel_limit = std::clamp<std::size_t>(fair_shares * output.size() / size, 1, parcel_limit);
    }
    std::vector<std::vector<Keyed>> by_reducer(size);
    // The first seeds are the commonest, so each iteration shifts them by one reducer.
    const std::int64_t first_reducer = contested_seeds() ? current_.iteration : 0;
    for (Keyed& keyed : output) {
      const std::int64_t reducer = (first_reducer + keyed.seed) % size;
      // At most room_ members send to each reducer, by turns.
      const std::size_t turn = (context_.channel.member() + reducer + current_.iteration) % size;
      auto& share = by_reducer[reducer];
      if (turn < room_ && share.size() < parcel_limit) share.push_back(std::move(keyed));
    }
    std::vector<Bytes> parcels;
    for (auto& share : by_reducer) {
      context_.check();
      parcel.solutions = std::move(share);
      parcels.push_back(encode(parcel));
      current_.sent += std::ssize(parcel.solutions);
      current_.sent_bytes += std::ssize(parcels.back());
    }
    context_.channel.begin_shuffle(std::move(parcels));
    shuffling_ = true;
  }

  std::vector<Keyed> reduce_parcels(const std::vector<Bytes>& parcels) {
    const auto wanted = static_cast<std::size_t>(option(survivors)) * count_mappers(context_);
    const ReduceRule rule{survival_floor(), static_cast<std::size_t>(option(per_seed)), wanted};
    std::vector<Keyed> arrived;
    std::vector<Solution> sample;
    for (const Bytes& bytes : parcels) {
      context_.check();
      auto parcel = decode<Parcel>(bytes);
      current_.received += std::ssize(parcel.solutions);
      current_.received_bytes += std::ssize(bytes);
      if (parcel.best.value > team_value_) {
        team_value_ = parcel.best.value;
        if (!parcel.best.packed.empty()) incumbent_ = std::move(parcel.best);
        current_.improved = true;
      }
      std::move(parcel.sample.begin(), parcel.sample.end(), std::back_inserter(sample));
      std::move(parcel.solutions.begin(), parcel.solutions.end(), std::back_inserter(arrived));
      if (arrived.size() > room_) reduce(arrived, {rule.floor, rule.per_seed, room_});
    }
    reduce(arrived, rule);
    context_.pool.offer(incumbent_);
    if (!sample.empty())
      seeds_ = contested_items(neighbourhood_->ratio_order(), sample, context_.check);
    iterations_without_gain_ = current_.improved ? 0 : iterations_without_gain_ + 1;
    log_.add(current_);
    return arrived;
  }

  RoleContext context_;
  std::size_t room_;
  Mappers mappers_;
  std::unique_ptr<Neighbourhood> neighbourhood_;
  Value team_value_ = 0;  // the best, as of the last shuffle
  Solution incumbent_;    // the best that came in full
  SeedItems seeds_;
  bool shuffling_ = false;
  std::int64_t iterations_without_gain_ = 0;
  ShuffleSizes current_;
  ShuffleLog log_;
};

// Shared are the order, the seeds, and the few solutions that even the least room holds.
Footprint footprint(ProblemSize size, const Settings& settings) {
  if (size.general) return sparse_footprint(size);
  if (settings.preset == Preset::paper) return {28 * size.items, 8 * size.items + 16 * size.rows};
  return {24 * size.items, 4 * size.items + walk_bytes(size, settings.integer(core))};
}

}  // namespace
}  // namespace satchel::mapreduce

namespace satchel {

Method mapreduce_method(ExactSearchMaker make_search) {
  return {.name = "mapreduce",
          .parameters = {mapreduce::parameters.begin(), mapreduce::parameters.end()},
          .make = make_role<mapreduce::MapReduce>,
          .footprint = mapreduce::footprint,
          .make_general =
              [=](const GeneralContext& context) {
                return mapreduce::make_sparse_role(context, make_search);
              },
          .hosts = Hosts::own_ranks,
          .share = 0.25,
          .shares_by_shape = {{Shape::dense, 0},
                              {Shape::groups, 0},
                              {Shape::bags, 0},
                              {Shape::rules, 0.3},
                              {Shape::sparse, 3.0}},
          .shuffles = true};
}

}  // namespace satchel
