#pragma once

#include <string_view>

#include "files/text/decimal.hpp"
#include "flowfront/statement.hpp"

namespace flowfront::io {

/// Reads amounts as numbers of lots. Its functions throw `NumberFault`.
class Lots {
 public:
  struct Count {
    Int lots = 0;
    bool exact = true;
  };

  /// Takes what --lot gave, or nothing for single units. Throws `Error`.
  Lots(std::string_view size, Notation notation);

  bool operator==(const Lots& other) const {
    return lot_.units == other.lot_.units && lot_.decimals == other.lot_.decimals;
  }
  [[nodiscard]] Lot lot() const { return lot_; }
  /// The number `times` as much, rounded down. Infinity, and any number past 64 bits, is `unlimited`.
  [[nodiscard]] Count at_most(std::string_view text, Notation notation, Int times = 1) const;
  /// Rounds up.
  [[nodiscard]] Count at_least(std::string_view text, Notation notation) const;
  [[nodiscard]] Int exactly(std::string_view text, Notation notation) const;
  /// Throws unless the count is exact.
  [[nodiscard]] Int require_exact(Count count) const;

 private:
  [[nodiscard]] Count below(std::string_view text, Notation notation, Int times = 1) const;

  Lot lot_;
};

}  // namespace flowfront::io
