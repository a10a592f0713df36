// One unit from one node to another, where no cycle has a negative cost: its efficient flows are paths.
// Node potentials shift the costs until none is negative (Johnson, 1977), which moves all points alike.
#pragma once

#include <array>
#include <memory>
#include <mutex>
#include <optional>
#include <queue>

#include "model/dijkstra.hpp"
#include "model/problem.hpp"
#include "model/stop.hpp"
#include "solver/routes/skeleton.hpp"

namespace flowfront {

/// The source and the target.
std::array<int, 2> ends_of_route(const Problem& problem);

/// The arcs of a route's skeleton by node, and bounds on each objective. Safe to use from many threads.
class Route {
 public:
  enum Direction : std::uint8_t { forwards, backwards };
  struct Link {
    int node = 0;
    int arc = 0;
  };

  /// The arcs' costs after the shift, or none if they need no shift, and what each route then costs too
  /// little.
  struct Shift {
    std::vector<Int> costs{};
    Point offset{};
  };

  /// None if the problem is no route, or a chain of small blocks, whose fronts are better added up.
  static std::optional<Shift> shift_of(const Problem& problem);
  /// Keeps `problem` by reference.
  Route(const Problem& problem, const Shift& shift);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const Skeleton& skeleton() const { return skeleton_; }
  [[nodiscard]] const Circulation& graph() const { return skeleton_.graph(); }
  /// All costs and distances of this class are shifted.
  [[nodiscard]] const Int* costs_of(int arc) const { return graph().costs_of(arc).data(); }
  /// Those of the links backwards from the node, one after another.
  [[nodiscard]] const Int* costs_into(int node) const { return costs_of(links_[backwards].start(node)); }
  [[nodiscard]] const Point& offset() const { return offset_; }
  /// Positive weights under which the objectives count about alike. For three or more objectives.
  [[nodiscard]] Point even_weights() const;
  /// The source for `forwards`, and the target for `backwards`.
  [[nodiscard]] int start(Direction direction) const { return skeleton_.terminals()[direction]; }
  [[nodiscard]] std::span<const Link> links(Direction direction, int node) const {
    return links_[direction].at(node);
  }
  /// Per node and objective, a consistent lower bound on the cost from the start in that direction. They are
  /// `unlimited` for a node that cannot be reached. Computed when they are first asked for.
  [[nodiscard]] const std::vector<Int>& bounds(Direction direction) const;

  /// A distance is concave in the weights, so a mix of those at the edges of their sector bounds it closely.
  struct Blend {
    static constexpr int fraction_bits = 20;
    std::array<Wide, 2> shares{};
    std::array<const Int*, 2> distances{};

    [[nodiscard]] Int bound(int node) const {
      return static_cast<Int>((shares[0] * distances[0][node] + shares[1] * distances[1][node]) >>
                              fraction_bits);
    }
  };
  /// For the distance from the source, with two objectives. None if the costs are too large.
  [[nodiscard]] std::optional<Blend> blend_for(const Point& weights) const;

 private:
  static constexpr int sectors = 8;

  [[nodiscard]] std::vector<Int> measure(Direction direction, const Point& weights) const;

  const Problem& problem_;
  Point offset_;
  Skeleton skeleton_;
  std::array<NodeLists<Link>, 2> links_;
  mutable std::array<std::once_flag, 2> measured_;
  mutable std::array<std::vector<Int>, 2> bounds_;
  mutable std::array<std::once_flag, sectors + 1> edge_measured_;
  mutable std::array<std::vector<Int>, sectors + 1> edges_;
};

/// Weighted distances to the target, by an A* search towards the source that goes only as far as it is asked.
/// `Length` holds the weighted cost of any path.
template <class Length>
class RouteDistances {
 public:
  explicit RouteDistances(const Route& route);

  /// Starts anew, unless the weights are the same as before.
  void set_weights(const std::vector<Length>& weights);
  /// The least weighted cost, or none if there is no path.
  std::optional<Length> optimum(Int& steps);
  /// Settles every node on a path of at most this weighted cost.
  void settle_up_to(const Length& level, Int& steps);

  [[nodiscard]] const std::vector<Length>& weights() const { return weights_; }
  [[nodiscard]] bool is_settled(int node) const { return nodes_[node].state == State::settled; }
  [[nodiscard]] const Length& distance(int node) const { return nodes_[node].distance; }
  [[nodiscard]] Length weighed(const Int* costs) const {
    Length sum = weights_[0] * costs[0] + weights_[1] * costs[1];
    for (std::size_t k = 2; k < weights_.size(); ++k) sum += weights_[k] * costs[k];
    return sum;
  }
  /// After `optimum`: the flow of the optimal path that is lexicographically least.
  SparseFlow least_path(Int& steps);

 private:
  enum class State : std::uint8_t { unseen, seen, settled };
  struct Node {
    Length distance = 0;
    State state = State::unseen;
  };
  /// The interface of `RadixHeap`, for lengths of any size.
  class BinaryHeap : public std::priority_queue<std::pair<Length, int>, std::vector<std::pair<Length, int>>,
                                                std::greater<>> {
   public:
    void clear() { this->c.clear(); }
    void push(Length key, int node) { this->emplace(std::move(key), node); }
  };

  void reach(int node, const Length& distance);
  void settle_next(Int& steps);

  const Route* route_;
  const Int* from_source_;
  std::vector<Length> weights_;
  std::vector<Node> nodes_;
  std::vector<int> seen_;
  Int seen_in_all_ = 0;
  std::optional<Route::Blend> blend_;
  std::conditional_t<std::is_same_v<Length, Int>, RadixHeap, BinaryHeap> heap_;
};

}  // namespace flowfront
