// Running one search by itself, and what it must find.
#pragma once

#include <map>
#include <random>

#include "solver/paper/all_optimal_flows.hpp"
#include "solver/searches/branch_and_bound.hpp"

namespace flowfront::test {

/// Wants every point.
class EveryPoint final : public PointSink {
 public:
  std::map<Point, SparseFlow> points;
  bool wants_only_less_first_cost = false;

  [[nodiscard]] bool needs_flows() const override { return true; }
  [[nodiscard]] bool wants(std::span<const Int> /*cost*/) const override { return true; }
  [[nodiscard]] const Int* top() const override { return top_.data(); }
  void add(std::span<const Int> cost, SparseFlow flow) override {
    points.emplace(to_point(cost), std::move(flow));
  }
  void add_ruled_out(std::span<const Int> cost, PointList& covering) const override {
    Point ruled_out = to_point(cost);
    if (wants_only_less_first_cost) std::fill(ruled_out.begin() + 1, ruled_out.end(), -far_cost);
    covering.push_back(ruled_out);
  }

 private:
  Point top_ = Point(8, far_cost);
};

/// The point of least first cost under a corner, by the branch and bound.
inline std::optional<Point> least_under(const Circulation& graph, const Point& corner) {
  Subproblem problem{
      .algorithm = Algorithm::branch_and_bound,
      .weights = Point(corner.size(), 1),
      .level = dot(Point(corner.size(), 1), corner),
      .corners = {corner},
      .near = std::make_shared<const NearKernel>(NearKernel{{unpresolved(graph), {}, Point(corner.size())}})};
  const Stop stop;
  EveryPoint found;
  found.wants_only_less_first_cost = true;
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

/// Shops that can move between a few plants and modes, so that many cycles are nearly alike.
inline Circulation circulation_of_modes(unsigned seed) {
  std::mt19937_64 random(seed);
  const auto below = [&](Int end) { return static_cast<Int>(random() % static_cast<std::uint64_t>(end)); };
  Circulation graph{4, static_cast<int>(2 + seed / 2 % 2)};
  Point shift(graph.objectives);
  for (int k = 0; k < graph.objectives; ++k)
    shift[k] = (k == 0 ? 1 : -1) * (seed % 3 == 0 && k == 0 ? 100'000 : 5 + below(30));
  for (int arc = 0; arc < 10; ++arc) {
    const Int times = below(2);
    Point costs(graph.objectives);
    for (int k = 0; k < graph.objectives; ++k) costs[k] = times * shift[k] + below(5);
    graph.add_arc(arc % 2, 2 + arc / 2 % 2, 1 + below(3), below(2), costs);
  }
  return graph;
}

/// The cost of every flow, in rising order.
inline std::vector<Point> costs_of_all_flows(const Circulation& graph) {
  const Stop stop;
  Quota unlimited_steps{stop};
  Partition partition(graph, std::vector<Subtree>(1));
  std::vector<Point> all;
  find_all_optimal_flows(
      partition, [&](const Point& cost, const Amounts&) { all.push_back(cost); }, unlimited_steps);
  std::sort(all.begin(), all.end());
  return all;
}

inline std::vector<Point> nondominated_points(const Circulation& graph) {
  std::vector<Point> front;
  for (const Point& point : costs_of_all_flows(graph)) {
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
