#include "model/table.hpp"

#include <stdexcept>

namespace satchel {

void Table::add_row(std::initializer_list<Cell> row) {
  if (row.size() != columns.size()) throw std::logic_error("a row of the wrong width for " + path);
  cells.insert(cells.end(), row);
}

const Cell& Table::at(std::size_t row, std::string_view column) const {
  for (std::size_t index = 0; index < columns.size(); ++index) {
    if (columns[index].name == column) return cells.at(row * columns.size() + index);
  }
  throw std::out_of_range("the table " + path + " has no column " + std::string(column));
}

const Table* find_table(const std::vector<Table>& tables, std::string_view path) {
  for (const Table& table : tables) {
    if (table.path == path) return &table;
  }
  return nullptr;
}

}  // namespace satchel
