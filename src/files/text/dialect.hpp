#pragma once

#include <optional>
#include <tuple>

#include "files/text/decimal.hpp"

namespace flowfront::io {

/// How the user writes tables. Numbers in options are read in the same way, and `table` writes in it.
struct Dialect {
  char separator = ',';
  /// Which decimal marks the numbers show, or --decimal-mark gives.
  bool has_point = false;
  bool has_comma = false;
  bool is_stated = false;  ///< by --decimal-mark
  /// A spreadsheet takes UTF-8 for what it is only behind a byte-order mark.
  bool needs_byte_order_mark = false;

  void note_mark(std::optional<char> mark) {
    has_point = has_point || mark == '.';
    has_comma = has_comma || mark == ',';
  }

  [[nodiscard]] Notation notation() const {
    if (has_point != has_comma) return notation_with(has_point ? '.' : ',');
    // Semicolons are the habit of places that put points between thousands.
    return has_comma || separator == ';' ? Notation{.point = Notation::Meaning::unclear} : Notation();
  }

  [[nodiscard]] bool writes_comma() const {
    return separator == ';' ? has_comma || !has_point : has_comma && !has_point;
  }
};

}  // namespace flowfront::io
