// One form for each problem, so that its units, tolls and spelling do not change the work.
//
// Every step keeps the efficient flows, or one for each nondominated point, and takes about linear time. Arcs
// keep their numbers: one that is not needed loses its room and its costs.
#pragma once

#include "model/sparse_flow.hpp"

namespace flowfront {

/// An objective as it was given, in terms of the normal form: `offset + unit * cost[source]`.
struct Scale {
  int source = 0;
  Int unit = 1;  ///< 0 for an objective that is constant
  Wide offset = 0;

  [[nodiscard]] Wide given(Wide cost) const { return offset + unit * cost; }
  /// The greatest cost that is given as at most `value`, or as at least that if the unit is negative.
  [[nodiscard]] Wide normal(Wide value) const {
    return floor_div<Wide>(unit > 0 ? value - offset : offset - value, magnitude(unit));
  }
};

/// An arc that has handed its room to an earlier one with the same ends and costs.
struct Twin {
  int first = 0;
  int arc = 0;
  Int room_before = 0;  ///< it carries what `first` has beyond this
};

/// What the costs of all cycles have in common.
struct Lattice {
  /// Per objective, their greatest common divisor.
  Point units;
  /// Per objective, the first one of which it is a positive multiple on every cycle.
  std::vector<int> originals;

  [[nodiscard]] bool is_plain() const {
    return std::ranges::count(units, 1) == count_of(units) && originals == indices_below(count_of(units));
  }
};

// In these functions, the arcs from `real_arcs` on are the hub's, as in `Problem`.

/// Closes the arcs that cost more than any path of the others, in every objective, if the others can carry
/// the supplies. A cycle then leads from any flow that uses one to a flow that dominates it.
void close_penalty_arcs(Circulation& graph, int real_arcs);

/// Returns them in rising order of `first`, and then of `room_before`.
std::vector<Twin> merge_twin_arcs(Circulation& graph, int real_arcs);

Lattice lattice_of(const Circulation& graph, int real_arcs);

/// Rewrites each objective in its unit. Node potentials below the unit make every cost a multiple of it, so
/// costs keep their signs and do not grow. Returns, per objective, what a feasible flow cost beyond the unit
/// times the new total of its original.
std::vector<Wide> divide_by_units(Circulation& graph, int real_arcs, const Lattice& lattice);

}  // namespace flowfront
