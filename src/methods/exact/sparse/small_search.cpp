#include "methods/exact/sparse/small_search.hpp"

#include "methods/exact/general/tree.hpp"
#include "methods/exact/sparse/tighter_rows.hpp"

namespace satchel::exact {
namespace {

class SmallSearch final : public ExactSearch {
 public:
  explicit SmallSearch(const ExactTask& task) {
    Domain domain(task.problem);
    for (int item = 0; item < task.problem.n; ++item) {
      if (!domain.at_least(item, task.least[item]) || !domain.at_most(item, task.most[item]))
        return;
    }
    if (!domain.propagate()) return;
    part_.emplace(task.problem, domain.least(), domain.most());
    part_->problem = with_tighter_rows(part_->problem);
    nanos_ = 3000 + 80 * static_cast<std::int64_t>(task.problem.rows.entry_count());
    const auto keep = [this](const Counts& x, Value value) {
      best = part_->in_whole(x);
      return value;
    };
    tree_.emplace(part_->problem, keep, task.interrupted);
    tree_->set_cutoffs(-1, task.cutoff);
    tree_->open({any_count, part_->problem.greatest_value(), {}});
  }

  std::int64_t search(std::int64_t nanos) override {
    while (!done() && nanos_ + tree_->effort.nanos < nanos) tree_->step();
    return std::exchange(nanos_, 0) + (tree_ ? std::exchange(tree_->effort.nanos, 0) : 0);
  }

  bool done() const override { return !tree_ || tree_->idle(); }

 private:
  std::optional<Restriction> part_;
  std::optional<GeneralTree> tree_;
  std::int64_t nanos_ = 1000;
};

}  // namespace

std::unique_ptr<ExactSearch> make_small_search(const ExactTask& task) {
  return std::make_unique<SmallSearch>(task);
}

}  // namespace satchel::exact
