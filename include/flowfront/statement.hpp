// Problems as people state them: with links for both ways, limits and costs on nodes, surplus and lots.
// The `Reduction` of reduction.hpp solves them.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "flowfront/io.hpp"

namespace flowfront {

/// Lets an arc be used from head to tail instead, which a flow shows as a negative amount.
struct WayBack {
  int arc = 0;
  Int capacity = unlimited;
  std::vector<Int> costs{};  ///< one per objective; empty for those of the arc
};

/// Limits or prices what passes through a node. That includes what starts or ends there.
struct Passage {
  int node = 0;
  Int capacity = unlimited;
  std::vector<Int> costs{};  ///< one per objective; empty for none
  Int lower = 0;             ///< the least that must pass
};

/// The amount units * 10^-decimals.
struct Lot {
  Int units = 1;
  int decimals = 0;
};

/// What is shipped today. It need not be feasible, nor in whole lots.
struct Baseline {
  Flow amounts{};  ///< multiples of 10^-decimals, and negative on a way back
  int decimals = 0;
};

struct Statement {
  /// Supplies, bounds and all capacities count lots. Costs are per unit, not per lot.
  Network network;
  std::vector<WayBack> ways_back{};
  std::vector<Passage> passages{};
  /// Supplies are upper limits, and may be `unlimited`. With both flags, as much as can be is shipped.
  bool allow_surplus = false;
  /// Demands are upper limits, and may be `-unlimited`.
  bool allow_shortage = false;
  Lot lot{};
  /// For messages: where an arc was stated, such as a file and a line.
  std::function<std::string(int arc)> locate{};
  /// Supplies and demands are upper limits, and only as much is shipped as pays, whatever the flags say.
  bool any_amount = false;
  /// For messages: a likely cause if the supplies do not balance, in place of the advice to allow that.
  std::string cause_of_imbalance{};
  /// Their numbers are per unit, like the costs. Of the questions, only `solve` takes them.
  std::vector<Limit> limits{};
  /// It changes no answer. `solve` logs its totals, and warns of what it breaks.
  std::optional<Baseline> baseline{};
};

/// Several files give one objective each: matrices, or DIMACS `p sp` files with the same arcs.
Statement read_statement(std::span<const std::filesystem::path> files, const ReadOptions& options = {});
Statement read_statement(const std::filesystem::path& file, const ReadOptions& options = {});

}  // namespace flowfront
