// How the numbers in options are read. The `parse_` functions throw `NumberFault`.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "files/text/dialect.hpp"
#include "files/text/text.hpp"
#include "model/messages.hpp"

namespace flowfront::io {

/// Where a user would have seen such a number. Results have decimal points, whatever the tables have.
enum class SeenIn : std::uint8_t { tables, results };

/// Warns if only the tables make thousands of a text such as 1.250.
Notation notation_for(std::string_view option, std::string_view text, SeenIn place, const Dialect& dialect,
                      const std::function<void(std::string_view)>& log);

/// Calls `parse`, and turns its `NumberFault` into an `Error` that names the option.
template <class Parse>
auto value_of_option(std::string_view option, std::string_view text, Parse parse) {
  try {
    return parse();
  } catch (const NumberFault& fault) {
    refuse_input("{}: {} {}", option, in_quotes(text), fault.what());
  }
}

/// A number to compare with totals that have these decimals. Past them, it loses a double's noise.
Decimal parse_total(std::string_view text, Notation notation, int decimals);
/// A number that is not negative.
Decimal parse_size(std::string_view text, Notation notation = {});
double nearest_double(Decimal value);
/// Such a number of any size that a double holds. `tidy` may change one that fits a `Decimal`.
double parse_double(std::string_view text, Notation notation, const std::function<Decimal(Decimal)>& tidy);

}  // namespace flowfront::io
