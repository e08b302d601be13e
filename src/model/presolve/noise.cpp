#include "model/presolve/noise.hpp"

#include <algorithm>
#include <cassert>
#include <utility>
#include <vector>

namespace satchel {
namespace {

constexpr int places_of_noise = 9;  // with fewer, numbers are short enough as they are
constexpr std::size_t most_numbers_to_restate = 1 << 21;  // a tenth of a second
constexpr Wide least_saving = 1000;  // the factor by which restating must shorten the numbers
constexpr Wide noise_ratio = 10'000'000'000'000;  // a double's error is under 1 part in this
constexpr Wide greatest_denominator = 1'000'000;
constexpr Wide greatest_scaled_sum = Wide{1} << 122;

// A column of numbers, with the most copies of each that a sum needs to hold.
struct Terms {
  const DecimalVector& numbers;
  std::vector<Wide> copies;
};

Wide nearest_multiple(Wide number, Wide step) {
  return floor_divide(number + step / 2, step) * step;
}

bool add_copies(Wide& total, Wide number, Wide copies) {
  Wide term = 0;
  if (__builtin_mul_overflow(magnitude(number), copies, &term)) return false;
  if (term > greatest_scaled_sum - total) return false;
  total += term;
  return true;
}

// The scale on which the numbers times `denominator` lie near multiples of `step`, if they do.
std::optional<NoiseScale> scale_at(const Terms& terms, Wide denominator, Wide step) {
  NoiseScale scale{.denominator = denominator, .step = 0, .grain = 0};
  Wide total = 0;
  for (std::size_t item = 0; item < terms.copies.size(); ++item) {
    const Wide number = terms.numbers[item] * denominator;
    const Wide coarse = nearest_multiple(number, step);
    const Wide error = number - coarse;
    if (!add_copies(total, number, terms.copies[item]) ||
        !add_copies(error < 0 ? scale.below : scale.above, error, terms.copies[item]) ||
        scale.below + scale.above >= step / least_saving) {
      return std::nullopt;
    }
    scale.step = common_divisor(scale.step, coarse);
    scale.grain = common_divisor(scale.grain, error);
  }
  if (scale.step == 0 || scale.grain == 0) return std::nullopt;
  scale.below /= scale.grain;
  scale.above /= scale.grain;
  return scale;
}

// The least q for which `number` is a double's rendering of some multiple of one / q: the
// denominator of the first convergent of its continued fraction that comes so close.
std::optional<Wide> denominator_of(Wide number, Wide one) {
  number = magnitude(number);
  Wide earlier = 0;
  Wide denominator = 1;
  Wide divisor = one;
  for (Wide error = number % one; error > number * denominator / noise_ratio;) {
    if (divisor / error > greatest_denominator) return std::nullopt;
    earlier = std::exchange(denominator, divisor / error * denominator + earlier);
    if (denominator > greatest_denominator) return std::nullopt;
    divisor = std::exchange(error, divisor % error);
  }
  return denominator;
}

// Thirds, twelfths and the like.
std::optional<NoiseScale> scale_of_fractions(const Terms& terms) {
  const Wide one = power_of_ten(terms.numbers.places());
  Wide common = 1;
  for (std::size_t item = 0; item < terms.copies.size(); ++item) {
    const auto own = denominator_of(terms.numbers[item], one);
    if (!own) return std::nullopt;
    common *= *own / common_divisor(*own, common);
    if (common > greatest_denominator) return std::nullopt;
  }
  return scale_at(terms, common, one);
}

std::optional<NoiseScale> find_scale(const Terms& terms) {
  Wide greatest = 0;
  for (std::size_t item = 0; item < terms.copies.size(); ++item) {
    greatest = std::max(greatest, magnitude(terms.numbers[item]));
  }
  for (Wide step = power_of_ten(max_digits); step > least_saving; step /= 10) {
    if (step > 2 * greatest) continue;
    if (const auto scale = scale_at(terms, 1, step)) return scale;
  }
  return scale_of_fractions(terms);
}

// Empty if a short number would still have too many digits.
std::optional<DecimalVector> shortened(const DecimalVector& numbers, const NoiseScale& scale,
                                       bool with_errors) {
  DecimalVector result;
  result.reserve(numbers.size());
  for (std::size_t item = 0; item < numbers.size(); ++item) {
    const Wide scaled = numbers[item] * scale.denominator;
    const Wide steps = nearest_multiple(scaled, scale.step) / scale.step;
    const Wide number = steps * scale.short_step() + (scaled - steps * scale.step) / scale.grain;
    assert(scale.lengthen(number) == numbers[item]);
    if (!result.push_back({with_errors ? number : steps, 0})) return std::nullopt;
  }
  return result;
}

// One copy more than fits is counted, so that it overloads the restated row too.
std::optional<Row> shortened_row(const Instance& instance, const Row& row) {
  Terms terms{row.weights, std::vector<Wide>(row.weights.size(), 1)};
  for (std::size_t item = 0; item < instance.most.size(); ++item) {
    if (row.weights[item] == 0) continue;
    terms.copies[item] =
        std::clamp<Wide>(instance.most[item], 1, row.capacity / row.weights[item] + 1);
  }
  const auto scale = find_scale(terms);
  if (!scale) return std::nullopt;
  const Wide capacity = scale->shorten(row.capacity);
  const Wide steps = floor_divide(capacity + scale->below, scale->short_step());
  const bool errors_matter = capacity - steps * scale->short_step() < scale->above;
  auto weights = shortened(row.weights, *scale, errors_matter);
  if (!weights) return std::nullopt;
  return Row{row.name, std::move(*weights), errors_matter ? capacity : steps};
}

Terms profit_terms(const Instance& instance) {
  Terms terms{instance.profits, std::vector<Wide>(instance.profits.size(), 1)};
  for (std::size_t item = 0; item < instance.most.size(); ++item) {
    Wide copies = instance.most[item];
    for (const Row& row : instance.rows) {
      if (copies <= 1) break;
      if (row.weights[item] > 0) copies = std::min(copies, row.capacity / row.weights[item]);
    }
    terms.copies[item] = std::max<Wide>(copies, 1);
  }
  return terms;
}

}  // namespace

Wide NoiseScale::shorten(Wide sum) const {
  const Wide scaled = sum * denominator + denominator - 1;
  const Wide steps = floor_divide(scaled + below * grain, step);
  return steps * short_step() + std::min(floor_divide(scaled - steps * step, grain), above);
}

Wide NoiseScale::lengthen(Wide sum) const {
  const Wide steps = floor_divide(sum + below, short_step());
  return floor_divide(steps * step + (sum - steps * short_step()) * grain, denominator);
}

Denoised::Denoised(const Instance& written) : written_(written) {
  if (written.profits.size() * (written.rows.size() + 1) > most_numbers_to_restate) return;
  for (int index = 0; index < written.row_count(); ++index) {
    if (written.rows[index].weights.places() < places_of_noise) continue;
    if (auto row = shortened_row(written, written.rows[index])) {
      restated().rows[index] = std::move(*row);
    }
  }
  if (written.profits.places() < places_of_noise) return;
  const auto scale = find_scale(profit_terms(written));
  if (!scale) return;
  if (auto profits = shortened(written.profits, *scale, true)) {
    restated().profits = std::move(*profits);
    profit_scale_ = scale;
  }
}

Instance& Denoised::restated() {
  if (!short_)
    short_ = Instance{{}, written_.profits, written_.rows, {}, written_.least, written_.most};
  return *short_;
}

Wide Denoised::written_value(Wide value) const {
  return profit_scale_ ? profit_scale_->lengthen(value) : value;
}

Wide Denoised::value_within(Wide written) const {
  if (!profit_scale_) return written;
  const Wide beyond = 2 * greatest_scaled_sum / profit_scale_->denominator;
  return profit_scale_->shorten(std::clamp(written, -beyond, beyond));
}

}  // namespace satchel
