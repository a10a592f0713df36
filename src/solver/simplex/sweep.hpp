// The parametric network simplex for two objectives (Gass and Saaty, 1955): one basis follows the optimum
// while the weight moves from the first objective to the second. All pivots at one weight make one face of
// the front.
//
// A leftward sweep is the same with the objectives swapped. The swap is hidden from its callers.
// `ratio_queue.hpp` gives the cost of a pivot.
#pragma once

#include <functional>

#include "model/problem.hpp"
#include "model/stop.hpp"
#include "solver/simplex/optimum.hpp"
#include "solver/simplex/ratio_queue.hpp"

namespace flowfront {

/// The weights at which windows and ranges of the sweep end. Faces lie at any weight between them.
class WeightGrid {
 public:
  explicit WeightGrid(const Problem& problem);

  /// Positions run from 0, all weight on the first objective, to `ticks()`.
  [[nodiscard]] Int ticks() const { return ticks_; }
  [[nodiscard]] CostPair weight(Int position) const {
    return {(ticks_ - position) * scale_.first, position * scale_.second};
  }
  /// The first position, from `first` on, at which the tradeoff pays.
  [[nodiscard]] Int position_after(CostPair tradeoff, Int first) const;
  /// The same weights, for swapped objectives and counted from the other end.
  [[nodiscard]] WeightGrid mirrored() const;
  /// About how much an arc's weighted cost changes per tick.
  [[nodiscard]] double typical_cost() const { return typical_cost_; }

 private:
  Int ticks_ = 1;
  CostPair scale_{1, 1};
  double typical_cost_ = 1;
};

/// The window sizes that the sweep has settled on. They affect its speed, never its answer.
struct SweepWindows {
  double width = 1.0 / 8;  ///< as a share of all weights
  double tolerance = 3;    ///< in typical costs per tick of the window

  /// A first guess. The more arcs carry flow, the closer the faces lie and the further potentials move.
  static SweepWindows suited_to(const Amounts& flow);
};

class Sweep {
 public:
  /// The arcs on which the optima at one weight differ, with their room at the optimum of least first cost.
  struct ReducedNetwork {
    Circulation graph;
    std::vector<int> arcs;  ///< their indices in the problem
  };
  /// Called at the end of each face. It may ask for `change` and `reduced_network`.
  using FaceVisitor = std::function<void(CostPair left, CostPair right)>;

  /// Runs from `position` to `end`, either way. The basis is always optimal just after the position.
  Sweep(const WeightGrid& grid, Basis basis, CostPair cost, Int position, Int end, SweepWindows windows);

  /// Goes through one window. Faces at its very right belong to it, and those at its very left do not.
  void advance(const FaceVisitor& visit, const Stop& stop);
  /// Makes the present optimum a face of its own, so that its other flows can be asked for.
  void visit_vertex(const FaceVisitor& visit);

  /// The new end lies between the position and the old one.
  void set_end(Int end) { end_ = oriented(end); }

  [[nodiscard]] Int position() const { return oriented(position_); }
  [[nodiscard]] Int ticks_left() const { return end_ - position_; }
  [[nodiscard]] SweepWindows windows() const { return windows_; }
  [[nodiscard]] const Amounts& flow() const { return basis_.flow(); }
  [[nodiscard]] StoredBasis store() const;
  /// Across the face, in the direction of the sweep.
  [[nodiscard]] SparseFlow change() const { return tidy(change_); }
  /// With `whole`, as in the paper: every tree arc too, not only those on a cycle.
  [[nodiscard]] ReducedNetwork reduced_network(bool whole);

 private:
  [[nodiscard]] Int oriented(Int position) const { return leftwards_ ? grid_.ticks() - position : position; }
  [[nodiscard]] CostPair oriented(CostPair cost) const { return leftwards_ ? cost.swapped() : cost; }
  [[nodiscard]] bool in_window(CostPair tradeoff) const;
  void visit_face(CostPair before, const FaceVisitor& visit) const;
  void pivot_at(CostPair tradeoff, const Stop& stop);
  void note_tie(int arc);
  [[nodiscard]] Int pass_work() const { return graph_.arcs() / 2 + Int{graph_.nodes}; }
  void adapt_windows();
  void renumber();
  void add_cycle_arcs(int arc, std::vector<int>& arcs, Int& steps);
  void add_once(int arc, std::vector<int>& arcs);

  bool leftwards_;
  WeightGrid grid_;
  Circulation graph_;  ///< nodes renumbered in preorder, so that subtrees are close in memory
  std::vector<int> original_node_;
  Basis basis_;
  RatioQueue queue_;
  SubgraphBuilder builder_;
  CostPair cost_;
  Int position_;
  Int end_;
  SweepWindows windows_;
  Int moved_since_renumbering_ = 0;
  Int pivots_ = 0;

  CostPair tradeoff_;
  std::vector<int> break_even_;  ///< arcs met at the present weight
  std::vector<int> ties_;        ///< holds every arc outside the tree whose cycle costs nothing
  std::vector<char> listed_;
  SparseFlow change_;
};

}  // namespace flowfront
