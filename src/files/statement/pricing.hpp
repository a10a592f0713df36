// Gives a layout its costs: per lot, with those of nodes on the arcs beside them, and rounded if they must
// be.
#pragma once

#include "files/statement/layout.hpp"

namespace flowfront::io {

/// Whether the solver takes these costs as they are, or no rounding could change that.
bool costs_fit(const Network& network);

/// Without `fit`, costs are rounded only until each of them fits 64 bits. With it, until their totals fit
/// the solver: first to 15 significant digits, then to the most decimals that fit.
Network priced(const Statement& statement, const Layout& layout, bool fit, const Stop& stop);

}  // namespace flowfront::io
