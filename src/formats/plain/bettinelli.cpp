// Knapsacks with conflicts as Bettinelli's files state them: AMPL data with the parameters n and c,
// a table of p and w over the set V, and the set E of pairs.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/builder.hpp"
#include "formats/escape.hpp"
#include "formats/limits.hpp"
#include "formats/readers.hpp"
#include "formats/text/spelling.hpp"
#include "formats/text/strings.hpp"
#include "model/relatives.hpp"

namespace satchel::formats {
namespace {

constexpr const char* ampl_statements =
    "'param n := N;', 'param c := C;', 'param : V : p w := ... ;' and 'set E := ... ;'";

// A word, a number, ":=" or one of the marks below. Empty at the end. Comments start with #.
std::string_view take_ampl_token(std::string_view& text) {
  const auto is_mark = [](char c) {
    return c == ';' || c == ':' || c == '(' || c == ')' || c == ',';
  };
  while (!text.empty() && (text[0] == '#' || leading_blank(text) > 0)) {
    text.remove_prefix(text[0] == '#' ? std::min(text.find('\n'), text.size())
                                      : leading_blank(text));
  }
  std::size_t size = 0;
  while (size < text.size() && !is_mark(text[size]) && text[size] != '#' &&
         leading_blank(text.substr(size)) == 0) {
    ++size;
  }
  if (size == 0 && !text.empty()) size = text.starts_with(":=") ? 2 : 1;
  const std::string_view token = text.substr(0, size);
  text.remove_prefix(size);
  return token;
}

class ConflictData {
 public:
  explicit ConflictData(const Source& source) : source_(&source), rest_(source.text()) {}

  Instance read() && {
    for (advance(); !token_.empty();) read_statement();
    require_stated(count_.data(), "param n");
    require_stated(capacity_.data(), "param c");
    require_stated(table_at_, "table of p and w");
    require_stated(pairs_at_, "set E");
    const Decimal count = number_of(count_);
    if (count.places > 0 || count.digits != profits_.size()) {
      source_->fail(count_.data(),
                    fmt::format("n is {}, but the table has {}", to_text(count),
                                counted(profits_.size(), "item")),
                    "correct n, or complete the table");
    }
    const Decimal capacity = number_of(capacity_);
    if (!weights_.set_capacity(capacity)) refuse_digits(*source_, capacity_.data(), capacity);
    std::vector<ItemPair> conflicts = checked_pairs();
    return conflict_instance(std::move(profits_), std::move(weights_), std::move(conflicts),
                             first_id_);
  }

 private:
  std::string_view advance() { return std::exchange(token_, take_ampl_token(rest_)); }
  Decimal number_of(std::string_view word) const {
    return strict_number(*source_, word.data(), word);
  }

  [[noreturn]] void refuse_token() const {
    source_->fail(token_.data(),
                  token_.empty() ? "the file ends inside a statement"
                                 : fmt::format("{} was not expected", excerpt(token_)),
                  fmt::format("the bettinelli layout has just {}", ampl_statements));
  }

  bool accept(std::string_view word) {
    if (token_ != word) return false;
    advance();
    return true;
  }

  void expect(std::string_view word) {
    if (!accept(word)) refuse_token();
  }

  std::string_view take_value() {
    if (token_.empty() || token_ == ";") refuse_token();
    return advance();
  }

  void require_stated(const char* at, const char* what) const {
    if (at != nullptr) return;
    source_->fail(source_->end(), fmt::format("the file has no {}", what),
                  fmt::format("check that it is complete, with {}", ampl_statements));
  }

  void require_first(const char* earlier, const char* what) const {
    if (earlier == nullptr) return;
    source_->fail(token_.data(),
                  fmt::format("{} was already given on line {}", what, source_->line_of(earlier)),
                  "keep one of them, and give each problem a file of its own");
  }

  void read_statement() {
    if (accept(";") || accept("data") || accept("end")) return;
    if (accept("set")) return read_pairs();
    expect("param");
    if (accept(":")) return read_table();
    if (token_ != "n" && token_ != "c") refuse_token();
    std::string_view& value = token_ == "n" ? count_ : capacity_;
    require_first(value.data(), token_ == "n" ? "n" : "c");
    advance();
    expect(":=");
    value = take_value();  // the published files have no semicolon after c
  }

  void read_table() {
    require_first(table_at_, "the table");
    table_at_ = token_.data();
    if (accept("V")) expect(":");
    const bool is_weight_first = accept("w");
    expect("p");
    if (!is_weight_first) expect("w");
    expect(":=");
    while (!accept(";")) {
      require_sparse_size(*source_, token_.data(), profits_.size() + 1, 0, 0);
      take_id();
      take_cell(is_weight_first ? weights_.weights : profits_);
      take_cell(is_weight_first ? profits_ : weights_.weights);
    }
  }

  void take_id() {
    const std::string_view word = take_value();
    const Decimal id = number_of(word);
    if (profits_.size() == 0) first_id_ = id.digits == 1 ? 1 : 0;
    if (id.places == 0 && id.digits == profits_.size() + first_id_) return;
    source_->fail(
        word.data(),
        fmt::format("the id {} stands where {} should", excerpt(word), profits_.size() + first_id_),
        "give each item an id, a profit and a weight, with the ids in order from 0 or 1");
  }

  void take_cell(DecimalVector& column) {
    const std::string_view word = take_value();
    const Decimal number = number_of(word);
    if (!column.push_back(number)) refuse_digits(*source_, word.data(), number);
  }

  // Pairs may be bare, or written as (3, 7).
  void read_pairs() {
    require_first(pairs_at_, "E");
    pairs_at_ = token_.data();
    expect("E");
    expect(":=");
    while (!accept(";")) {
      require_sparse_size(*source_, token_.data(), 0, pairs_.size() + 2, 0);
      const bool has_brackets = accept("(");
      const std::string_view first = take_value();
      accept(",");
      if (token_ == ";") {
        source_->fail(first.data(), "the last pair has only one item",
                      "give two items for each conflict");
      }
      pairs_.emplace_back(first, take_value());
      if (has_brackets) expect(")");
      accept(",");
    }
  }

  int item_of(std::string_view word) const {
    const Decimal id = number_of(word);
    const Wide item = id.digits - first_id_;
    if (id.places == 0 && item >= 0 && item < profits_.size()) return static_cast<int>(item);
    source_->fail(word.data(),
                  fmt::format("a conflict names item {}, which is not in the table", to_text(id)),
                  fmt::format("use the table's ids, which count from {}", first_id_));
  }

  std::vector<ItemPair> checked_pairs() const {
    std::vector<ItemPair> conflicts;
    conflicts.reserve(pairs_.size());
    for (const auto& [first, second] : pairs_) {
      const int item = item_of(first);
      if (conflicts.emplace_back(item, item_of(second)).second != item) continue;
      source_->fail(second.data(),
                    fmt::format("item {} is in conflict with itself", item + first_id_),
                    "name two different items, or remove the pair");
    }
    return conflicts;
  }

  const Source* source_;
  std::string_view rest_;
  std::string_view token_;  // the next, not yet taken

  // Each is null until its statement is read.
  std::string_view count_;
  std::string_view capacity_;
  const char* table_at_ = nullptr;
  const char* pairs_at_ = nullptr;

  int first_id_ = 0;
  DecimalVector profits_;
  Row weights_;
  std::vector<std::pair<std::string_view, std::string_view>> pairs_;
};

}  // namespace

// One line that starts so could be the title of bare numbers, so a second statement must follow.
bool looks_like_bettinelli(std::string_view text) {
  text = text.substr(0, sniffed_bytes);
  if (!is_one_of(take_ampl_token(text), {"param", "set", "data"})) return false;
  const std::size_t first = text.find(":=");
  return first != text.npos && text.find("param", first) != text.npos &&
         text.find(":=", first + 1) != text.npos;
}

Parsed read_bettinelli(Source& source, const ReadOptions& /*options*/) {
  Parsed parsed{"bettinelli",
                "AMPL data: n, the capacity c, p and w for each item, the conflicts E"};
  parsed.instances.push_back(ConflictData(source).read());
  parsed.capacity_rows = 1;
  return parsed;
}

}  // namespace satchel::formats
