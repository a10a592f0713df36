// Node potentials under which no dart with room has a negative reduced cost, by Bellman and Ford.
//
// When a node's label falls, those that came from it are stale, and are not scanned until they fall too
// (Tarjan, 1981). A long chain then takes one pass, and a negative cycle shows as soon as it closes. The
// worst case is O(nm).
#pragma once

#include <vector>

#include "model/circulation.hpp"
#include "model/stop.hpp"

namespace flowfront {

class Potentials {
 public:
  explicit Potentials(const Circulation& graph) : graph_(graph), incidence_(graph) {}

  /// Returns the darts of a negative cycle in their order, or nothing once the potentials are set.
  std::vector<int> compute(const std::vector<Int>& room, int objective, const Stop& stop);

  [[nodiscard]] Int reduced(int dart) const { return static_cast<Int>(wide_reduced(dart)); }
  [[nodiscard]] bool is_tight(int dart) const { return wide_reduced(dart) == 0; }
  [[nodiscard]] Wide potential(int node) const { return potential_[node]; }
  [[nodiscard]] const Incidence& incidence() const { return incidence_; }

 private:
  /// A node's place in the tree of labels, which is a list in preorder. The root comes after all nodes.
  struct Link {
    int before = 0;
    int after = 0;
    int depth = 0;  ///< 0 for the root, and for a stale node
  };

  [[nodiscard]] Wide wide_reduced(int dart) const {
    return graph_.dart_cost(dart, objective_) + potential_[graph_.from(dart)] - potential_[graph_.to(dart)];
  }
  /// Hangs `node` under `parent`, without the nodes beneath it. Returns false if the parent is among those.
  bool move_under(int parent, int node);
  [[nodiscard]] std::vector<int> cycle_of_labels() const;

  const Circulation& graph_;
  Incidence incidence_;
  int objective_ = 0;
  std::vector<Wide> potential_;
  std::vector<Link> tree_;
  std::vector<int> labelled_by_;
  std::vector<char> waiting_;
  std::vector<int> round_;
  std::vector<int> next_round_;
};

}  // namespace flowfront
