#pragma once

#include <vector>

#include "model/circulation.hpp"
#include "model/stop.hpp"

namespace flowfront {

/// Node potentials under which no dart with room has a negative reduced cost, by Bellman and Ford.
class Potentials {
 public:
  explicit Potentials(const Circulation& graph) : graph_(graph), incidence_(graph) {}

  /// Returns the darts of a negative cycle in their order, or nothing once the potentials are set.
  std::vector<int> compute(const std::vector<Int>& room, int objective, const Stop& stop);

  [[nodiscard]] Int reduced(int dart) const {
    return static_cast<Int>(graph_.dart_cost(dart, objective_) + potential_[graph_.from(dart)] -
                            potential_[graph_.to(dart)]);
  }
  [[nodiscard]] const Incidence& incidence() const { return incidence_; }

 private:
  [[nodiscard]] std::vector<int> cycle_of_labels() const;

  const Circulation& graph_;
  Incidence incidence_;
  int objective_ = 0;
  std::vector<Wide> potential_;  ///< wide, since a negative cycle may be run many times before it shows
  std::vector<int> labelled_by_;
  std::vector<char> waiting_;
  std::vector<int> round_;
  std::vector<int> next_round_;
};

}  // namespace flowfront
