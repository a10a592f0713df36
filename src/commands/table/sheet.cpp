#include "commands/table/sheet.hpp"

#include <algorithm>

#include "files/text/text.hpp"

namespace flowfront::io {
namespace {

/// A negative number needs no guard against formulas, and with one it would be text.
bool is_bare_number(std::string_view cell) {
  if (cell.starts_with('-')) cell.remove_prefix(1);
  const std::size_t exponent = std::min(cell.find_first_of("eE"), cell.size());
  const std::size_t digits = std::min(cell.find_first_not_of("+-", exponent + 1), cell.size());
  return exponent > 0 && cell.find_first_not_of("0123456789.,") >= exponent &&
         cell.find_first_not_of("0123456789", digits) == cell.npos;
}

}  // namespace

void Sheet::write_csv(const Write& write) const {
  const char separator = dialect.separator;
  const auto write_row = [&](const Cells& cells, std::size_t first_computed) {
    std::string line;
    for (std::size_t column = 0; column < cells.size(); ++column) {
      std::string cell = cells[column];
      if (column >= first_computed && dialect.writes_comma()) std::ranges::replace(cell, '.', ',');
      if (column > 0) line += separator;
      if (!is_bare_number(cell)) {
        line += csv_cell(cell);
      } else {
        line += cell.find(separator) == cell.npos ? cell : '"' + cell + '"';
      }
    }
    write(line + '\n');
  };
  if (dialect.needs_byte_order_mark) write("\uFEFF");
  write_row(header, header.size());
  for (const Cells& row : rows) write_row(row, given_columns);
}

std::optional<std::string> plain_number(std::string_view cell, Notation notation) {
  if (is_infinity(cell)) return "inf";
  if (is_infinity(cell, true)) return "-inf";
  if (!is_bare_number(cell) || (cell.size() > 1 && cell[0] == '0' && plain_digits(cell))) return std::nullopt;
  try {
    const Decimal value = parse_real(cell, notation).value;
    return decimal_text(value.units, value.decimals);
  } catch (const NumberFault&) {
    return std::nullopt;
  }
}

}  // namespace flowfront::io
