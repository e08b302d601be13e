#include "formats/table/records.hpp"

#include "formats/limits.hpp"
#include "formats/text/strings.hpp"

namespace satchel::formats {
namespace {

constexpr std::size_t most_cells = 2 * max_rows;

// The index of the quote that closes the one at the start, or npos.
std::size_t closing_quote(std::string_view text) {
  std::size_t quote = text.find('"', 1);
  while (quote != text.npos && text.substr(quote).starts_with("\"\""))
    quote = text.find('"', quote + 2);
  return quote;
}

bool is_rule(std::string_view line) { return line.find_first_not_of("-=+|:,; \t") == line.npos; }

}  // namespace

std::string Cell::unescaped() const {
  std::string result;
  for (std::size_t i = 0; i < text.size(); i += quoted && text[i] == '"' ? 2 : 1) result += text[i];
  return result;
}

std::string_view Record::operator[](std::size_t column) const {
  if (column >= cells.size()) return line.substr(line.size());
  return cells[column].quoted ? trim(cells[column].text) : cells[column].text;
}

std::size_t Record::filled() const {
  std::size_t count = 0;
  for (std::size_t column = 0; column < cells.size(); ++column)
    count += (*this)[column].empty() ? 0 : 1;
  return count;
}

void Records::skip_padding() {
  while (rest_.starts_with(' ') || (rest_.starts_with('\t') && delimiter_ != '\t'))
    rest_.remove_prefix(1);
}

Cell Records::take_cell() {
  const auto ends_cell = [&](char c) {
    return c == delimiter_ || c == '\n' || (delimiter_ == ' ' && c == '\t');
  };
  skip_padding();
  if (const std::string_view start = rest_; start.starts_with('"')) {
    const std::size_t quote = closing_quote(start);
    if (quote != start.npos) {
      rest_.remove_prefix(quote + 1);
      if (delimiter_ != ' ') skip_padding();
      if (rest_.empty() || ends_cell(rest_[0])) return {start.substr(1, quote - 1), true};
    }
    rest_ = start;  // quotes around part of a cell are part of its text
    if (quote == start.npos || start.substr(0, quote).find('\n') != start.npos) {
      fault_at_ = start.data();
      fault_ = "a quote is never closed";
    }
  }
  const std::string_view text(rest_.begin(), std::ranges::find_if(rest_, ends_cell));
  rest_.remove_prefix(text.size());
  return {trim(text)};
}

bool Records::next(Record& record) {
  while (!rest_.empty() && fault_at_ == nullptr) {
    const char* const start = rest_.data();
    record.cells.clear();
    while (fault_at_ == nullptr) {
      record.cells.push_back(take_cell());
      if (record.cells.size() > most_cells) {
        fault_at_ = start;
        fault_ = "the line has more cells than the limit on rows allows";
      }
      if (delimiter_ == ' ') skip_padding();
      if (rest_.empty() || rest_[0] == '\n') break;
      if (delimiter_ != ' ') rest_.remove_prefix(1);
    }
    record.line = {start, rest_.data()};
    if (!rest_.empty()) rest_.remove_prefix(1);
    if (fault_at_ == nullptr && record.filled() > 0 && !is_rule(record.line)) return true;
  }
  return false;
}

}  // namespace satchel::formats
