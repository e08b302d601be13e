#include "portfolio/history.hpp"

#include <algorithm>
#include <array>

namespace satchel {
namespace {

constexpr std::size_t event_limit = 2000;  // a long proof lowers its bound far more often

}  // namespace

std::string role_name(std::span<const Method> methods, int role) {
  constexpr std::array stages{"presolve", "greedy", "relaxation", "start"};
  return role >= 0 ? methods[role].name : stages.at(-1 - role);
}

void History::note(const Event& event) {
  events_.push_back(event);
  if (events_.size() > event_limit) thin();
}

void History::absorb(const std::vector<Event>& others) {
  events_.insert(events_.end(), others.begin(), others.end());
  const std::vector<Step> kept = steps(max_total);
  events_.clear();
  for (const Step& step : kept) {
    events_.push_back(
        {step.origin, step.raises_value, step.raises_value ? step.value : step.bound});
  }
  if (events_.size() > event_limit) thin();
}

// Drops every other event of the commoner kind, counting back from the last.
void History::thin() {
  const auto values = std::count_if(events_.begin(), events_.end(),
                                    [](const Event& event) { return event.is_value; });
  const bool kind = 2 * values > std::ssize(events_);
  auto later = kind ? values : std::ssize(events_) - values;
  std::erase_if(events_,
                [&](const Event& event) { return event.is_value == kind && --later % 2 == 1; });
}

std::vector<Step> History::steps(Value first_bound) const {
  std::vector<Event> events = events_;
  std::stable_sort(events.begin(), events.end(), [](const Event& a, const Event& b) {
    return a.origin.seconds < b.origin.seconds;
  });
  std::vector<Step> steps;
  Step step{.bound = first_bound};
  for (const Event& event : events) {
    if (event.is_value ? event.level <= step.value : event.level >= step.bound) continue;
    (event.is_value ? step.value : step.bound) = event.level;
    step.origin = event.origin;
    step.raises_value = event.is_value;
    steps.push_back(step);
  }
  return steps;
}

}  // namespace satchel
