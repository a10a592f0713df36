// How much can be shipped, and in the user's words why not more.
#pragma once

#include <string>

#include "files/statement/layout.hpp"

namespace flowfront::io {

/// An unlimited supply or demand counts as more than any finite total.
struct Totals {
  Wide supply = 0;
  Wide demand = 0;
};
Totals totals_of(const Network& network);
/// Whether an arc or a node must carry something.
bool has_lower_bounds(const Statement& statement);

/// In lots, with supplies and demands as upper limits. Needs a layout without pools. Throws `Error` if
/// the lower bounds allow no amount, or if there is no greatest.
Wide most_shipped(const Statement& statement, const Layout& layout, const Stop& stop);

/// Why the supplies do not balance, and what to do about it. Empty if they do, or need not.
std::string imbalance(const Statement& statement);
/// Why the answer will be to ship nothing, if the supplies and the demands alone show that. Otherwise empty.
std::string why_nothing_is_shipped(const Statement& statement);
/// Names a cut that the layout's supplies cannot cross. Empty if there is none.
std::string bottleneck(const Statement& statement, const Layout& layout, const Stop& stop);
/// The end of a message about a cut: the options that would help, if any would.
std::string bottleneck_advice(const Statement& statement);

}  // namespace flowfront::io
