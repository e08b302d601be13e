#include "methods/exact/sparse/parts_prover.hpp"

#include <algorithm>
#include <deque>
#include <numeric>
#include <stdexcept>

#include "bounds/general/safe_bound.hpp"
#include "methods/exact/general/space.hpp"
#include "methods/exact/general/tree.hpp"
#include "model/general/parts.hpp"

namespace satchel::exact {
namespace {

struct PartMessage {
  int part = 0;
  Bytes body;

  void fields(auto& io) { io(part, body); }
};

// The team's channel as one part's prover sees it.
class PartChannel final : public Channel {
 public:
  PartChannel(Channel& team, int part) : team_(team), part_(part) {}

  int member() const override { return team_.member(); }
  int size() const override { return team_.size(); }
  void send(int target, int kind, Bytes body) override {
    team_.send(target, kind, encode(PartMessage{part_, std::move(body)}));
  }
  std::optional<Message> receive() override {
    if (arrived.empty()) return std::nullopt;
    Message message = std::move(arrived.front());
    arrived.pop_front();
    return message;
  }
  void begin_shuffle(std::vector<Bytes> /*parcels*/) override {
    throw std::logic_error("a prover does not shuffle");
  }
  std::optional<std::vector<Bytes>> finish_shuffle() override { return std::nullopt; }

  std::deque<Message> arrived;

 private:
  Channel& team_;
  int part_;
};

struct PartProof {
  PartProof(const GeneralContext& whole, const GeneralProblem& problem, int part)
      : pool(problem, 2), relaxation(problem, whole.interrupted), channel(whole.channel, part) {}

  Pool pool;
  GeneralRelaxation relaxation;
  PartChannel channel;
  std::unique_ptr<Role> prover;
};

// Member 0 moves on once a part is proved. The others follow when they hear of a later part.
class PartsProver final : public Role {
 public:
  PartsProver(GeneralContext context, ProverMaker make_prover)
      : context_(std::move(context)), make_prover_(make_prover) {}

  void poll() override {
    while (auto message = context_.channel.receive()) {
      auto [part, body] = decode<PartMessage>(message->body);
      if (part > current_) begin_part(part);
      if (part == current_)
        proof_->channel.arrived.push_back({message->source, message->kind, std::move(body)});
    }
    if (!proof_) return;
    proof_->prover->poll();
    if (leads()) publish();
  }

  Work episode() override {
    if (context_.pool.proved() || (!proof_ && !leads())) return 0;
    Work spent = leads() && context_.pool.empty() ? seek_solutions() : 0;
    while (spent < episode_work && !context_.interrupted()) {
      if (leads() && (!proof_ || proof_->pool.proved())) {
        if (proof_) note_part();
        if (current_ + 1 == std::ssize(parts()) || (proof_ && proof_->pool.empty())) break;
        begin_part(current_ + 1);
        spent += 20 + static_cast<Work>(parts_[current_].problem.columns.entry_count());
      }
      take_incumbent();
      const Work work = proof_->prover->episode();
      if (work == 0 && !(leads() && proof_->pool.proved())) break;
      spent += work;
    }
    if (leads()) publish();
    return spent;
  }

  // Of the part at work alone.
  double work_to_finish() const override { return proof_ ? proof_->prover->work_to_finish() : -1; }

  std::vector<Table> record() const override {
    std::vector<Table> tables = proof_ ? proof_->prover->record() : std::vector<Table>();
    tables.push_back({"exact/parts", {"parts", "begun"}});
    tables.back().add_row({parts_.size(), current_ + 1});
    return tables;
  }

  // After the bounds come the part at work, and their fingerprint.
  std::vector<Table> state() const override {
    if (!proof_) return restored_;
    std::vector<Table> tables = proof_->prover->state();
    Table& table = tables.emplace_back(Table{"exact/part_bounds", {"bound"}});
    for (const Value bound : bounds_) table.add_row({bound});
    table.add_row({current_});
    table.add_row({fingerprint(bounds_)});
    return tables;
  }

  void restore(const std::vector<Table>& state) override {
    const Table* table = find_table(state, "exact/part_bounds");
    if (!leads() || table == nullptr || table->cells.size() != parts().size() + 2) return;
    std::vector<Value> bounds;
    for (const Cell& cell : std::span(table->cells).first(parts_.size()))
      bounds.push_back(cell.integer);
    if (table->cells.back().integer != fingerprint(bounds)) return;
    bounds_ = std::move(bounds);
    restored_part_ = static_cast<int>(table->cells[parts_.size()].integer);
    std::ranges::copy_if(state, std::back_inserter(restored_),
                         [](const Table& each) { return each.path.starts_with("exact/"); });
  }

 private:
  bool leads() const { return context_.channel.member() == 0; }

  std::int64_t fingerprint(const std::vector<Value>& bounds) const {
    return static_cast<std::int64_t>(
        mix_bits(std::accumulate(bounds.begin(), bounds.end(), hash_, absorb)) >> 1);
  }

  // The whole problem's prices give each part its first bound.
  const std::vector<Part>& parts() {
    if (!parts_.empty()) return parts_;
    parts_ = split_into_parts(context_.problem);
    hash_ = hash_of(context_.problem);
    best_.resize(parts_.size());
    for (const Part& part : parts_) {
      std::vector<double> prices;
      prices.reserve(part.rows.size());
      for (const int row : part.rows) prices.push_back(context_.relaxation.whole().duals.row[row]);
      SafeBound bound(part.problem);
      bound.evaluate(prices, Domain(part.problem));
      bounds_.push_back(bound.bound());
    }
    return parts_;
  }

  void begin_part(int index) {
    const GeneralProblem& problem = parts().at(index).problem;
    proof_ = std::make_unique<PartProof>(context_, problem, current_ = index);
    taken_ = no_incumbent;
    take_incumbent();
    if (best_[index]) proof_->pool.offer(*best_[index]);
    proof_->pool.tighten(bounds_[index]);
    proof_->pool.offer_near(Point(problem).solution());
    proof_->prover =
        make_prover_({context_.with(proof_->pool, proof_->channel), problem, proof_->relaxation});
    if (index == restored_part_) proof_->prover->restore(std::exchange(restored_, {}));
  }

  void take_incumbent() {
    if (context_.pool.incumbent() == std::exchange(taken_, context_.pool.incumbent())) return;
    const Part& part = parts_[current_];
    proof_->pool.offer(
        part.problem.solution_of(part.counts_in(context_.problem, context_.pool.best())));
  }

  void note_part() {
    const Pool& pool = proof_->pool;
    is_news_ = is_news_ || pool.bound() < bounds_[current_];
    bounds_[current_] = std::min(bounds_[current_], pool.bound());
    if (pool.empty() || (best_[current_] && best_[current_]->value >= pool.incumbent())) return;
    best_[current_] = pool.best();
    is_news_ = true;
  }

  // Half an episode of diving through the parts that have no solution yet, so that a part that is
  // hard to prove does not hold up the first answer, or hide that a later one has none.
  Work seek_solutions() {
    std::int64_t nanos = 0;
    while (sought_ < std::ssize(parts()) && nanos < 500 * episode_work && !context_.interrupted()) {
      if (!best_[sought_] && !dive_) {
        const GeneralProblem& problem = parts_[sought_].problem;
        const auto keep = [this, &problem](const Counts& x, Value value) {
          best_[sought_] = problem.solution_of(x);
          return value;
        };
        dive_.emplace(problem, keep, context_.interrupted).open({any_count, bounds_[sought_], {}});
      }
      if (dive_ && !dive_->idle()) dive_->step();
      if (dive_) nanos += std::exchange(dive_->effort.nanos, 0);
      if (!best_[sought_] && !dive_->idle()) continue;
      if (!best_[sought_]) bounds_[sought_] = no_incumbent;
      is_news_ = true;
      dive_.reset();
      ++sought_;
    }
    return (nanos + 999) / 1000;
  }

  // The whole's best, with each part's own where that is better.
  void offer_best_parts() {
    const Pool& pool = context_.pool;
    if (pool.empty() && std::count(best_.begin(), best_.end(), std::nullopt) > 0) return;
    Counts x(context_.problem.n);
    for (std::size_t index = 0; index < parts_.size(); ++index) {
      const Part& part = parts_[index];
      std::optional<Solution> own = best_[index];
      if (!pool.empty()) {
        Solution held = part.problem.solution_of(part.counts_in(context_.problem, pool.best()));
        if (!own || held.value > own->value) own = std::move(held);
      }
      for (int item = 0; own && item < part.problem.n; ++item)
        x[part.items[item]] = part.problem.count_in(*own, item);
    }
    context_.pool.offer(context_.problem.solution_of(x));
  }

  void publish() {
    if (proof_) note_part();
    if (!std::exchange(is_news_, false) && context_.pool.incumbent() == published_) return;
    offer_best_parts();
    published_ = context_.pool.incumbent();
    context_.pool.tighten(
        std::ranges::min(bounds_) < 0 ? no_incumbent : std::reduce(bounds_.begin(), bounds_.end()));
  }

  const GeneralContext context_;
  ProverMaker make_prover_;
  std::vector<Part> parts_;
  std::uint64_t hash_ = 0;
  std::vector<Value> bounds_;
  std::vector<std::optional<Solution>> best_;
  int current_ = -1;
  std::unique_ptr<PartProof> proof_;
  int sought_ = 0;  // the parts before it have a solution, or are proved to have none
  std::optional<GeneralTree> dive_;
  int restored_part_ = -1;
  Value taken_ = no_incumbent;      // the whole's incumbent that the part last had
  Value published_ = no_incumbent;  // the same, when the parts' best were last put into it
  bool is_news_ = true;
  std::vector<Table> restored_;
};

}  // namespace

std::unique_ptr<Role> make_parts_prover(const GeneralContext& context, ProverMaker make_prover) {
  return std::make_unique<PartsProver>(context, make_prover);
}

}  // namespace satchel::exact
