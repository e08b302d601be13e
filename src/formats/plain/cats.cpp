// Auctions in the layout of CATS: the lines `goods G`, `bids B` and `dummy D`, then a line
// `id price good good ... #` for each bid. Goods count from 0, and the dummy goods follow the
// others.
#include <fmt/format.h>

#include <limits>
#include <optional>
#include <unordered_map>
#include <utility>

#include "formats/builder.hpp"
#include "formats/escape.hpp"
#include "formats/limits.hpp"
#include "formats/plain/numbers.hpp"
#include "formats/readers.hpp"
#include "formats/text/spelling.hpp"
#include "formats/text/strings.hpp"
#include "model/relatives.hpp"

namespace satchel::formats {
namespace {

constexpr const char* bid_form = "write each bid on one line, as 'id price good good ... #'";

// The next line that is neither blank nor a comment, trimmed. Empty at the end.
std::string_view take_cats_line(std::string_view& text) {
  while (!text.empty()) {
    const std::string_view line = trim(take_line(text));
    if (!line.empty() && !starts_comment(line)) return line;
  }
  return {};
}

// The first word of a line of the header, in lower case. Empty for any other line.
std::string cats_key(std::string_view line) {
  std::string key = lower_case(take_word(line));
  return is_one_of(key, {"goods", "bids", "dummy"}) ? key : "";
}

class AuctionLines {
 public:
  explicit AuctionLines(const Source& source) : source_(&source) {}

  Instance read() && {
    std::string_view text = source_->text();
    std::string_view line = take_cats_line(text);
    for (; !cats_key(line).empty(); line = take_cats_line(text)) read_size(line);
    const char* const at = line.empty() ? source_->end() : line.data();
    if (!goods_ || !bids_) {
      source_->fail(at, fmt::format("the number of {} is not given", goods_ ? "bids" : "goods"),
                    "start with the lines 'goods G', 'bids B' and 'dummy D'");
    }
    const int promised = *bids_;
    const int real_goods = *goods_;
    all_goods_ = real_goods + dummies_.value_or(0);
    require_sparse_size(*source_, at, promised, all_goods_, 0);
    for (; !line.empty() && std::ssize(names_) < promised; line = take_cats_line(text))
      read_bid(line);
    if (!line.empty() || std::ssize(names_) < promised) {
      source_->fail(line.empty() ? source_->end() : line.data(),
                    fmt::format("the file {} the {} that it promises",
                                line.empty() ? fmt::format("ends after {} of", names_.size())
                                             : "goes on after",
                                counted(promised, "bid")),
                    "check that it is complete, and correct the line 'bids'");
    }
    Instance instance = auction_instance(std::move(prices_), std::move(entries_), real_goods);
    instance.item_names = std::move(names_);
    return instance;
  }

 private:
  int whole_number(std::string_view word, const char* what, std::int64_t most) const {
    const auto number = parse_decimal(word);
    if (number && number->places == 0 && number->digits >= 0 && number->digits <= most)
      return static_cast<int>(number->digits);
    source_->fail(word.data(), fmt::format("{} cannot be {}", excerpt(word), what),
                  most < 0 ? "correct the line 'goods'"
                           : fmt::format("give a whole number from 0 to {}", most));
  }

  void read_size(std::string_view line) {
    const char* const at = line.data();
    const std::string key = cats_key(line);
    std::optional<int>& size = key == "goods" ? goods_ : key == "bids" ? bids_ : dummies_;
    if (size) source_->fail(at, fmt::format("'{}' is given twice", key), "keep one of the lines");
    take_word(line);
    size = whole_number(take_word(line), "a count", key == "bids" ? max_items : max_sparse_rows);
    require_only_comment(line, "write one count on each line of the header");
  }

  void require_only_comment(std::string_view rest, const char* remedy) const {
    rest = trim(rest);
    if (rest.empty() || starts_comment(rest)) return;
    source_->fail(rest.data(), fmt::format("{} was not expected", excerpt(rest)), remedy);
  }

  void read_bid(std::string_view line) {
    const char* const at = line.data();
    const std::size_t end = line.find('#');
    if (end == line.npos) {
      source_->fail(at, "the bid does not end in '#'",
                    fmt::format("check that the file is complete, and {}", bid_form));
    }
    require_only_comment(line.substr(end + 1), bid_form);
    line = trim(line.substr(0, end));
    const std::string_view id = take_word(line);
    const std::string_view price = take_word(line);
    if (line.empty()) source_->fail(at, "the bid names no good", bid_form);
    const int bid = static_cast<int>(names_.size());
    add_name(id);
    const Decimal number = strict_number(*source_, price.data(), price);
    if (!prices_.push_back(number)) refuse_digits(*source_, at, number);
    while (!line.empty()) {
      require_sparse_size(*source_, at, 0, 0, entries_.size() + 1);
      entries_.push_back({whole_number(take_word(line), "one of the goods", all_goods_ - 1), bid});
    }
  }

  void add_name(std::string_view word) {
    const int id = whole_number(word, "a bid's id", std::numeric_limits<int>::max());
    const auto [earlier, is_new] = places_of_ids_.emplace(id, word.data());
    if (!is_new) {
      source_->fail(word.data(),
                    fmt::format("the id {} is also that of the bid on line {}", id,
                                source_->line_of(earlier->second)),
                    "give each bid an id of its own, before its price");
    }
    names_.push_back(fmt::format("bid{}", id));
  }

  const Source* source_;
  std::optional<int> goods_;
  std::optional<int> bids_;
  std::optional<int> dummies_;
  int all_goods_ = 0;
  std::unordered_map<int, const char*> places_of_ids_;
  std::vector<std::string> names_;
  DecimalVector prices_;
  std::vector<BidOnGood> entries_;
};

}  // namespace

bool looks_like_cats(std::string_view text) {
  text = text.substr(0, sniffed_bytes);
  const auto states_size = [&] {
    const std::string_view line = take_cats_line(text);
    const auto words = words_of(line, 2);
    return !cats_key(line).empty() && words.size() > 1 && parse_decimal(words[1]);
  };
  const bool first_does = states_size();
  return first_does && states_size();
}

Parsed read_cats(Source& source, const ReadOptions& /*options*/) {
  Parsed parsed{"cats",
                "an auction: goods, bids, dummy, then an id, a price and goods for each bid"};
  parsed.instances.push_back(AuctionLines(source).read());
  return parsed;
}

}  // namespace satchel::formats
