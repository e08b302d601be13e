// The numbers of a plain text, in order, and the shape of the lines that they stand on.
// Blanks and semicolons separate them, and so do commas if the first number ends in one.
// Comments run from #, % or // to the end of the line.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "formats/text/source.hpp"
#include "model/decimal.hpp"

namespace satchel::formats {

bool starts_comment(std::string_view text);

class Numbers {
 public:
  // `text` is part of the source's. `decimal_mark` is the user's, or 0.
  Numbers(Source& source, std::string_view text, char decimal_mark);

  std::size_t size() const { return digits_.size(); }
  Decimal operator[](std::size_t index) const {
    if (places_[index] == in_wide) return wide_[digits_[index]];
    return {digits_[index], places_[index]};
  }
  DecimalVector slice(std::size_t first, std::size_t count, std::size_t step) const;
  DecimalVector gather(std::span<const std::size_t> indices, std::size_t offset) const;

  // Where a number stands (past the end: the last). It reads the text again: for errors only.
  const char* place_of(std::size_t index) const;

  // Lines without numbers are not counted. A line past the last has width 0.
  std::size_t line_width(std::size_t line) const;
  bool lines_have_width(std::size_t first_line, std::size_t count, std::size_t width) const;
  bool starts_line(std::size_t index) const;
  // The lines of that width that follow one another from this number on, if it starts a line.
  std::size_t lines_of_width_from(std::size_t index, std::size_t width) const;
  bool is_shapeless() const;  // all on one line, or one on each

 private:
  struct Run {
    std::size_t width;
    std::size_t lines;
  };
  static constexpr std::uint8_t in_wide = 255;  // then digits_ holds an index into wide_

  void set(std::size_t index, Decimal number);
  template <class IndexOf>
  DecimalVector collect(std::size_t count, IndexOf index_of) const;

  const Source* source_;
  std::string_view text_;
  bool commas_separate_;
  std::vector<std::int64_t> digits_;
  std::vector<std::uint8_t> places_;
  std::vector<Decimal> wide_;
  std::vector<Run> runs_;
};

}  // namespace satchel::formats
