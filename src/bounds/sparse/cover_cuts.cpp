// Lifted cover cuts, after Gu, Nemhauser and Savelsbergh. The terms that the point has at 1 are
// held there while the cover is chosen. Then each term outside it gets the greatest weight that
// keeps the cut true, by a table of the least load for each total of the cut so far.
#include <algorithm>
#include <optional>

#include "bounds/sparse/cuts.hpp"

namespace satchel {
namespace {

constexpr double whole_share = 1e-6;
constexpr std::size_t most_cover_totals = 400;
constexpr std::int64_t most_cover_effort = 20'000'000;

struct CoverTerm {
  int item;
  bool packs;
  Weight weight;  // positive
  double share;
};

class LiftedCover {
 public:
  // The members overload the `room` that the held terms leave, and any fewer of them fit.
  LiftedCover(std::span<const CoverTerm> members, Weight room) : room_(room) {
    for (const CoverTerm& term : members) include(term, 1);
    limit_ = std::ssize(members) - 1;
  }

  bool is_small() const { return loads_.size() <= most_cover_totals; }
  bool fits(const CoverTerm& term) const { return term.weight <= room_; }

  // Of a term that has been taken as 0, and fits.
  void lift_up(const CoverTerm& term) {
    include(term, limit_ - greatest_total(room_ - term.weight));
  }

  // Of a term that has been held at 1.
  void lift_down(const CoverTerm& term) {
    room_ += term.weight;
    const Weight rise = std::max<Weight>(greatest_total(room_) - limit_, 0);
    limit_ += rise;
    include(term, rise);
  }

  Cut take() {
    cut_.capacity += limit_;
    return std::move(cut_);
  }

  std::int64_t effort = 0;

 private:
  Weight greatest_total(Weight room) const {
    return std::ranges::upper_bound(loads_, room) - loads_.begin() - 1;
  }

  void include(const CoverTerm& term, Weight weight) {
    effort += 20;
    if (weight <= 0) return;
    cut_.add(term.item, term.packs, weight);
    loads_.resize(loads_.size() + weight, max_total);
    for (Weight total = std::ssize(loads_) - 1; total > 0; --total)
      loads_[total] =
          std::min(loads_[total], loads_[std::max<Weight>(total - weight, 0)] + term.weight);
    effort += std::ssize(loads_);
  }

  Weight room_;
  Weight limit_;
  std::vector<Weight> loads_{0};  // the least at which the cut's terms reach each total; rising
  Cut cut_;
};

// The terms come by falling share.
std::optional<Cut> cover_cut(std::span<const CoverTerm> terms, Weight room, std::int64_t& effort) {
  std::vector<CoverTerm> held;
  std::vector<CoverTerm> members;
  std::vector<CoverTerm> outside;
  Weight excess = -room;
  for (const CoverTerm& term : terms) {
    if (excess > 0) {
      outside.push_back(term);
      continue;
    }
    excess += term.weight;
    const bool is_held = term.share > 1 - whole_share && excess <= 0;
    (is_held ? held : members).push_back(term);
    if (is_held) room -= term.weight;
  }
  if (excess <= 0) return std::nullopt;
  for (auto place = std::ssize(members) - 1; place >= 0; --place) {
    if (members[place].weight >= excess) continue;
    excess -= members[place].weight;
    outside.insert(outside.begin(), members[place]);
    members.erase(members.begin() + place);
  }
  if (members.size() >= most_cover_totals) return std::nullopt;

  // A term outside that does not fit must wait until held ones are let go, the heaviest first.
  LiftedCover cover(members, room);
  std::ranges::stable_sort(held, {}, &CoverTerm::weight);
  for (const CoverTerm& term : outside) {
    while (!held.empty() && cover.is_small() && (term.share < whole_share || !cover.fits(term))) {
      cover.lift_down(held.back());
      held.pop_back();
    }
    if (cover.is_small() && cover.fits(term)) cover.lift_up(term);
  }
  for (; !held.empty() && cover.is_small(); held.pop_back()) cover.lift_down(held.back());
  effort += cover.effort;
  return held.empty() ? std::optional(cover.take()) : std::nullopt;
}

}  // namespace

// An item of a wider range is left out at its lighter limit.
void find_cover_cuts(const GeneralProblem& problem, std::span<const double> x,
                     std::vector<Cut>& cuts, std::int64_t& effort) {
  std::vector<CoverTerm> terms;
  const std::int64_t end = effort + most_cover_effort;
  for (int row = 0; row < problem.m && effort < end; ++row) {
    if (problem.is_rule[row] != 0) continue;
    terms.clear();
    Weight room = problem.capacity[row];
    bool has_fraction = false;
    for (const auto [item, weight] : problem.rows[row]) {
      room -= std::min<Weight>(weight, 0) * problem.most[item];
      if (problem.most[item] > 1) continue;
      const double share = weight > 0 ? x[item] : 1 - x[item];
      terms.push_back({item, weight > 0, magnitude(weight), share});
      has_fraction = has_fraction || (share > whole_share && share < 1 - whole_share);
    }
    effort += 5 * std::ssize(terms);
    if (!has_fraction || room < 0) continue;
    std::ranges::stable_sort(terms, std::greater(), [](const CoverTerm& term) {
      return std::pair(term.share, term.weight);
    });
    effort += 40 * std::ssize(terms);
    if (auto cut = cover_cut(terms, room, effort)) cuts.push_back(std::move(*cut));
  }
}

}  // namespace satchel
