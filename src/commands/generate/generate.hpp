// Families of feasible networks. One seed gives the same network on every platform.
// Each function throws `Error` on parameters that allow no network.
#pragma once

#include <cstdint>

#include "flowfront/network.hpp"

namespace flowfront::io {

struct Draw {
  std::uint64_t seed = 1;
  int objectives = 2;
};

/// The parameters of NETGEN (Klingman, Napier and Stutz, 1974). The defaults are the paper's class 1.
struct NetgenShape {
  Int nodes = 50;
  Int arcs = 100;
  Int sources = 2;
  Int sinks = 2;
  Int transshipment_sources = 0;  ///< sources that arcs may enter
  Int transshipment_sinks = 0;    ///< sinks that arcs may leave
  Int supply = 50;
  Int min_cost = 1;
  Int max_cost = 10;
  Int min_capacity = 0;
  Int max_capacity = 50;
  Int max_cost_percent = 0;       ///< of the skeleton's arcs, which then cost `max_cost`
  Int capacitated_percent = 100;  ///< the other arcs can carry the whole supply
};

struct GridShape {
  Int rows = 10;
  Int columns = 10;
  Int supply = 100;
  Int max_cost = 10;
};

struct SparseShape {
  Int nodes = 100;
  Int arcs = 800;
  Int supply = 1000;
  Int max_cost = 100;
};

struct RouteShape {
  Int side = 20;
  Int max_cost = 10;
};

struct TransportShape {
  Int plants = 5;
  Int shops = 10;
  Int demand = 10;  ///< of a shop, in the mean
  Int max_cost = 20;
};

struct AssignmentShape {
  Int size = 10;
  Int max_cost = 20;
};

/// The last cost of an arc is what the others leave of `max_cost` each, plus 0 to twice the `noise`.
struct Conflict {
  Int max_cost = 1000;
  Int noise = 100;
};

struct ConflictShape : Conflict {
  Int size = 10;
};

struct ChoicesShape : Conflict {
  Int stages = 20;
  Int options = 2;
};

struct SubsetSumShape {
  Int items = 20;
  Int max_weight = 1000;
};

struct ExampleShape {
  Int nodes = 5;
  Int m = 10;  ///< only the first example has it
  Int l = 5;
};

inline constexpr int paper_classes = 11;
/// Classes count from 1.
NetgenShape paper_class(int number);

/// NETGEN's construction with our own random numbers: a skeleton that carries the supply, then random arcs.
Network netgen(const NetgenShape& shape, const Draw& draw);
/// Four neighbours, with supply in the first column and demand in the last.
Network grid(const GridShape& shape, const Draw& draw);
/// Disjoint paths through all nodes that carry the supply, then random arcs.
Network sparse(const SparseShape& shape, const Draw& draw);
/// One unit from corner to corner of a square grid with four neighbours.
Network route(const RouteShape& shape, const Draw& draw);
/// Every plant can ship to every shop. Random marks divide the total demand among the plants.
Network transport(const TransportShape& shape, const Draw& draw);
Network assignment(const AssignmentShape& shape, const Draw& draw);
/// An assignment problem whose objectives conflict, so that most of its front is unsupported.
Network conflict(const ConflictShape& shape, const Draw& draw);
/// One unit along a chain of parallel arcs whose objectives conflict.
Network choices(const ChoicesShape& shape, const Draw& draw);

/// Plants and shops on a square map, with a road and a railway between each two.
Network modes(const TransportShape& shape, const Draw& draw);
/// Demand may stay unmet, at a penalty in the first objective alone.
Network shortfall(const TransportShape& shape, const Draw& draw);
/// All objectives but the first count the units on half of the arcs.
Network flagged(const TransportShape& shape, const Draw& draw);
/// Each objective has a few prices.
Network prices(const TransportShape& shape, const Draw& draw);
/// Every number of digits is about as likely for a cost.
Network skewed(const SparseShape& shape, const Draw& draw);
/// The second objective counts arcs.
Network hops(const GridShape& shape, const Draw& draw);

// In the rest, the last objective is minus the sum of the others, so every flow lies on one face.

Network opposed(const SparseShape& shape, const Draw& draw);
/// A chain that takes or leaves each item, so that the costs are the sums of subsets.
Network subset_sum(const SubsetSumShape& shape, const Draw& draw);
/// The paper's best case for the distinct-cost method: (m + 1)^(nodes - 3) flows for each of l + 1 points.
Network example_1(const ExampleShape& shape, const Draw& draw);
/// The paper's worst case for it.
Network example_2(const ExampleShape& shape, const Draw& draw);

}  // namespace flowfront::io
