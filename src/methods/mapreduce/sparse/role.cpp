#include "methods/mapreduce/sparse/role.hpp"

#include <algorithm>
#include <deque>

#include "methods/mapreduce/parameters.hpp"
#include "methods/mapreduce/shuffle_log.hpp"
#include "methods/mapreduce/sparse/mapper.hpp"
#include "search/parallel.hpp"

namespace satchel::mapreduce {
namespace {

constexpr std::size_t most_waiting_changes = 4096;  // while a shuffle is held up; the oldest go

struct ChangeParcel {
  std::vector<Change> mapped;  // under the receiver's seeds
  std::vector<Change> merged;  // by the sender, as reducer

  void fields(auto& io) { io(mapped, merged); }
};

// The mappers go on while a shuffle is under way.
class SparseMapReduce final : public Role {
 public:
  SparseMapReduce(GeneralContext context, ExactSearchMaker make_search)
      : context_(std::move(context)), make_search_(make_search) {}

  void poll() override {
    if (!shuffling_) return;
    if (const auto parcels = context_.channel.finish_shuffle()) {
      shuffling_ = false;
      reduce(*parcels);
    }
  }

  Work episode() override {
    if (!order_) start();
    poll();
    for (ExactMapper& mapper : mappers_) mapper.consult_pool();
    std::vector<ExactMapper::Output> outputs(mappers_.size());
    run_tasks(context_.threads, context_.threads,
              [&](int task) { outputs[task] = mappers_[task].map(1000 * episode_work); });
    std::int64_t nanos = 0;
    for (ExactMapper::Output& output : outputs) {
      if (output.best) context_.offer(*output.best);
      if (output.near) context_.pool.offer_near(*output.near);
      std::ranges::move(output.changes, std::back_inserter(waiting_));
      settled_ += output.settled;
      cut_short_ += output.cut_short;
      sizes_.inputs += output.settled + output.cut_short;
      nanos += output.nanos;
    }
    while (waiting_.size() > most_waiting_changes) waiting_.pop_front();
    if (!shuffling_) shuffle();
    episodes_without_gain_ =
        std::exchange(incumbent_, context_.pool.incumbent()) < context_.pool.incumbent()
            ? 0
            : episodes_without_gain_ + 1;
    return nanos / 1000 + 1;
  }

  bool finished() const override {
    const int most = context_.settings.integer(patience);
    return most > 0 && episodes_without_gain_ >= most;
  }

  std::vector<Table> record() const override {
    std::vector<Table> tables = log_.tables(context_.channel.member());
    tables.push_back({"mapreduce/neighbourhoods", {"settled", "cut_short", "items", "merged"}});
    tables.back().add_row({settled_, cut_short_,
                           mappers_.empty() ? 0 : mappers_.front().neighbourhood_items(),
                           merged_count_});
    return tables;
  }

 private:
  void start() {
    order_.emplace(context_.problem, context_.relaxation.softened().reduced);
    point_.emplace(context_.problem);
    for (int thread = 0; thread < context_.threads; ++thread)
      mappers_.emplace_back(context_, *order_, make_search_, context_.random.stream(thread));
  }

  void shuffle() {
    const int size = context_.channel.size();
    std::vector<ChangeParcel> parcels(size, {{}, std::exchange(merged_, {})});
    sizes_.emitted = sizes_.sent = std::ssize(waiting_);
    for (Change& change : std::exchange(waiting_, {}))
      parcels[change.seed % size].mapped.push_back(std::move(change));
    std::vector<Bytes> encoded;
    for (const ChangeParcel& parcel : parcels)
      sizes_.sent_bytes += std::ssize(encoded.emplace_back(encode(parcel)));
    context_.channel.begin_shuffle(std::move(encoded));
    shuffling_ = true;
  }

  void reduce(const std::vector<Bytes>& parcels) {
    std::vector<Change> mapped;
    std::vector<Change> merged;
    for (const Bytes& bytes : parcels) {
      auto parcel = decode<ChangeParcel>(bytes);
      sizes_.received += std::ssize(parcel.mapped);
      sizes_.received_bytes += std::ssize(bytes);
      std::ranges::move(parcel.mapped, std::back_inserter(mapped));
      std::ranges::move(parcel.merged, std::back_inserter(merged));
    }
    for (ExactMapper& mapper : mappers_) {
      for (const Change& change : merged) mapper.merge(change);
    }
    Pool& pool = context_.pool;
    if (!pool.empty() && !(mapped.empty() && merged.empty())) {
      point_->become(pool.best());
      merge_changes(context_.problem, merged, *point_);
      merge_changes(context_.problem, mapped, *point_);
      merged_count_ += std::ssize(merged) + std::ssize(mapped);
      sizes_.improved = point_->value() > pool.incumbent() && pool.offer(point_->solution());
      merged_ = std::move(mapped);
    }
    ++sizes_.iteration;
    log_.add(sizes_);
    sizes_ = {.iteration = sizes_.iteration};
  }

  const GeneralContext context_;
  ExactSearchMaker make_search_;
  std::optional<CostOrder> order_;
  std::optional<Point> point_;  // the reducer's
  std::deque<ExactMapper> mappers_;
  std::deque<Change> waiting_;
  std::vector<Change> merged_;
  bool shuffling_ = false;
  Value incumbent_ = no_incumbent;  // as of the last episode
  std::int64_t episodes_without_gain_ = 0;
  std::int64_t settled_ = 0;
  std::int64_t cut_short_ = 0;
  std::int64_t merged_count_ = 0;
  ShuffleSizes sizes_;
  ShuffleLog log_;
};

}  // namespace

void merge_changes(const GeneralProblem& problem, std::vector<Change>& changes, Point& point) {
  std::ranges::stable_sort(changes, std::greater(), &Change::gain);
  std::vector<Change> merged;
  for (Change& change : changes) {
    if (change.apply_to(problem, point)) merged.push_back(std::move(change));
  }
  changes = std::move(merged);
}

std::unique_ptr<Role> make_sparse_role(const GeneralContext& context,
                                       ExactSearchMaker make_search) {
  return std::make_unique<SparseMapReduce>(context, make_search);
}

// Shared are the rows in the order of cost. Each mapper has two points, and a small tree.
Footprint sparse_footprint(ProblemSize size) {
  constexpr std::uint64_t small_tree = 4 << 20;
  return {48 * size.entries + 40 * (size.items + size.rows),
          48 * (size.items + size.rows) + std::min(small_tree, 1000 * (size.entries + size.items))};
}

}  // namespace satchel::mapreduce
