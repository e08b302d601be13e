#include "app/output/progress.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "app/output/console.hpp"

namespace satchel {
namespace {

// Seconds between lines: slow enough to read, and growing with the run's age.
double improvement_pause(double seconds) { return std::clamp(seconds / 20, 0.25, 60.0); }
double heartbeat_pause(double seconds) { return std::clamp(seconds / 4, 5.0, 600.0); }

}  // namespace

std::string gap_text(Wide value, Wide bound) {
  const double gap = gap_percent(value, bound);
  if (gap == 0) return "0";
  return gap < 1e-4 ? fmt::format("{:.1e}", gap) : fmt::format("{:.4f}", gap);
}

void Progress::improved(const Improvement& step) {
  if (!latest_) printed_at_ = step.seconds;
  if (!latest_ || step.value > latest_->value) finder_ = step.role;
  latest_ = step;
  held_back_ = !team_;
  if (step.seconds - printed_at_ >= improvement_pause(step.seconds)) flush();
}

void Progress::tick(double seconds) {
  const double silence = seconds - printed_at_;
  if (held_back_ && (width_ == 0 || silence >= improvement_pause(seconds))) {
    flush();
    printed_at_ = seconds;
  } else if (latest_ && silence >= heartbeat_pause(seconds)) {
    print_row(seconds, "");
  }
}

void Progress::flush() {
  if (!held_back_) return;
  print_row(latest_->seconds, finder_.empty() ? latest_->role + " (bound)" : finder_);
  finder_.clear();
  held_back_ = false;
}

void Progress::print_row(double seconds, const std::string& remark) {
  const std::string value = to_text({latest_->value, places_});
  const std::string bound = to_text({latest_->bound, places_});
  printed_at_ = seconds;
  if (team_) {
    return print_progress(fmt::format("team {} at {:.0f} s: value {}, bound {}, gap {} %", *team_,
                                      seconds, value, bound,
                                      gap_text(latest_->value, latest_->bound)));
  }
  const auto row = [&](auto&& time, auto&& left, auto&& right, auto&& gap, std::string_view end) {
    print_progress(fmt::format("{:>10}  {:>{}}  {:>{}}  {:>8}{}{}", time, left, width_, right,
                               width_, gap, end.empty() ? "" : "  ", end));
  };
  if (width_ == 0) {
    width_ = std::max({value.size(), bound.size(), std::size_t{8}}) + 1;
    row("seconds", "value", "bound", "gap %", "found by");
  }
  row(fmt::format("{:.3f}", seconds), value, bound, gap_text(latest_->value, latest_->bound),
      remark);
}

}  // namespace satchel
