// Running one search by itself, and what it must find.
#pragma once

#include <map>
#include <random>

#include "solver/paper/all_optimal_flows.hpp"
#include "solver/searches/branch_and_bound.hpp"

namespace flowfront::test {

/// Wants every point.
class Collector final : public PointSink {
 public:
  std::map<Point, SparseFlow> points;

  [[nodiscard]] bool needs_flows() const override { return true; }
  [[nodiscard]] bool wants(std::span<const Int> /*cost*/) const override { return true; }
  [[nodiscard]] const Int* top() const override { return top_.data(); }
  void add(std::span<const Int> cost, SparseFlow flow) override {
    points.emplace(to_point(cost), std::move(flow));
  }

 private:
  Point top_ = Point(8, far_cost);
};

/// The point of least first cost under a corner, by the branch and bound.
inline std::optional<Point> least_under(const Circulation& graph, const Point& corner) {
  std::vector<int> arcs(graph.arcs());
  for (int arc = 0; arc < graph.arcs(); ++arc) arcs[arc] = arc;
  Subproblem problem{
      .algorithm = Algorithm::branch_and_bound, .weights = Point(corner.size(), 1), .corner = corner};
  problem.near.kernel = {unpresolved(graph, arcs), {}, Point(corner.size())};
  const Stop stop;
  Collector found;
  std::uint64_t nodes = 0;
  for (const auto search = make_branch_and_bound(problem, stop); !search->advance(1'000'000, found, nodes);)
    continue;
  for (const auto& [point, flow] : found.points) {
    if (is_within(point, corner)) return point;
  }
  return std::nullopt;
}

/// Two to four objectives, with loops, parallel arcs and room both ways. Costs are of either sign: tied,
/// moderate, or near the limits.
inline Circulation random_circulation(unsigned seed) {
  std::mt19937_64 random(seed);
  const auto below = [&](Int end) { return static_cast<Int>(random() % static_cast<std::uint64_t>(end)); };
  const Int most = std::array<Int, 4>{1, 6, 100, Int{1} << 53}[seed / 3 % 4];
  Circulation graph{static_cast<int>(1 + below(6)), static_cast<int>(2 + seed % 3)};
  for (Int arcs = graph.nodes + 1 + below(5); arcs > 0; --arcs) {
    Point costs(graph.objectives);
    for (Int& cost : costs) cost = below(2 * most + 1) - most;
    const auto tail = static_cast<int>(below(graph.nodes));
    const auto head = static_cast<int>(below(graph.nodes));
    const Int room = 1 + below(3);
    graph.add_arc(tail, head, room, below(3) == 0 ? 1 : 0, costs);
  }
  return graph;
}

/// By a visit to every flow, in rising order.
inline std::vector<Point> nondominated_points(const Circulation& graph) {
  const Stop stop;
  Effort effort;
  std::vector<Point> all;
  const auto keep = [&](const Point& cost, const Amounts&) {
    all.push_back(cost);
    return true;
  };
  find_all_optimal_flows(graph, std::vector<Subtree>(1), keep, {stop}, effort);
  std::sort(all.begin(), all.end());
  std::vector<Point> front;
  for (const Point& point : all) {
    if (std::ranges::none_of(front, [&](const Point& other) { return is_within(other, point); }))
      front.push_back(point);
  }
  return front;
}

inline bool is_flow_of(const Circulation& graph, const SparseFlow& flow, const Point& cost) {
  Amounts amounts(graph.arcs());
  for (const auto& [arc, amount] : flow) amounts[arc] = amount;
  return graph.is_feasible(amounts) && graph.cost_of(amounts) == cost;
}

}  // namespace flowfront::test
