#include "search/route.hpp"

#include <map>
#include <numeric>
#include <set>

#include "model/big_integer.hpp"

namespace flowfront {

bool Route::is_route(const Problem& problem) {
  const Circulation& graph = problem.graph();
  const int first = problem.real_arcs();
  return graph.arcs() == first + 2 && graph.room[backward_dart(first)] == 1 &&
         problem.exporter().lower_bounds.empty() &&
         std::none_of(graph.costs.begin(), graph.costs.end(), [](Int cost) { return cost < 0; });
}

Route::Route(const Problem& problem) : problem_(problem) {
  const Circulation& graph = problem.graph();
  for (int arc = problem.real_arcs(); arc < graph.arcs(); ++arc) {
    const bool supplies = graph.to(forward_dart(arc)) == problem.hub();
    starts_[supplies ? forwards : backwards] = graph.from(supplies ? forward_dart(arc) : backward_dart(arc));
  }
  for (const Direction direction : {forwards, backwards}) {
    std::vector<int>& first = first_[direction];
    first.resize(graph.nodes + 1);
    for (int arc = 0; arc < problem.real_arcs(); ++arc) {
      if (graph.room[forward_dart(arc)] > 0) ++first[graph.from(forward_dart(arc) + direction)];
    }
    std::partial_sum(first.begin(), first.end(), first.begin());
    steps_[direction].resize(first.back());
    for (int arc = problem.real_arcs() - 1; arc >= 0; --arc) {
      const int dart = forward_dart(arc) + direction;
      if (graph.room[forward_dart(arc)] > 0)
        steps_[direction][--first[graph.from(dart)]] = {graph.to(dart), arc};
    }
  }
}

// Bounds from the source only guide A*, and nodes past the target hardly matter to it. They get its distance.
const std::vector<Int>& Route::bounds(Direction direction) const {
  std::call_once(measured_[direction], [&] {
    const int objectives = graph().objectives;
    bounds_[direction].resize(static_cast<std::size_t>(graph().nodes) * objectives);
    std::vector<Int> distance;
    RadixHeap queue;
    for (int k = 0; k < objectives; ++k) {
      distance.assign(graph().nodes, unlimited);
      Int radius = unlimited;
      queue.clear();
      queue.push(distance[start(direction)] = 0, start(direction));
      while (!queue.empty() && radius == unlimited) {
        const auto [so_far, node] = queue.pop();
        if (so_far > distance[node]) continue;
        if (direction == forwards && node == start(backwards)) radius = so_far;
        for (const Step& step : steps(direction, node)) {
          const Int through = so_far + graph().cost(step.arc, k);
          if (through < distance[step.node]) queue.push(distance[step.node] = through, step.node);
        }
      }
      for (std::size_t node = 0; node < distance.size(); ++node) {
        bounds_[direction][node * objectives + k] = std::min(distance[node], radius);
      }
    }
  });
  return bounds_[direction];
}

template <class Length>
RouteDistances<Length>::RouteDistances(const Route& route)
    : route_(&route),
      from_source_(route.bounds(Route::forwards).data()),
      state_(route.graph().nodes),
      distance_(route.graph().nodes) {}

template <class Length>
void RouteDistances<Length>::set_weights(const std::vector<Length>& weights) {
  if (weights == weights_) return;
  weights_ = weights;
  for (const int node : seen_) state_[node] = State::unseen;
  seen_.clear();
  heap_.clear();
  reach(route_->start(Route::backwards), 0);
}

template <class Length>
void RouteDistances<Length>::reach(int node, const Length& distance) {
  const Int* const bounds = &from_source_[node * weights_.size()];
  if (*bounds == unlimited) return;
  if (state_[node] == State::unseen) seen_.push_back(node);
  state_[node] = State::seen;
  distance_[node] = distance;
  heap_.emplace_back(distance + weighed(bounds), node);
  std::push_heap(heap_.begin(), heap_.end(),
                 [](const Entry& a, const Entry& b) { return a.first > b.first; });
}

template <class Length>
void RouteDistances<Length>::settle_next(Int& steps) {
  std::pop_heap(heap_.begin(), heap_.end(), [](const Entry& a, const Entry& b) { return a.first > b.first; });
  const int node = heap_.back().second;
  heap_.pop_back();
  if (is_settled(node)) return;
  state_[node] = State::settled;
  steps += 15;
  for (const Route::Step& step : route_->steps(Route::backwards, node)) {
    if (is_settled(step.node)) continue;
    const Length through = distance_[node] + weighed(route_->graph().costs_of(step.arc).data());
    if (state_[step.node] == State::unseen || through < distance_[step.node]) reach(step.node, through);
  }
}

template <class Length>
std::optional<Length> RouteDistances<Length>::optimum(Int& steps) {
  const int source = route_->start(Route::forwards);
  while (!heap_.empty() && !is_settled(source)) settle_next(steps);
  return is_settled(source) ? std::optional(distance_[source]) : std::nullopt;
}

template <class Length>
void RouteDistances<Length>::settle_up_to(const Length& level, Int& steps) {
  while (!heap_.empty() && heap_.front().first <= level) settle_next(steps);
}

// Dijkstra's algorithm on whole points, over the arcs that lie on an optimal path.
template <class Length>
SparseFlow RouteDistances<Length>::least_path(Int& steps) {
  const int source = route_->start(Route::forwards);
  const int target = route_->start(Route::backwards);
  settle_up_to(Length(distance_[source]), steps);
  const Circulation& graph = route_->graph();
  std::map<int, int> entered_by;
  std::set<std::tuple<Point, int, int>> queue{{Point(graph.objectives), source, none}};
  while (!entered_by.contains(target)) {
    const auto [cost, node, arc] = std::move(queue.extract(queue.begin()).value());
    if (!entered_by.emplace(node, arc).second) continue;
    steps += 30;
    for (const Route::Step& step : route_->steps(Route::forwards, node)) {
      const std::span<const Int> costs = graph.costs_of(step.arc);
      if (is_settled(step.node) && distance_[step.node] + weighed(costs.data()) == distance_[node]) {
        queue.emplace(plus(cost, costs), step.node, step.arc);
      }
    }
  }
  SparseFlow path;
  for (int node = target; node != source; node = graph.from(forward_dart(path.back().arc))) {
    path.push_back({entered_by[node], 1});
  }
  return tidy(std::move(path));
}

template class RouteDistances<Int>;
template class RouteDistances<BigInt>;

}  // namespace flowfront
