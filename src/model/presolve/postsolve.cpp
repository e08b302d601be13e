#include "model/presolve/postsolve.hpp"

#include <algorithm>
#include <span>
#include <stdexcept>
#include <string_view>
#include <unordered_set>
#include <utility>

#include "model/verifier.hpp"

namespace satchel {
namespace {

// Distinct answers that the verifier has passed, best first.
class VerifiedAnswers {
 public:
  explicit VerifiedAnswers(const Instance& instance) : instance_(instance) {}

  int count() const { return static_cast<int>(answers_.size()); }
  const Verdict& best() const { return best_; }
  std::vector<Counts> take() { return std::move(answers_); }

  void add(Counts x) {
    if (holds(x)) return;  // different pieces can add up to the same counts
    Verdict verdict = answers_.empty() ? verify(instance_, x)
                                       : verify_beside(instance_, x, answers_.front(), best_);
    if (!verdict.feasible()) throw std::logic_error("the verifier refused an answer");
    const auto worse =
        std::upper_bound(values_.begin(), values_.end(), verdict.value, std::greater<>());
    const auto place = worse - values_.begin();
    values_.insert(worse, verdict.value);
    answers_.insert(answers_.begin() + place, std::move(x));
    if (place == 0) best_ = std::move(verdict);
  }

 private:
  // Helpers make no difference. It notes the answer's hash too, so that only a clash of hashes
  // calls for a search.
  bool holds(const Counts& x) {
    const auto own = std::span(x).first(instance_.user_item_count());
    const std::string_view bytes(reinterpret_cast<const char*>(own.data()), own.size_bytes());
    const auto is_same = [&](const Counts& other) {
      return std::equal(own.begin(), own.end(), other.begin());
    };
    return !hashes_.insert(std::hash<std::string_view>()(bytes)).second &&
           std::ranges::any_of(answers_, is_same);
  }

  const Instance& instance_;
  std::unordered_set<std::size_t> hashes_;
  std::vector<Counts> answers_;
  std::vector<Wide> values_;
  Verdict best_;
};

}  // namespace

Solution Postsolve::admit(const Counts& x) {
  if (!exact()) known_answers_.push_back(x);
  return reduce(x);
}

void Postsolve::add_answers(std::vector<Counts> answers) {
  for (Counts& x : answers) known_answers_.push_back(std::move(x));
}

Wide Postsolve::value(Value problem_value) const {
  if (problem_value < 0) return no_value;
  const auto known = exact_values_.find(problem_value);
  if (known != exact_values_.end()) return known->second;
  const Value least = problem_value - rounding_margin();
  return written_value(size().problem.general ? least : std::max<Value>(least, 0));
}

void Postsolve::note_exact_value(const Solution& solution) {
  if (rounding_margin() == 0 || exact_values_.contains(solution.value)) return;
  exact_values_[solution.value] = verify(instance_, expand(solution)).value;
}

Value Postsolve::least_value_reaching(Decimal target) const {
  const auto negated = floor_at({-target.digits, target.places}, instance_.profits.places());
  constexpr Wide beyond_any_value = Wide{1} << 126;
  if (!negated || *negated > beyond_any_value || *negated < -beyond_any_value) {
    return target.digits > 0 ? max_total : 0;
  }
  return std::max<Value>(value_within(-*negated - 1) + 1 + rounding_margin(), 0);
}

Wide Postsolve::bound(Value problem_bound) const {
  if (is_narrowed()) return known_bound_;
  if (problem_bound < 0) return no_value;
  return std::min(known_bound_, written_value(problem_bound));
}

void Postsolve::add_bound(Wide bound) { known_bound_ = std::min(known_bound_, bound); }

void Postsolve::write_answers(const std::vector<Solution>& best_first, Value problem_bound,
                              int count, Run& run) const {
  VerifiedAnswers answers(instance_);
  for (const Solution& member : best_first) {
    const bool is_empty_packing = member.value == 0 && !size().problem.general;
    if (answers.count() == count || (is_empty_packing && answers.count() > 0)) break;
    answers.add(expand(member));
    if (answers.count() == 1 && exact() && answers.best().value != written_value(member.value)) {
      throw std::logic_error("the verifier and the search disagree on a value");
    }
  }
  for (const Counts& x : known_answers_) answers.add(x);

  run.value = answers.count() > 0 ? answers.best().value : no_value;
  run.loads = answers.best().loads;
  run.pool = answers.take();
  if (std::ssize(run.pool) > count) run.pool.resize(count);
  run.x = run.pool.empty() ? Counts() : run.pool.front();
  run.bound = bound(problem_bound);
  if (run.bound < run.value) throw std::logic_error("an answer beats the proved bound");
}

}  // namespace satchel
