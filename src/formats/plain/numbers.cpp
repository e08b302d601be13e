#include "formats/plain/numbers.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "formats/builder.hpp"
#include "formats/limits.hpp"
#include "formats/text/spelling.hpp"
#include "formats/text/strings.hpp"

namespace satchel::formats {
namespace {

constexpr std::size_t narrow_digits = 18;                  // so many always fit 63 bits
constexpr std::size_t most_numbers = 2 * max_weights + 8;  // ids and profits come on top
constexpr std::size_t short_number_bytes = 3;  // with its blank; reserving too little costs a copy

struct Token {
  std::string_view text;
  bool simple = false;  // digits with at most one point, few enough for the two fields below
  std::int64_t digits = 0;
  int places = 0;
};

// Calls take(token) for each token and end_line() after each line.
template <class Take, class EndLine>
void scan_tokens(std::string_view text, bool commas_separate, Take take, EndLine end_line) {
  const char comma = commas_separate ? ',' : ';';
  const auto separates = [comma](char c) { return is_blank(c) || c == ';' || c == comma; };
  const char* at = text.data();
  const char* const end = at + text.size();
  const auto rest = [&] { return std::string_view(at, end - at); };
  while (at != end) {
    if (separates(*at)) {
      if (*at++ == '\n') end_line();
      continue;
    }
    const char* const start = at;
    std::uint64_t digits = 0;
    for (; at != end && is_digit(*at); ++at) digits = digits * 10 + (*at - '0');
    const char* fraction = at;
    if (at != end && *at == '.' && at != start) {
      for (fraction = ++at; at != end && is_digit(*at); ++at) digits = digits * 10 + (*at - '0');
    }
    if ((at == end || separates(*at)) && static_cast<std::size_t>(at - start) <= narrow_digits) {
      take(Token{
          {start, at}, true, static_cast<std::int64_t>(digits), static_cast<int>(at - fraction)});
    } else if (at == start && starts_comment(rest())) {
      at = std::find(at, end, '\n');
    } else if (at == start && leading_blank(rest()) > 0) {
      at += leading_blank(rest());
    } else {
      while (at != end && !separates(*at) && *at != '#' && leading_blank(rest()) == 0) ++at;
      take(Token{{start, at}});
    }
  }
  end_line();
}

[[noreturn]] void refuse_count(const Source& source, const char* at) {
  source.fail(at, fmt::format("the file passes the limit of {} weights", max_weights),
              "split it into smaller files");
}

bool first_number_ends_in_comma(std::string_view text) {
  while (!text.empty()) {
    const std::string_view line = trim(take_line(text));
    if (line.empty() || starts_comment(line)) continue;
    const std::string_view word = words_of(line, 1).front();
    if (word.find(',') != word.npos) return word.ends_with(',') || !spelling_of(word).with_point;
    if (word.size() < line.size()) return false;
    const std::string_view next = trim(take_line(text));  // a count alone on its line says nothing
    return std::count(next.begin(), next.end(), ',') > 1 &&
           (next.find(' ') == next.npos || next.find(", ") != next.npos);
  }
  return false;
}

}  // namespace

bool starts_comment(std::string_view text) {
  return text.starts_with('#') || text.starts_with('%') || text.starts_with("//") ||
         text.starts_with("+++");
}

Numbers::Numbers(Source& source, std::string_view text, char decimal_mark)
    : source_(&source), text_(text), commas_separate_(first_number_ends_in_comma(text)) {
  digits_.reserve(text.size() / short_number_bytes);
  places_.reserve(text.size() / short_number_bytes);
  DecimalMark mark(source, decimal_mark);
  if (commas_separate_ || text.find(',') == text.npos) mark.presume_point();
  bool point_settled = decimal_mark == '.';
  std::vector<std::pair<std::size_t, std::string_view>> ambiguous;
  const auto take_spelled = [&](std::string_view word) {
    const Spelling spelling = spelling_of(word);
    if (!spelling.is_number() || !spelling.unit.empty()) refuse_number(source, word.data(), word);
    if (spelling.is_ambiguous()) {
      ambiguous.emplace_back(size() - 1, word);
      return;
    }
    set(size() - 1, mark.value_of(spelling, word, word.data()));
    point_settled = point_settled || !spelling.with_comma;
  };
  const auto take = [&](Token token) __attribute__((always_inline)) {
    if (size() == most_numbers) [[unlikely]]
      refuse_count(source, token.text.data());
    const bool ready = token.simple && (token.places == 0 || point_settled);
    for (; ready && token.places > 0 && token.digits % 10 == 0; --token.places) token.digits /= 10;
    digits_.push_back(token.digits);
    places_.push_back(token.places);
    if (!ready) [[unlikely]]
      take_spelled(token.text);
  };
  std::size_t line_start = 0;
  scan_tokens(text, commas_separate_, take, [&] {
    const std::size_t width = size() - std::exchange(line_start, size());
    if (width == 0) return;
    if (runs_.empty() || runs_.back().width != width) runs_.push_back({width, 0});
    ++runs_.back().lines;
  });
  for (const auto& [index, word] : ambiguous) {
    set(index, mark.value_of(spelling_of(word), word, word.data()));
  }
}

void Numbers::set(std::size_t index, Decimal number) {
  const bool narrow = number.digits == static_cast<std::int64_t>(number.digits);
  digits_[index] = narrow ? static_cast<std::int64_t>(number.digits) : std::ssize(wide_);
  places_[index] = narrow ? number.places : in_wide;
  if (!narrow) wide_.push_back(number);
}

template <class IndexOf>
DecimalVector Numbers::collect(std::size_t count, IndexOf index_of) const {
  std::uint8_t places = 0;
  for (std::size_t i = 0; i < count; ++i) places = std::max(places, places_[index_of(i)]);
  if (places <= narrow_digits) {  // all at once, unless one leaves 64 bits
    std::array<std::int64_t, narrow_digits + 1> factors{};
    for (int own = 0; own <= places; ++own)
      factors[own] = static_cast<std::int64_t>(power_of_ten(places - own));
    std::vector<std::int64_t> scaled(count);
    bool overflow = false;
    for (std::size_t i = 0; i < count; ++i) {
      const std::size_t index = index_of(i);
      overflow |= __builtin_mul_overflow(digits_[index], factors[places_[index]], &scaled[i]);
    }
    if (!overflow) return DecimalVector(std::move(scaled), places);
  }
  DecimalVector numbers;
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t index = index_of(i);
    if (!numbers.push_back((*this)[index]))
      refuse_digits(*source_, place_of(index), (*this)[index]);
  }
  return numbers;
}

DecimalVector Numbers::slice(std::size_t first, std::size_t count, std::size_t step) const {
  return collect(count, [=](std::size_t i) { return first + i * step; });
}

DecimalVector Numbers::gather(std::span<const std::size_t> indices, std::size_t offset) const {
  return collect(indices.size(), [=](std::size_t i) { return indices[i] + offset; });
}

const char* Numbers::place_of(std::size_t index) const {
  const char* place = text_.data();
  std::size_t seen = 0;
  const auto take = [&](const Token& token) {
    if (seen++ <= index) place = token.text.data();
  };
  scan_tokens(text_, commas_separate_, take, [] {});
  return place;
}

std::size_t Numbers::line_width(std::size_t line) const {
  for (const Run& run : runs_) {
    if (line < run.lines) return run.width;
    line -= run.lines;
  }
  return 0;
}

bool Numbers::lines_have_width(std::size_t first_line, std::size_t count, std::size_t width) const {
  for (const Run& run : runs_) {
    if (first_line < run.lines)
      return count == 0 || (run.width == width && first_line + count <= run.lines);
    first_line -= run.lines;
  }
  return count == 0;
}

bool Numbers::starts_line(std::size_t index) const {
  for (const Run& run : runs_) {
    if (index < run.width * run.lines) return index % run.width == 0;
    index -= run.width * run.lines;
  }
  return true;
}

std::size_t Numbers::lines_of_width_from(std::size_t index, std::size_t width) const {
  for (const Run& run : runs_) {
    if (index < run.width * run.lines)
      return run.width == width && index % width == 0 ? run.lines - index / width : 0;
    index -= run.width * run.lines;
  }
  return 0;
}

bool Numbers::is_shapeless() const {
  return runs_.size() == 1 && (runs_[0].width == 1 || runs_[0].lines == 1);
}

}  // namespace satchel::formats
