// Brute force over all flows of a tiny network. It shares no code with the solver.
#pragma once

#include <map>
#include <random>
#include <string>
#include <vector>

#include "flowfront/front.hpp"

namespace flowfront::test {

using Costs = std::vector<Int>;
using Labelled = std::map<Costs, Kind>;

struct Shape {
  int objectives = 2;
  int nodes = 5;
  int arcs = 9;
  Int capacity = 3;
  Int cost = 5;
  bool as_real_data = false;  ///< see `with_real_costs`
};

/// A number of seeds times FLOWFRONT_TEST_SCALE, rounded up: more for a long hunt, fewer for a slow build.
unsigned scaled(unsigned seeds);

/// A feasible multigraph with loops, lower bounds, negative costs and maximised objectives. Some have
/// objectives that are constant, repeated or opposed.
Network random_network(unsigned seed, const Shape& shape);
/// The same arcs with costs as real data has them: skewed, flags, price lists, modes or penalties. Some are
/// then written in other units, with tolls, with twin arcs, or with an objective that repeats another.
Network with_real_costs(const Network& network, unsigned seed);
/// The same network with each cost replaced.
Network with_costs(const Network& network, const std::function<Int(int arc, int objective)>& cost);

class Oracle {
 public:
  explicit Oracle(const Network& network);

  [[nodiscard]] Labelled points(Set set) const;
  /// All of them, by their costs.
  [[nodiscard]] const std::map<Costs, std::vector<Flow>>& flows() const { return flows_; }
  /// Sorted, as text.
  [[nodiscard]] std::vector<std::string> flows_of(Set set) const;
  [[nodiscard]] std::vector<Int> values(int objective) const;

 private:
  std::map<Costs, std::vector<Flow>> flows_;
  Labelled front_;
};

/// The set holds the points of this kind, and of those before it.
Kind last_kind_of(Set set);
std::string text_of(std::span<const Int> cost, const Flow& flow);
/// The cost of a flow; empty if it is not feasible.
Costs cost_if_feasible(const Network& network, const Flow& flow);
/// Also requires the points to be in order, and any flows to be feasible and of their point's cost.
Labelled checked_points(const Network& network, const Front& front);

}  // namespace flowfront::test
