// Kind k's row says: count = copies in patterns - surplus + shortfall. A shortfall is dear, and
// keeps the LP feasible whatever the limits.
#include "methods/exact/bags/pattern_lp.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "model/random.hpp"

namespace satchel::multiple {
namespace {

constexpr double no_limit = std::numeric_limits<double>::infinity();
constexpr double lp_tolerance = 1e-9;
constexpr double least_pivot = 1e-6;
constexpr double least_gain = 1e-7;    // of a new pattern
constexpr double perturbation = 1e-7;  // of the limits and the profits, against cycling
constexpr double shortfall_cost = 30;  // in greatest profits
constexpr int patterns_a_row = 6;      // past twice this, the dearest are forgotten
constexpr int pivots_a_row = 30;       // in one solve, before it is given up

double noise(std::uint64_t index) { return perturbation * (1 + Random(index).uniform()); }

}  // namespace

PatternLp::PatternLp(const Model& model)
    : model_(&model),
      kinds_(model.kind_count()),
      rows_(kinds_ + 1 + model.class_count()),
      unit_(static_cast<double>(std::ranges::max(model.profit))),
      limits_(rows_),
      duals_(rows_),
      column_(rows_),
      row_(rows_) {
  for (int row = 0; row < rows_; ++row)
    append(row < kinds_ ? static_cast<double>(model.profit[row]) / unit_ : 0, {{{row, 1}}});
  for (const double sign : {1, -1}) {
    for (int kind = 0; kind < kinds_; ++kind)
      append(sign > 0 ? 0 : -shortfall_cost, {{{kind, sign}, {kinds_, sign}}});
  }
  for (int kind = 0; kind < kinds_; ++kind) limits_[kinds_] += limits_[kind] = noise(kind);
  refactor({});
}

// A pattern is taken to hold twice as many kinds as a bag does on average.
std::uint64_t PatternLp::bytes_for(const Model& model) {
  const std::uint64_t rows = model.kind_count() + 1 + model.class_count();
  const std::uint64_t length = 2 + 2 * model.kind_count() / model.bag_count();
  return 8 * rows * rows + rows * (3 + 4 * patterns_a_row) * (sizeof(Variable) + 64 + 32 * length);
}

void PatternLp::append(double profit, std::span<const Entry> entries) {
  const auto first = static_cast<int>(entries_.size());
  entries_.insert(entries_.end(), entries.begin(), entries.end());
  variables_.push_back({.profit = profit,
                        .upper = no_limit,
                        .first_entry = first,
                        .end_entry = static_cast<int>(entries_.size())});
}

double PatternLp::dot(const Variable& variable, const std::vector<double>& by_row) const {
  double sum = 0;
  for (const auto [row, weight] : column(variable)) sum += weight * by_row[row];
  return sum;
}

void PatternLp::add(ClassPattern filled) {
  if (std::ssize(patterns_) >= 4 * patterns_a_row * rows_) forget_patterns();
  std::vector<Entry> entries{{kinds_ + 1 + filled.bag_class, 1}, {kinds_, 0}};
  for (const auto [kind, copies] : filled.pattern) {
    entries.push_back({kind, -static_cast<double>(copies)});
    entries[1].weight += entries.back().weight;
  }
  active_.push_back(static_cast<int>(variables_.size()));
  append(-noise(++added_) / 10, entries);
  variables_.back().reduced = variables_.back().profit - dot(variables_.back(), duals_);
  patterns_.push_back(std::move(filled));
  pivots_left_ = pivots_a_row * rows_;
  effort += 200;
}

bool PatternLp::pays(const ClassPattern& filled) const {
  double gain = -duals_[kinds_ + 1 + filled.bag_class];
  for (const auto [kind, copies] : filled.pattern)
    gain += static_cast<double>(copies) * (duals_[kind] + duals_[kinds_]);
  return gain > least_gain && pivots_left_ > 0;
}

// Keeps the basic patterns, and of the others those with the best reduced profits.
void PatternLp::forget_patterns() {
  const int first = first_pattern();
  std::vector<std::pair<double, int>> ranked;
  for (int index = first; index < std::ssize(variables_); ++index) {
    const Variable& each = variables_[index];
    ranked.emplace_back(each.place >= 0 ? -no_limit : std::abs(dot(each, duals_)), -index);
  }
  std::ranges::sort(ranked);
  ranked.resize(std::size_t{1} * patterns_a_row * rows_);
  std::ranges::sort(ranked, std::greater(), &std::pair<double, int>::second);
  std::erase_if(active_, [&](int index) { return index >= first; });
  int next = first;
  int end_entry = variables_[first].first_entry;
  for (const auto& [rank, negated] : ranked) {
    Variable kept = variables_[-negated];
    const int first_entry = end_entry;
    for (const Entry entry : column(kept)) entries_[end_entry++] = entry;
    kept.first_entry = first_entry;
    kept.end_entry = end_entry;
    if (kept.place >= 0) basis_[kept.place] = next;
    if (kept.upper > 0) active_.push_back(next);
    std::swap(patterns_[next - first], patterns_[-negated - first]);
    variables_[next++] = kept;
  }
  effort += 100 * std::ssize(patterns_);
  variables_.resize(next);
  patterns_.resize(next - first);
  entries_.resize(end_entry);
}

void PatternLp::load(const Subproblem& subproblem) {
  if (std::ssize(patterns_) > 2 * patterns_a_row * rows_) forget_patterns();
  for (int kind = 0; kind <= kinds_; ++kind) {
    variables_[kind].lower = static_cast<double>(subproblem.least[kind]);
    variables_[kind].upper = static_cast<double>(subproblem.most[kind]);
  }
  for (int row = kinds_ + 1; row < rows_; ++row)
    limits_[row] = static_cast<double>(subproblem.open[row - kinds_ - 1]) + noise(row);
  for (std::size_t index = 0; index < patterns_.size(); ++index) {
    const auto& [bag_class, pattern] = patterns_[index];
    variables_[first_pattern() + index].upper =
        subproblem.allows(bag_class, pattern) ? no_limit : 0;
  }
  active_.clear();
  for (int index = 0; index < std::ssize(variables_); ++index) {
    if (variables_[index].lower < variables_[index].upper) active_.push_back(index);
  }
  effort += (12 + std::ssize(subproblem.forbidden)) * std::ssize(variables_);
  compute_point();
  pivots_left_ = pivots_a_row * rows_;
}

// Puts each nonbasic variable at the limit that its reduced profit favours, if it has that limit.
void PatternLp::compute_point() {
  std::vector<double> left = limits_;
  for (Variable& each : variables_) {
    each.norm = 1;
    each.reduced = each.place < 0 && each.lower < each.upper ? each.profit - dot(each, duals_) : 0;
    if (each.place >= 0) continue;
    const bool rises =
        std::abs(each.reduced) > lp_tolerance ? each.reduced > 0 : each.x >= each.upper;
    each.x = rises && each.upper < no_limit ? each.upper : each.lower;
    if (each.x == 0) continue;
    for (const auto [row, weight] : column(each)) left[row] -= weight * each.x;
  }
  std::ranges::fill(column_, 0);
  for (int row = 0; row < rows_; ++row) {
    const double* const source = inverse_column(row);
    for (int place = 0; place < rows_; ++place) column_[place] += left[row] * source[place];
  }
  for (int place = 0; place < rows_; ++place) variables_[basis_[place]].x = column_[place];
  row_norms_.assign(rows_, 1);
  feasible_ = false;
  effort += 10 * std::ssize(variables_) + Nanos{rows_} * rows_ / 3;
}

// From the rows' own variables, it pivots the others of the basis back in. Any basis will do, so
// one that has become singular, or is interrupted, just keeps fewer.
void PatternLp::refactor(const std::function<bool()>& interrupted) {
  const std::vector<int> wanted = std::exchange(basis_, consecutive(rows_));
  std::vector<std::uint8_t> settled(rows_);
  for (const int index : wanted) {
    variables_[index].place = -1;
    if (index < rows_) settled[index] = 1;
  }
  inverse_.assign(std::size_t{1} * rows_ * rows_, 0);
  for (int row = 0; row < rows_; ++row) {
    inverse_column(row)[row] = 1;
    variables_[row].place = row;
  }
  for (const int index : wanted) {
    if (index < rows_ || interrupted()) continue;
    compute_column(index);
    const auto size = [&](int place) { return settled[place] != 0 ? 0 : std::abs(column_[place]); };
    int best = 0;
    for (int place = 1; place < rows_; ++place) best = size(place) > size(best) ? place : best;
    if (size(best) < least_pivot) continue;
    settled[best] = 1;
    compute_row(best);
    update_inverse(best, index);
  }
  for (int place = 0; place < rows_; ++place) column_[place] = variables_[basis_[place]].profit;
  for (int row = 0; row < rows_; ++row) {
    duals_[row] = 0;
    for (int place = 0; place < rows_; ++place)
      duals_[row] += column_[place] * inverse_column(row)[place];
  }
  effort += Nanos{2} * rows_ * rows_;
  pivots_ = 0;
}

void PatternLp::compute_column(int entering) {
  std::ranges::fill(column_, 0);
  double* const target = column_.data();
  for (const auto [row, weight] : column(variables_[entering])) {
    const double* const source = inverse_column(row);
    for (int place = 0; place < rows_; ++place) target[place] += weight * source[place];
    effort += rows_ / 2;
  }
}

void PatternLp::compute_row(int place) {
  for (int row = 0; row < rows_; ++row) {
    const double entry = inverse_column(row)[place];
    row_[row] = std::abs(entry) < 1e-12 ? 0 : entry;
  }
  effort += Nanos{2} * rows_;
}

void PatternLp::compute_pivot_row() {
  for (const int index : active_) {
    Variable& each = variables_[index];
    each.pivot_row = each.place >= 0 ? 0 : dot(each, row_);
  }
  effort += 14 * std::ssize(active_);
}

// Needs the entering column and the leaving row.
void PatternLp::update_inverse(int place, int entering) {
  const double* const source = column_.data();
  for (int row = 0; row < rows_; ++row) {
    if (row_[row] == 0) continue;
    const double factor = row_[row] / source[place];
    double* const target = inverse_column(row);
    for (int each = 0; each < rows_; ++each) target[each] -= factor * source[each];
    target[place] = factor;
    effort += 4 + rows_ / 3;
  }
  variables_[std::exchange(basis_[place], entering)].place = -1;
  variables_[entering].place = place;
}

// Needs the pivot row too. The leaving variable goes to the target.
void PatternLp::exchange(int place, int entering, double target) {
  Variable& in = variables_[entering];
  Variable& out = variables_[basis_[place]];
  const double pivot = column_[place];
  const double step = (out.x - target) / pivot;
  const double row_norm = row_norms_[place] / (pivot * pivot);
  for (int each = 0; each < rows_; ++each) {
    variables_[basis_[each]].x -= step * column_[each];
    row_norms_[each] = std::max(row_norms_[each], row_norm * column_[each] * column_[each]);
  }
  row_norms_[place] = std::max(row_norm, 1.0);
  in.x += step;
  out.x = target;

  const double dual_step = in.reduced / pivot;
  const double norm = std::min(in.norm / (pivot * pivot), 1e12);
  for (int row = 0; row < rows_; ++row) duals_[row] += dual_step * row_[row];
  for (const int index : active_) {
    Variable& each = variables_[index];
    each.reduced -= dual_step * each.pivot_row;
    each.norm = std::max(each.norm, norm * each.pivot_row * each.pivot_row);
  }
  in.reduced = 0;
  out.reduced = -dual_step;
  out.norm = std::max(norm, 1.0);
  update_inverse(place, entering);
  ++pivots_;
  effort += 100 + 6 * rows_;
}

// False if the point is feasible. Variables whose reduced profit has the wrong sign are left to the
// primal steps, unless no other can enter.
bool PatternLp::dual_step() {
  int leaving = -1;
  double worst = 0;
  for (int place = 0; place < rows_; ++place) {
    const Variable& each = variables_[basis_[place]];
    const double excess = std::max(each.lower - each.x, each.x - each.upper);
    if (excess <= 10 * lp_tolerance || excess * excess <= worst * row_norms_[place]) continue;
    worst = excess * excess / row_norms_[place];
    leaving = place;
  }
  if (leaving < 0) return false;
  Variable& out = variables_[basis_[leaving]];
  const double sign = out.x > out.upper ? 1 : -1;
  const double target = sign > 0 ? out.upper : out.lower;
  compute_row(leaving);
  compute_pivot_row();
  candidates_.clear();
  double reach = no_limit;
  for (const int index : active_) {
    const Variable& each = variables_[index];
    const double rate = sign * each.direction() * each.pivot_row;
    if (rate < least_pivot) continue;
    const double cost = -each.direction() * each.reduced;
    const bool waits = cost < -10 * lp_tolerance;
    candidates_.push_back({index, rate, waits ? no_limit : cost / rate});
    if (!waits) reach = std::min(reach, (std::max(cost, 0.0) + lp_tolerance) / rate);
  }
  const Candidate* const entering = steadiest(reach);
  if (entering == nullptr) {  // only rounding errors can lead here
    out.x = target;
    return true;
  }
  compute_column(entering->index);
  exchange(leaving, entering->index, target);
  return true;
}

// Harris's ratio test: the largest pivot among the candidates within reach.
const PatternLp::Candidate* PatternLp::steadiest(double reach) const {
  const Candidate* best = nullptr;
  for (const Candidate& each : candidates_) {
    if (each.ratio <= reach && (best == nullptr || each.rate > best->rate)) best = &each;
  }
  return best;
}

// False if the point is optimal.
bool PatternLp::primal_step() {
  int entering = -1;
  double best = 0;
  for (const int index : active_) {
    const Variable& each = variables_[index];
    const double gain = each.direction() * each.reduced;
    if (gain <= 20 * lp_tolerance || gain * gain <= best * each.norm) continue;
    best = gain * gain / each.norm;
    entering = index;
  }
  if (entering < 0) return false;
  Variable& in = variables_[entering];
  const double sign = in.direction();
  compute_column(entering);
  candidates_.clear();
  double reach = no_limit;
  for (int place = 0; place < rows_; ++place) {
    const double rate = std::abs(column_[place]);
    if (rate < least_pivot) continue;
    const Variable& each = variables_[basis_[place]];
    const double room = sign * column_[place] > 0 ? each.x - each.lower : each.upper - each.x;
    if (room == no_limit) continue;
    candidates_.push_back({place, rate, room / rate});
    reach = std::min(reach, (std::max(room, 0.0) + lp_tolerance) / rate);
  }
  const Candidate* const leaving = steadiest(reach);
  if (const double range = in.upper - in.lower; leaving == nullptr || range <= leaving->ratio) {
    if (range == no_limit) return false;  // only rounding errors can lead here
    in.x = sign > 0 ? in.upper : in.lower;
    for (int place = 0; place < rows_; ++place)
      variables_[basis_[place]].x -= sign * range * column_[place];
    return true;
  }
  const int place = leaving->index;
  const Variable& out = variables_[basis_[place]];
  compute_row(place);
  compute_pivot_row();
  exchange(place, entering, sign * column_[place] > 0 ? out.lower : out.upper);
  return true;
}

bool PatternLp::solve(Nanos nanos, const std::function<bool()>& interrupted) {
  for (const Nanos end = effort + nanos; effort < end; --pivots_left_) {
    if (pivots_left_ <= 0) return true;
    if (pivots_ > 500 + 5 * rows_ || pivots_left_ == rows_) {
      refactor(interrupted);
      compute_point();
    }
    effort += 3 * rows_;
    feasible_ = feasible_ || !dual_step();
    if (feasible_ && !primal_step()) return true;
  }
  return false;
}

// Without what the perturbation adds.
double PatternLp::value() const {
  double sum = 0;
  for (const int index : basis_) {
    if (index > kinds_ && index < first_pattern())
      sum += variables_[index].profit * variables_[index].x;
  }
  for (int row = 0; row < rows_; ++row) {
    if (row < kinds_) sum += variables_[row].profit * variables_[row].x;
    sum -= duals_[row] * (limits_[row] - std::floor(limits_[row]));
  }
  return sum * unit_;
}

Prices PatternLp::prices() const {
  const auto sound = [&](double dual, double least) {
    return unit_ * (std::isfinite(dual) ? std::clamp(dual, least, 1e12) : 0);
  };
  Prices prices{.count = sound(-duals_[kinds_], -1e3)};
  for (int kind = 0; kind < kinds_; ++kind)
    prices.kinds.push_back(sound(std::min(duals_[kind] + duals_[kinds_], shortfall_cost), 0));
  for (int row = kinds_ + 1; row < rows_; ++row) prices.classes.push_back(sound(duals_[row], 0));
  return prices;
}

std::vector<PatternLp::Share> PatternLp::shares() const {
  std::vector<Share> shares;
  for (const int index : basis_) {
    const Variable& each = variables_[index];
    if (index >= first_pattern() && each.upper > 0 && each.x > 1e-4)
      shares.push_back({&patterns_[index - first_pattern()], each.x});
  }
  std::ranges::stable_sort(shares, std::greater(), &Share::bags);
  return shares;
}

}  // namespace satchel::multiple
