// The tables that guide a walk over the flows of a kernel.
//
// Arcs with room both ways have no slack, and a walk would wander among them. So a forest of them is
// contracted: a dart between clusters stands for itself and its paths in the forest. The clusters are then
// taken as roots, one after another. Each root gets the moves of the cycles through it that avoid the earlier
// roots, priced by what they add to the shortest way back. That takes two bounded runs of Dijkstra's
// algorithm for each root, or one and a shared table of all distances.
#pragma once

#include <memory>

#include "model/memory_share.hpp"
#include "model/stop.hpp"
#include "solver/presolve/neighbourhood.hpp"

namespace flowfront {

struct WalkTables {
  /// A dart between clusters.
  struct Link {
    int dart = 0;
    int from = 0;
    int to = 0;
    int slack = 0;
    int first_load = 0;  ///< in `loads`; the next link's start ends the range
  };
  /// Moves come in lists of rising `extra`, each ended by one that nothing can afford.
  struct Move {
    int extra = 0;
    int link = 0;
    int next = none;  ///< the list of moves that may follow, or `none` back at the root
    int root = 0;
    int from = 0;  ///< these two are the link's
    int dart = 0;
    /// The dart of the only move that may follow, or else its own. Most dead ends show there.
    int next_dart = 0;
  };
  static constexpr int end_of_list = std::numeric_limits<int>::max();

  int clusters = 0;
  /// By falling slack, with one more that ends the last range of loads.
  std::vector<Link> links{};
  std::vector<int> loads{};  ///< darts of the forest
  std::vector<Int> costs{};  ///< per link, with its paths; sums wrap around until a flow is feasible
  /// A cycle without slack, if there is one. It has no moves: its multiples are listed as a progression.
  int line = none;
  std::vector<Move> moves{};
  int openings = 0;  ///< the list of moves that leave a root
  Int steps = 0;     ///< that it took to make
  Reservation memory{};

  [[nodiscard]] std::span<const int> loads_of(int link) const {
    return {loads.data() + links[link].first_load, loads.data() + links[link + 1].first_load};
  }
};

/// Adds its work to `steps`. Null if the kernel is too large to be worth a walk, or for the memory.
std::shared_ptr<const WalkTables> make_walk_tables(const NearKernel& near, Int& steps,
                                                   const MemoryShare* memory, const Stop& stop);

}  // namespace flowfront
