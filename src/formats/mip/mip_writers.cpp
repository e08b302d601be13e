// CPLEX's LP format and free MPS. Every bound is written out, since readers' defaults differ.
#include <fmt/format.h>

#include "formats/escape.hpp"
#include "formats/mip/names.hpp"
#include "formats/writers.hpp"

namespace satchel::formats {
namespace {

constexpr std::size_t lp_line_bytes = 80;  // a line is broken once it has passed this

bool is_zero_one(const Instance& instance, int item) {
  return instance.least_of(item) == 0 && instance.most_of(item) == 1;
}

bool is_range(const Row& row) {
  return row.has_minimum() && row.has_capacity() && row.minimum != row.capacity;
}

bool has_no_weight(const Row& row) {
  for (std::size_t entry = 0; entry < row.weights.size(); ++entry) {
    if (row.weights[entry] != 0) return false;
  }
  return true;
}

// Alone in its row, a range variable would read as a fixed item. One limit then says the same.
Row without_empty_range(Row row) {
  if (!is_range(row) || !has_no_weight(row)) return row;
  if (row.minimum > 0) {
    row.capacity = no_capacity;
  } else {
    row.minimum = no_minimum;
  }
  return row;
}

std::string row_number(const Row& row, Wide digits) {
  return to_text({digits, row.weights.places()});
}

std::string renaming_comments(const Instance& instance, const std::vector<std::string>& names,
                              char mark) {
  std::string text;
  for (std::size_t item = 0; item < instance.item_names.size(); ++item) {
    const std::string& name = instance.item_names[item];
    if (!name.empty() && name != names[item])
      text += fmt::format("{} {} is {}\n", mark, names[item], excerpt(name));
  }
  return text;
}

class LpSum {
 public:
  void add(const DecimalVector& numbers, std::size_t index, const std::string& name) {
    if (text_.size() - line_start_ > lp_line_bytes) line_start_ = (text_ += "\n ").size();
    text_ +=
        fmt::format(" {}{} {}", numbers[index] < 0 ? "" : "+", number_text(numbers, index), name);
  }
  const std::string& text() const { return text_; }

 private:
  std::string text_;
  std::size_t line_start_ = 0;
};

// The objective keeps its zeros, which gives the variables their order.
std::string lp_objective(const Instance& instance, const std::vector<std::string>& names) {
  LpSum sum;
  for (std::size_t item = 0; item < names.size(); ++item)
    sum.add(instance.profits, item, names[item]);
  if (instance.constant == 0) return sum.text();
  return fmt::format("{} {}{}", sum.text(), instance.constant < 0 ? "" : "+",
                     to_text({instance.constant, instance.profits.places()}));
}

// Not every reader takes a row without a term. A dense row always begins with the first item.
std::string lp_load(const Row& row, const std::vector<std::string>& names, bool stands_for_dense) {
  LpSum sum;
  if (row.weights.size() == 0 ? !names.empty() : stands_for_dense && row.item_at(0) != 0)
    sum.add(DecimalVector(Counts(1)), 0, names[0]);
  for (std::size_t entry = 0; entry < row.weights.size(); ++entry) {
    if (row.weights[entry] != 0 || entry == 0)
      sum.add(row.weights, entry, names[row.item_at(entry)]);
  }
  return sum.text();
}

std::string lp_limit(const Row& row) {
  if (!row.has_minimum()) return row.has_capacity() ? "<= " + capacity_text(row) : ">= -inf";
  return (row.has_capacity() ? "= " : ">= ") + row_number(row, row.minimum);
}

std::string lp_bounds(std::int64_t least, std::int64_t most, const std::string& name) {
  if (least == -unlimited && most == unlimited) return fmt::format(" {} free\n", name);
  if (most == unlimited) return fmt::format(" {} >= {}\n", name, least);
  return fmt::format(" {} <= {} <= {}\n", least == -unlimited ? "-inf" : std::to_string(least),
                     name, most);
}

std::string mps_line(std::string_view kind, std::string_view first, std::string_view second,
                     std::string_view third) {
  if (third.empty()) return fmt::format(" {:2} {:8}  {}\n", kind, first, second);
  return fmt::format(" {:2} {:8}  {:8}  {}\n", kind, first, second, third);
}

// RANGES holds a width, which can neither be negative nor pass the limit on digits.
bool needs_range_column(const Row& row) {
  const Wide width = is_range(row) ? row.capacity - row.minimum : 0;
  return width < 0 || width >= power_of_ten(max_digits);
}

char mps_row_type(const Row& row) {
  if (!row.has_capacity()) return row.has_minimum() ? 'G' : 'N';
  return row.minimum == row.capacity || needs_range_column(row) ? 'E' : 'L';
}

std::string mps_columns(const Instance& instance, const std::vector<std::string>& names,
                        const std::vector<std::string>& rows) {
  struct Place {
    int row;
    std::uint32_t entry;
  };
  std::vector<std::vector<Place>> columns(names.size());
  for (int index = 0; index < instance.row_count(); ++index) {
    const Row& row = instance.rows[index];
    for (std::uint32_t entry = 0; entry < row.weights.size(); ++entry) {
      if (row.weights[entry] != 0) columns[row.item_at(entry)].push_back({index, entry});
    }
  }
  std::string text = mps_line("", "MARKER", "'MARKER'", "               'INTORG'");
  for (std::size_t item = 0; item < names.size(); ++item) {
    text += mps_line("", names[item], "obj", number_text(instance.profits, item));
    for (const auto [row, entry] : columns[item])
      text += mps_line("", names[item], rows[row], number_text(instance.rows[row].weights, entry));
  }
  return text + mps_line("", "MARKER", "'MARKER'", "               'INTEND'");
}

std::string mps_bounds(std::int64_t least, std::int64_t most, const std::string& name) {
  if (least == -unlimited && most == unlimited) return mps_line("FR", "BND", name, "");
  const std::string upper = most == unlimited ? mps_line("PL", "BND", name, "")
                                              : mps_line("UP", "BND", name, std::to_string(most));
  if (least == -unlimited) return mps_line("MI", "BND", name, "") + upper;
  return least == 0 && most >= 0 ? upper
                                 : mps_line("LO", "BND", name, std::to_string(least)) + upper;
}

}  // namespace

// Few readers take two comparisons in a row, so a range is written as CPLEX writes it: the load
// equals a continuous variable, whose bounds are the limits.
std::string write_lp(const Instance& instance) {
  const std::vector<std::string> names = variable_names(instance);
  const std::vector<std::string> rows = constraint_names(instance);
  const std::string range_mark = range_prefix(names);
  std::string text = fmt::format("\\ {}\n{}{}\n obj:{}\nSubject To\n", model_name(instance),
                                 renaming_comments(instance, names, '\\'),
                                 instance.sense == Sense::max ? "Maximize" : "Minimize",
                                 lp_objective(instance, names));
  std::string bounds;
  for (int index = 0; index < instance.row_count(); ++index) {
    const Row row = without_empty_range(instance.rows[index]);
    const std::string range = range_mark + rows[index];
    text += fmt::format(" {}:{} {}\n", rows[index], lp_load(row, names, instance.omits_zeros),
                        is_range(row) ? "-1 " + range + " = 0" : lp_limit(row));
    if (!is_range(row)) continue;
    bounds +=
        fmt::format(" {} <= {} <= {}\n", row_number(row, row.minimum), range, capacity_text(row));
  }
  std::string binaries;
  std::string generals;
  for (int item = 0; item < instance.item_count(); ++item) {
    (is_zero_one(instance, item) ? binaries : generals) += fmt::format(" {}\n", names[item]);
    if (!is_zero_one(instance, item))
      bounds += lp_bounds(instance.least_of(item), instance.most_of(item), names[item]);
  }
  if (!bounds.empty()) text += "Bounds\n" + bounds;
  if (!generals.empty()) text += "Generals\n" + generals;
  if (!binaries.empty()) text += "Binaries\n" + binaries;
  return text + "End\n";
}

std::string write_mps(const Instance& instance) {
  const std::vector<std::string> names = variable_names(instance);
  const std::vector<std::string> rows = constraint_names(instance);
  const std::string range_mark = range_prefix(names);
  std::string text = renaming_comments(instance, names, '*');
  text += fmt::format("NAME          {}\nOBJSENSE\n    {}\nROWS\n N  obj\n", model_name(instance),
                      instance.sense == Sense::max ? "MAX" : "MIN");
  std::string columns = mps_columns(instance, names, rows);
  std::string sides;
  std::string ranges;
  std::string bounds;
  if (instance.constant != 0)
    sides = mps_line("", "RHS", "obj", to_text({-instance.constant, instance.profits.places()}));
  for (int index = 0; index < instance.row_count(); ++index) {
    const Row row = without_empty_range(instance.rows[index]);
    text += fmt::format(" {}  {}\n", mps_row_type(row), rows[index]);
    if (needs_range_column(row)) {
      const std::string range = range_mark + rows[index];
      columns += mps_line("", range, rows[index], "-1");
      bounds += mps_line("LO", "BND", range, row_number(row, row.minimum)) +
                mps_line("UP", "BND", range, capacity_text(row));
    } else if (row.has_capacity() || row.has_minimum()) {
      const Wide side = row.has_capacity() ? row.capacity : row.minimum;
      sides += mps_line("", "RHS", rows[index], row_number(row, side));
      if (is_range(row))
        ranges += mps_line("", "RNG", rows[index], row_number(row, row.capacity - row.minimum));
    }
  }
  for (int item = 0; item < instance.item_count(); ++item)
    bounds += mps_bounds(instance.least_of(item), instance.most_of(item), names[item]);
  if (!ranges.empty()) sides += "RANGES\n" + ranges;
  return fmt::format("{}COLUMNS\n{}RHS\n{}BOUNDS\n{}ENDATA\n", text, columns, sides, bounds);
}

}  // namespace satchel::formats
