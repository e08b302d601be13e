#include "methods/exact/single/flip_history.hpp"

#include <algorithm>
#include <bit>

namespace satchel::single {
namespace {

constexpr int stage_bits = 32;

std::uint32_t bits_of(std::uint64_t past) { return static_cast<std::uint32_t>(past); }
std::uint64_t link_of(std::uint64_t past) { return past >> stage_bits; }

}  // namespace

// A growing vector briefly holds its links twice over, and tidying needs a number for each.
FlipHistory::FlipHistory(std::uint64_t memory_limit)
    : max_links_(std::min<std::uint64_t>(memory_limit / (2 * sizeof(Link) + 4), 1U << 31)) {}

bool FlipHistory::make_room(std::span<State> states) {
  if (stage_count() - first_stage_ < stage_bits) return true;
  if (links_.size() + states.size() > std::min(tidy_at_, max_links_)) {
    drop_dead_links(states);
    tidy_at_ = std::max(tidy_at_, 3 * (links_.size() + states.size()));
  }
  const std::size_t needed = links_.size() + states.size();
  if (needed > max_links_) return false;
  if (needed > links_.capacity()) links_.reserve(std::min(2 * needed, max_links_));
  for (State& state : states) {
    if (bits_of(state.past) == 0) continue;
    links_.push_back({state.past, first_stage_});
    state.past = std::uint64_t{links_.size()} << stage_bits;
  }
  first_stage_ = stage_count();
  return true;
}

std::uint64_t FlipHistory::add_stage(int item) {
  items_.push_back(item);
  return std::uint64_t{1} << (stage_count() - 1 - first_stage_);
}

std::vector<int> FlipHistory::flips(const State& state) const {
  std::vector<int> items;
  for (Link link{state.past, first_stage_};; link = links_[link_of(link.past) - 1]) {
    for (std::uint32_t bits = bits_of(link.past); bits != 0; bits &= bits - 1) {
      items.push_back(items_[link.first_stage + std::countr_zero(bits)]);
    }
    if (link_of(link.past) == 0) return items;
  }
}

void FlipHistory::drop_dead_links(std::span<State> states) {
  std::vector<std::uint32_t> number(links_.size() + 1);  // first 1 if live, then the new number
  for (const State& state : states) number[link_of(state.past)] = 1;
  for (std::size_t link = links_.size(); link > 0; --link) {
    number[link_of(links_[link - 1].past)] |= number[link];
  }
  const auto renumbered = [&](std::uint64_t past) {
    return std::uint64_t{number[link_of(past)]} << stage_bits | bits_of(past);
  };
  number[0] = 0;
  std::uint32_t kept = 0;
  for (std::size_t link = 1; link <= links_.size(); ++link) {
    if (number[link] == 0) continue;
    links_[kept] = {renumbered(links_[link - 1].past), links_[link - 1].first_stage};
    number[link] = ++kept;
  }
  links_.resize(kept);
  for (State& state : states) state.past = renumbered(state.past);
}

}  // namespace satchel::single
