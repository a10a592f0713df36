// A network for other programs. Each of these formats minimises, so a maximised objective is written
// negated, under the name "minus NAME".
#pragma once

#include <string_view>

#include "files/text/output.hpp"
#include "flowfront/network.hpp"

namespace flowfront::io {

/// Starts the comment that ends with the capacity which stands for no limit.
inline constexpr std::string_view stand_in_comment = "c unlimited arcs have the capacity ";

/// Names go into comments, which are not read back. Other programs know no unlimited arc, so it gets a
/// capacity that leaves every point as it is.
void write_dimacs(const Write& write, const Network& network, std::string_view title = {});
void write_arc_table(const Write& write, const Network& network);
void write_supply_table(const Write& write, const Network& network);
/// Bensolve's format: the linear relaxation, whose vertices are the extreme points.
void write_vlp(const Write& write, const Network& network);
/// The LP format with several objectives that CPLEX and Gurobi read.
void write_lp(const Write& write, const Network& network);

}  // namespace flowfront::io
