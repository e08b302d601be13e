// A small named table of numbers: how a role hands its record and its state to the result file.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace satchel {

// One number of a table. A column holds integers or reals, as its declaration says.
struct Cell {
  template <class Number>
  Cell(Number number)  // NOLINT: implicit, so that a row reads as a list of numbers
      : integer(static_cast<std::int64_t>(number)), real(static_cast<double>(number)) {}
  Cell(double number) : real(number) {}  // NOLINT
  Cell() = default;

  std::int64_t integer = 0;
  double real = 0;
};

struct Column {
  Column(const char* name = "")
      : name(name) {}  // NOLINT: implicit, so that a header is a list of names
  Column(std::string name, bool is_real) : name(std::move(name)), is_real(is_real) {}

  std::string name;
  bool is_real = false;

  void fields(auto& io) { io(name, is_real); }
};

struct Table {
  std::string path;  // under the run's group, such as "tabu/strategies"
  std::vector<Column> columns;
  std::vector<Cell> cells;  // row after row

  void add_row(std::initializer_list<Cell> row);
  std::size_t row_count() const { return columns.empty() ? 0 : cells.size() / columns.size(); }
  const Cell& at(std::size_t row, std::string_view column) const;  // throws if there is none

  void fields(auto& io) { io(path, columns, cells); }
};

const Table* find_table(const std::vector<Table>& tables, std::string_view path);  // or null

}  // namespace satchel
